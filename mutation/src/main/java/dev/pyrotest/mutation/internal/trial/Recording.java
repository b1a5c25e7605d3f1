package dev.pyrotest.mutation.internal.trial;

import dev.pyrotest.mutation.internal.guard.RealPaths;
import dev.pyrotest.mutation.internal.guard.SavedFiles;
import dev.pyrotest.mutation.internal.guard.ShellCommand;
import dev.pyrotest.mutation.internal.source.SourceSet;
import dev.pyrotest.mutation.internal.source.SourceUnderTest;
import dev.pyrotest.pyro.runtime.Buf;
import dev.pyrotest.pyro.runtime.Instrumentation;
import dev.pyrotest.pyro.runtime.PathUse;
import dev.pyrotest.pyro.runtime.ProgramProbes;
import dev.pyrotest.pyro.syntax.Expr;
import dev.pyrotest.pyro.syntax.Function;
import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.syntax.Stmt;
import dev.pyrotest.pyro.syntax.SyntaxNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Watches an unmutated run of a test file, and fills its trace. */
final class Recording extends SessionWatcher {
  private final FileTrace trace;
  private final SavedFiles saved;
  private final long[] hits;
  private final BitSet readAsText = new BitSet();
  private final Map<Path, Boolean> existedBeforeCommand = new HashMap<>();
  private String step = TOP_LEVEL;
  private long workBefore;
  private long bytesBefore;
  private long startNanos;

  /** Each file is added to {@code saved} before it is written. */
  Recording(SourceSet sources, FileTrace trace, SavedFiles saved) {
    super(sources);
    this.trace = trace;
    this.saved = saved;
    hits = new long[sources.regions()];
  }

  @Override
  public Instrumentation instrumentation(@Nullable Instrumentation coverage) {
    trace.probed = coverage == null;
    return super.instrumentation(coverage);
  }

  @Override
  Program programOf(SourceUnderTest source, Source given) {
    if (!trace.probed) {
      reachAllOf(source);
    }
    return unmutated(source, given);
  }

  private void reachAllOf(SourceUnderTest source) {
    readAsText.set(source.firstRegion(), source.endRegion());
  }

  @Override
  @Nullable ProgramProbes probesOf(Program program) {
    SourceUnderTest source = sources.find(program.source().file());
    return source == null ? null : new RegionProbes(source, hits);
  }

  /** One counter for each region of a source. */
  @SuppressWarnings("ArrayRecordComponent") // The counters are meant to be shared.
  private record RegionProbes(SourceUnderTest source, long[] counters) implements ProgramProbes {
    @Override
    public int statement(Stmt statement) {
      return source.region(statement.span());
    }

    @Override
    public int function(Function function) {
      return source.region(function.body().span());
    }

    @Override
    public int expression(Expr expr) {
      return source.region(expr.span());
    }

    @Override
    public int branch(SyntaxNode node) {
      return NONE;
    }
  }

  @Override
  public boolean stepStarts(String name) {
    step = name;
    // A retry or a second interpreter makes the order of the steps uncertain.
    trace.varies |= trace.steps.containsKey(name);
    watchForTraces();
    workBefore = meter.count();
    bytesBefore = allocatedBytes();
    startNanos = System.nanoTime();
    return true;
  }

  @Override
  public void stepEnded() {
    FileTrace.Step ended = trace.step(step);
    ended.work += meter.count() - workBefore;
    trace.work = meter.count();
    trace.allocatedBytes += allocatedBytes() - bytesBefore;
    trace.nanos += System.nanoTime() - startNanos;
    for (int region = 0; region < hits.length; region++) {
      if (hits[region] != 0) {
        ended.regions.set(region);
        trace.regionRuns += hits[region];
        hits[region] = 0;
      }
    }
    ended.regions.or(readAsText);
    // Without probes, any step may run a source that an earlier one has loaded.
    if (trace.probed) {
      readAsText.clear();
    }
    trace.regions.or(ended.regions);
    ended.leavesTraces |= leftTraces();
  }

  @Override
  public void pathUsed(Path path, PathUse use) {
    super.pathUsed(path, use);
    trace.footprint.read.add(path);
    SourceUnderTest source = use == PathUse.READ ? sources.find(path) : null;
    if (source != null) {
      reachAllOf(source);
    }
  }

  @Override
  void writes(Path file) {
    saved.save(file);
    trace.footprint.written.add(file);
  }

  @Override
  void starts(ShellCommand command, List<String> identity, Path directory) {
    trace.footprint.addCommand(command, identity);
    existedBeforeCommand.clear();
    for (Path path : command.possiblePaths(directory)) {
      existedBeforeCommand.put(path, Files.exists(path));
      SourceUnderTest source = sources.find(path);
      if (source != null) {
        trace.sourcesInCommands.add(source.name());
      }
    }
  }

  @Override
  public void commandEnded(Buf output) {
    super.commandEnded(output);
    existedBeforeCommand.forEach(
        (path, existed) -> {
          if (existed != Files.exists(path) && ownFolders.indexOf(RealPaths.of(path)) < 0) {
            trace.footprint.changedByCommands.add(path);
          }
        });
  }

  @Override
  public void unseen(String what) {
    trace.usesUnseen = true;
  }

  @Override
  void loopRepeats() {
    trace.spins = true;
  }

  @Override
  void callsNest(int depth) {
    trace.depth = Math.max(trace.depth, depth);
  }
}
