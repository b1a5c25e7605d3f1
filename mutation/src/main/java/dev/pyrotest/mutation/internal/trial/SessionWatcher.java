package dev.pyrotest.mutation.internal.trial;

import dev.pyrotest.mutation.internal.guard.Footprint;
import dev.pyrotest.mutation.internal.guard.OwnFolders;
import dev.pyrotest.mutation.internal.guard.RealPaths;
import dev.pyrotest.mutation.internal.guard.SavedFiles;
import dev.pyrotest.mutation.internal.guard.ShellCommand;
import dev.pyrotest.mutation.internal.source.SourceSet;
import dev.pyrotest.mutation.internal.source.SourceUnderTest;
import dev.pyrotest.pyro.ProgramCache;
import dev.pyrotest.pyro.runtime.Buf;
import dev.pyrotest.pyro.runtime.Environment;
import dev.pyrotest.pyro.runtime.Instrumentation;
import dev.pyrotest.pyro.runtime.PathUse;
import dev.pyrotest.pyro.runtime.ProgramProbes;
import dev.pyrotest.pyro.runtime.StateSnapshot;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.pyro.runtime.WorkMeter;
import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.system.NativePaths;
import dev.pyrotest.runner.supervision.Supervisor;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the supervisors of unmutated and of mutated runs have in common. */
abstract class SessionWatcher implements Supervisor {
  /** What a second of {@code $sleep} counts as, in calls and rounds. */
  private static final long WORK_PER_SECOND_ASLEEP = 2_000_000;

  private static final long WORK_PER_COMMAND = 20_000;

  /** These modules are loaded on first use, and keep nothing from one test to the next. */
  private static final List<String> LIBRARIES = List.of("pyrotest::", "std::", "std/");

  private static final Set<String> SINKS = Set.of("/dev/null", "/dev/zero", "/dev/full");

  final SourceSet sources;
  final WorkMeter meter =
      new WorkMeter() {
        @Override
        protected void check() {
          checkWork();
        }

        @Override
        public void loopRepeats() {
          SessionWatcher.this.loopRepeats();
        }

        @Override
        public void callsNest(int depth) {
          SessionWatcher.this.callsNest(depth);
        }
      };
  final OwnFolders ownFolders = new OwnFolders();

  private Supplier<@Nullable StateSnapshot> snapshots = () -> null;
  private @Nullable StateSnapshot before;
  private boolean beforeIsCurrent;
  private boolean touchedFiles;
  private int foldersBefore;
  private boolean awaitsMktemp;

  SessionWatcher(SourceSet sources) {
    this.sources = sources;
  }

  /** Returns the program to run for a source, which {@code given} names as its importer does. */
  abstract Program programOf(SourceUnderTest source, Source given);

  abstract @Nullable ProgramProbes probesOf(Program program);

  /** The code is about to write to a real path outside its temporary folders. */
  abstract void writes(Path file);

  abstract void starts(ShellCommand command, List<String> identity, Path directory);

  /** As in {@link WorkMeter}. */
  abstract void loopRepeats();

  abstract void callsNest(int depth);

  void checkWork() {}

  @Override
  public final ProgramCache programs() {
    return new ProgramCache() {
      @Override
      public Program parse(Source given) {
        Path file = given.file();
        SourceUnderTest source = sources.find(file);
        if (source != null) {
          return programOf(source, given);
        }
        // A shared cache would keep a temporary file's tree for good.
        boolean temporary =
            file != null && ownFolders.count() > 0 && ownFolders.indexOf(RealPaths.of(file)) >= 0;
        return temporary ? super.parse(given) : sources.programs().parse(given);
      }
    };
  }

  /** The source as it was read, even if the file has been saved since. */
  final Program unmutated(SourceUnderTest source, Source given) {
    boolean same = Arrays.equals(given.bytes(), source.bytes());
    return sources.programs().parse(same ? given : withText(given, source.bytes()));
  }

  static Source withText(Source given, byte[] text) {
    return Source.ofFile(given.name(), Objects.requireNonNull(given.file()), text);
  }

  @Override
  public Instrumentation instrumentation(@Nullable Instrumentation coverage) {
    return new Instrumentation() {
      @Override
      public @Nullable ProgramProbes probesFor(Program program) {
        return coverage == null ? probesOf(program) : coverage.probesFor(program);
      }

      @Override
      public WorkMeter meter() {
        return meter;
      }
    };
  }

  @Override
  public void opened(Vm vm, Consumer<String> timeOut) {
    snapshots = () -> StateSnapshot.of(vm, LIBRARIES);
    beforeIsCurrent = false;
  }

  /** Starts a step of which {@link #leftTraces} is going to be asked. */
  final void watchForTraces() {
    before = beforeIsCurrent ? before : snapshots.get();
    beforeIsCurrent = false;
    touchedFiles = false;
    foldersBefore = ownFolders.count();
  }

  /** Starts a step of which it is not. */
  final void ignoreTraces() {
    beforeIsCurrent = false;
  }

  /** Whether the step that has ended may have changed something that a later one can see. */
  final boolean leftTraces() {
    StateSnapshot earlier = before;
    before = snapshots.get();
    beforeIsCurrent = true;
    return touchedFiles || earlier == null || !earlier.matches(before);
  }

  @Override
  public void pathUsed(Path path, PathUse use) {
    meter.noteOutsideUse();
    if (use != PathUse.WRITE && use != PathUse.APPEND) {
      return;
    }
    Path file = RealPaths.of(path);
    Path folder = file.getParent();
    // Pyro makes no folders, so an attempt without one only fails.
    if (folder == null
        || !Files.isDirectory(folder)
        || Files.isDirectory(file)
        || SINKS.contains(file.toString())) {
      return;
    }
    int own = ownFolders.indexOf(file);
    touchedFiles |= own < foldersBefore;
    if (own < 0) {
      writes(file);
    }
    ownFolders.noteWritten(file);
  }

  @Override
  public final void temporaryFolderMade(Path folder) {
    ownFolders.add(folder);
  }

  @Override
  public final void commandStarts(Environment environment, List<String> words, byte[] input) {
    ShellCommand command = new ShellCommand(words);
    touchedFiles = true;
    meter.noteOutsideUse();
    meter.add(WORK_PER_COMMAND);
    starts(command, ownFolders.identify(command, environment, input), environment.directory());
    awaitsMktemp = command.isMktemp();
  }

  @Override
  public void commandEnded(Buf output) {
    String name = awaitsMktemp ? output.toStr().beforeZero().strip() : "";
    Path made = name.startsWith("/") ? NativePaths.resolve(Path.of("/"), name) : null;
    // It will be deleted, so it must be as empty as mktemp leaves it.
    if (made != null && SavedFiles.isEmpty(made)) {
      ownFolders.add(made);
    }
  }

  @Override
  public final void sleeps(double seconds) {
    meter.add((long) (Math.min(seconds, 1e9) * WORK_PER_SECOND_ASLEEP));
  }

  /** Removes what {@code mktemp} made, in case the test failed before its own clean-up. */
  final void removeOwnFolders(Footprint footprint) {
    if (!footprint.mayMoveFiles()) {
      ownFolders.delete();
    }
  }

  /** All that this thread has ever allocated, or 0 on a JVM that cannot tell. */
  static long allocatedBytes() {
    return ManagementFactory.getThreadMXBean() instanceof com.sun.management.ThreadMXBean threads
        ? Math.max(0, threads.getCurrentThreadAllocatedBytes())
        : 0;
  }
}
