package dev.pyrotest.coverage;

import dev.pyrotest.coverage.internal.Layout;
import dev.pyrotest.coverage.internal.SourceFiles;
import dev.pyrotest.coverage.internal.StatementLines;
import dev.pyrotest.coverage.internal.git.FileChanges;
import dev.pyrotest.coverage.internal.git.WorkTreeChanges;
import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.lcov.FileCoverage;
import dev.pyrotest.lcov.FileCoverage.Branch;
import dev.pyrotest.lcov.FileCoverage.Function;
import dev.pyrotest.lcov.FileCoverage.Line;
import dev.pyrotest.lcov.tools.FileAnalysis;
import dev.pyrotest.lcov.tools.FileAnalysis.FunctionTally;
import dev.pyrotest.lcov.tools.PathText;
import dev.pyrotest.pyro.syntax.Parser;
import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.syntax.SyntaxError;
import dev.pyrotest.pyro.system.NativePaths;
import dev.pyrotest.support.DisplayText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Narrows coverage to the statements that have changed since a git revision. */
public final class ChangedLines {
  private final WorkTreeChanges changes;
  private final List<String> unmeasured = new ArrayList<>();

  /**
   * Asks git what changed.
   *
   * @param directory a folder in the work tree
   * @throws IOException with a message for the user
   */
  public ChangedLines(String revision, Path directory) throws IOException {
    changes = new WorkTreeChanges(revision, SourceResolver.real(directory));
  }

  /**
   * Returns the changed statements with their branches, and the functions that a change touches.
   *
   * @param all what {@code merger} came to
   * @param warnings told of each new doubt
   */
  public CoverageResult select(
      CoverageResult all, TracefileMerger merger, Consumer<String> warnings) {
    Coverage selected = new Coverage();
    SourceResolver sources = all.sources();
    List<String> doubts = new ArrayList<>();
    Set<String> measured = new HashSet<>();
    Set<String> kinds = new HashSet<>();
    Map<String, List<String>> strays = new HashMap<>();
    for (FileCoverage file : all.counts().files()) {
      String identity = sources.identity(file.path());
      FileChanges changed = changes.of(identity);
      measured.add(identity);
      kinds.add(extension(identity));
      if (changed != null) {
        copy(file, changed, statementsOf(file, sources), selected.file(file.path()));
      } else if (sources.find(file.path()) == null || !identity.startsWith(changes.root() + "/")) {
        strays.computeIfAbsent(lastName(identity), name -> new ArrayList<>()).add(file.path());
      }
      if (changes.isMisplaced(identity)) {
        doubts.add(file.path() + " is not as it is at the end of the range; check that commit out");
      }
    }
    Map<String, Path> rivals = new HashMap<>();
    merger
        .seen()
        .forEach(
            (file, others) -> {
              measured.add(identity(file));
              others.forEach(other -> rivals.put(identity(other), file));
            });
    for (String path : changes.paths()) {
      Path file =
          measured.contains(path) || !kinds.contains(extension(path))
              ? null
              : SourceResolver.fileUnder(sources.directory(), path);
      if (file == null || measured.contains(identity(file)) || !merger.rules().keeps(path, file)) {
        continue;
      }
      String name = sources.nameInData(file);
      Path rival = rivals.get(path);
      String like =
          rival != null
              ? sources.nameInData(rival)
              : likeIn(strays.getOrDefault(lastName(path), List.of()), path, sources);
      if (like != null) {
        doubts.add(
            name
                + " has changed, and the data of "
                + like
                + " may be its own; say which with --sources or --map-path");
      } else if (holdsCode(file, name)) {
        unmeasured.add(name);
      }
    }
    doubts.replaceAll(DisplayText::printable);
    doubts.forEach(warnings);
    doubts.addAll(0, all.doubts());
    return new CoverageResult(selected, sources, all.versions(), doubts);
  }

  /**
   * Returns the lines of a source that have changed, and all other lines of their statements.
   *
   * @throws IOException if the changes are to another version of the file
   */
  public BitSet statementsIn(Program program, Path file) throws IOException {
    String path = identity(SourceResolver.real(file));
    if (changes.isMisplaced(path)) {
      throw new IOException(
          program.source().name()
              + " is not as it is at the end of the range; check that commit out");
    }
    BitSet lines = new BitSet();
    FileChanges changed = changes.of(path);
    if (changed != null) {
      Source source = program.source();
      for (int line = source.line(source.bytes().length); line > 0; line--) {
        lines.set(line, changed.touches(line, line));
      }
      List<StatementLines.Part> parts = StatementLines.of(program);
      Set<Long> starts = changedStarts(parts, changed);
      for (StatementLines.Part part : parts) {
        if (starts.contains(part.start())) {
          lines.set((int) part.first(), (int) part.last() + 1);
        }
      }
    }
    return lines;
  }

  private static Set<Long> changedStarts(List<StatementLines.Part> parts, FileChanges changed) {
    Set<Long> starts = new HashSet<>();
    for (StatementLines.Part part : parts) {
      if (changed.touches(part.first(), part.last())) {
        starts.add(part.start());
      }
    }
    return starts;
  }

  /** Returns the changed sources that the data lacks, although it has others of their language. */
  public List<String> unmeasured() {
    return unmeasured;
  }

  /**
   * Returns the path that a changed one ends with, or that ends with it, as another root's would.
   */
  private @Nullable String likeIn(List<String> paths, String changed, SourceResolver sources) {
    for (String path : paths) {
      if (changed.endsWith(PathText.absolute("", path))
          || sources.identity(path).endsWith(changed.substring(changes.root().length()))) {
        return path;
      }
    }
    return null;
  }

  private static boolean holdsCode(Path file, String name) {
    if (Pattern.compile("(^|[/_.])([Tt]ests?|spec)[/_.]|Tests?\\.").matcher(name).find()) {
      return false;
    }
    try {
      return !name.endsWith(".pyro") || !Layout.of(file).statements().isEmpty();
    } catch (IOException | SyntaxError unknown) {
      return true;
    }
  }

  private static List<StatementLines.Part> statementsOf(FileCoverage file, SourceResolver sources) {
    Path source = sources.find(file.path());
    try {
      if (source != null && file.path().endsWith(".pyro")) {
        return StatementLines.of(Parser.parse(SourceFiles.read(source)));
      }
    } catch (IOException | SyntaxError notPyro) {
      // Then it is treated like any other language.
    }
    String text = sources.text(file.path());
    return text == null ? List.of() : StatementLines.estimate(text, file.lines());
  }

  private static void copy(
      FileCoverage from,
      FileChanges changed,
      List<StatementLines.Part> statements,
      FileCoverage to) {
    Set<Long> starts = changedStarts(statements, changed);
    for (Line line : from.lines()) {
      if (starts.contains(line.number()) || changed.touches(line.number(), line.number())) {
        to.addLine(line.number(), line.count());
      }
    }
    for (Branch branch : from.branches()) {
      if (starts.contains(branch.line()) || changed.touches(branch.line(), branch.line())) {
        to.addBranch(branch.line(), branch.block(), branch.arm(), branch.count());
      }
    }
    for (FunctionTally row : FileAnalysis.functions(from)) {
      Function function = row.function();
      if (changed.touches(function.startLine(), row.lastLine())) {
        to.addFunction(function.name(), function.startLine(), row.lastLine(), function.count());
      }
    }
  }

  private static String identity(Path file) {
    return PathText.absolute("", NativePaths.text(file));
  }

  private static String lastName(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  private static String extension(String path) {
    return path.substring(Math.max(path.lastIndexOf('.'), path.lastIndexOf('/')) + 1);
  }
}
