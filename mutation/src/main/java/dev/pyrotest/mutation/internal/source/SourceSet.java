package dev.pyrotest.mutation.internal.source;

import dev.pyrotest.coverage.ChangedLines;
import dev.pyrotest.coverage.SourceResolver;
import dev.pyrotest.mutation.internal.guard.RealPaths;
import dev.pyrotest.pyro.ProgramCache;
import dev.pyrotest.pyro.syntax.Parser;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.syntax.SyntaxError;
import dev.pyrotest.pyro.system.NativePaths;
import dev.pyrotest.runner.discovery.CodeUnderTest;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.runner.options.UsageException;
import dev.pyrotest.support.IoErrors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** All sources of a run, and the mutants that its options choose. */
public final class SourceSet {
  /**
   * A mutant of this run.
   *
   * @param id its number among all mutants, chosen or not
   * @param optOut the reason that a comment gives for ignoring it, or null
   */
  public record Chosen(int id, Mutant mutant, @Nullable String optOut) {}

  private final Map<Path, SourceUnderTest> byRealPath = new LinkedHashMap<>();
  private final List<Chosen> chosen = new ArrayList<>();
  private final ProgramCache programs = new ProgramCache();
  private int regions;
  private int nextId = 1;
  private @Nullable String unusable;

  /** Reads the sources. */
  public SourceSet(RunOptions options) throws UsageException {
    Path directory = options.workingDirectory();
    CodeUnderTest.check(options);
    // The run of the tests gives the same warnings.
    List<Path> files = CodeUnderTest.files(options, warning -> {});
    Set<Path> wanted = wanted(options, files);
    String revision = options.text(Option.MUTATE_DIFF);
    try {
      ChangedLines changes = revision == null ? null : new ChangedLines(revision, directory);
      for (Path file : files) {
        SourceUnderTest source =
            read(SourceResolver.shown(directory, file), file, wanted.contains(file));
        List<Mutant> mutants = source == null ? List.of() : MutantFinder.find(source);
        if (source != null && wanted.contains(file)) {
          choose(
              mutants,
              source,
              changes == null ? null : changes.statementsIn(source.program(), file));
        }
        nextId += mutants.size();
        regions = source == null ? regions : source.endRegion();
      }
    } catch (IOException e) {
      throw new UsageException("--diff " + revision + ": " + e.getMessage());
    }
  }

  private static Set<Path> wanted(RunOptions options, List<Path> files) throws UsageException {
    Set<Path> wanted = new HashSet<>(options.has(Option.MUTATE_ONLY) ? List.of() : files);
    for (String given : options.all(Option.MUTATE_ONLY)) {
      Path only = RealPaths.of(NativePaths.resolve(options.workingDirectory(), given));
      List<Path> inside =
          files.stream().filter(file -> RealPaths.of(file).startsWith(only)).toList();
      if (inside.isEmpty()) {
        throw new UsageException("--mutate-only " + given + " is no source, and holds none");
      }
      wanted.addAll(inside);
    }
    return wanted;
  }

  /** Returns null for a file that is of no use, or has been read under another name. */
  private @Nullable SourceUnderTest read(String name, Path file, boolean wanted) {
    String problem;
    try {
      byte[] content = Files.readAllBytes(file);
      SourceUnderTest source =
          new SourceUnderTest(Parser.parse(Source.ofFile(name, file, content)), content, regions);
      return byRealPath.putIfAbsent(RealPaths.of(file), source) == null ? source : null;
    } catch (IOException e) {
      problem = name + ": cannot read it: " + IoErrors.cause(e);
    } catch (SyntaxError e) {
      problem =
          new Location(name, e.source().line(e.offset()), 0) + ": syntax error: " + e.getMessage();
    }
    unusable = wanted && unusable == null ? problem : unusable;
    return null;
  }

  private void choose(List<Mutant> mutants, SourceUnderTest source, @Nullable BitSet lines)
      throws UsageException {
    Map<Integer, String> optOuts = OptOuts.byLine(source.program());
    for (int i = 0; i < mutants.size(); i++) {
      Mutant mutant = mutants.get(i);
      int editedLine = source.program().source().line(mutant.edit().start());
      if (lines == null || lines.get(mutant.line())) {
        chosen.add(new Chosen(nextId + i, mutant, optOuts.get(editedLine)));
      }
    }
  }

  /** Refuses a source that cannot be mutated, which the score would otherwise leave out. */
  public void requireAllUsable() throws UsageException {
    if (unusable != null) {
      throw new UsageException("cannot mutate " + unusable);
    }
  }

  public List<Chosen> chosen() {
    return chosen;
  }

  public Collection<SourceUnderTest> all() {
    return byRealPath.values();
  }

  /** How many regions the sources have in all. */
  public int regions() {
    return regions;
  }

  /** The source that a path leads to, or null. */
  public @Nullable SourceUnderTest find(@Nullable Path path) {
    return path == null ? null : byRealPath.get(RealPaths.of(path));
  }

  /** The parsed code that no mutant changes. */
  public ProgramCache programs() {
    return programs;
  }
}
