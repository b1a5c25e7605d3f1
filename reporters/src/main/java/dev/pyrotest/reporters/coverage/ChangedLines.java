package dev.pyrotest.reporters.coverage;

import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.lcov.FileCoverage;
import dev.pyrotest.lcov.FileCoverage.Branch;
import dev.pyrotest.lcov.FileCoverage.Function;
import dev.pyrotest.lcov.FileCoverage.Line;
import dev.pyrotest.lcov.tools.FileAnalysis;
import dev.pyrotest.lcov.tools.FileAnalysis.FunctionTally;
import dev.pyrotest.lcov.tools.SourcePaths;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The lines of a git work tree that differ from a revision: committed, staged or not yet added. */
public final class ChangedLines {
  private final SourcePaths paths;

  /** For each absolute path, the first and last line of each changed run. */
  private final Map<String, NavigableMap<Long, Long>> files = new HashMap<>();

  private ChangedLines(Path directory) {
    this.paths = new SourcePaths(directory);
  }

  /**
   * Asks git what changed.
   *
   * @param revision anything that {@code git diff} takes for one, such as {@code main...}
   * @param directory a folder in the work tree, which relative source paths start from
   * @throws IOException with a message for the user
   */
  public static ChangedLines since(String revision, Path directory) throws IOException {
    if (revision.isBlank() || revision.startsWith("-")) {
      throw new IOException("that is not a revision");
    }
    Git git = new Git(directory);
    String up = git.text("rev-parse", "--show-cdup").strip();
    String root = directory.toRealPath().resolve(up).normalize() + "/";
    ChangedLines changes = new ChangedLines(directory);
    // Each option that git's configuration could change is spelled out.
    git.run(
            UnifiedDiff::changedLines,
            "diff",
            "--unified=0",
            "--inter-hunk-context=0",
            "--no-prefix",
            "--no-relative",
            "--no-color",
            "--no-ext-diff",
            "--no-textconv",
            "--text",
            "--find-renames",
            "--ignore-cr-at-eol",
            "--submodule=diff",
            revision,
            "--")
        .forEach((path, runs) -> changes.files.put(changes.paths.absolute(root + path), runs));
    String untracked =
        git.text("ls-files", "-z", "--others", "--exclude-standard", "--full-name", "--", ":/");
    for (String path : untracked.split("\0", -1)) {
      changes.files.put(
          changes.paths.absolute(root + path), new TreeMap<>(Map.of(1L, Long.MAX_VALUE)));
    }
    return changes;
  }

  /** Returns the changed lines with their branches, and the functions that a change touches. */
  public Coverage select(Coverage coverage) {
    Coverage selected = new Coverage();
    for (FileCoverage file : coverage.files()) {
      NavigableMap<Long, Long> runs = files.get(paths.absolute(file.path()));
      if (runs != null) {
        copy(file, runs, selected.file(file.path()));
      }
    }
    return selected;
  }

  private static void copy(FileCoverage from, NavigableMap<Long, Long> runs, FileCoverage to) {
    for (Line line : from.lines()) {
      if (touches(runs, line.number(), line.number())) {
        to.addLine(line.number(), line.count());
      }
    }
    for (Branch branch : from.branches()) {
      if (touches(runs, branch.line(), branch.line())) {
        to.addBranch(branch.line(), branch.block(), branch.arm(), branch.count());
      }
    }
    for (FunctionTally row : FileAnalysis.functions(from)) {
      Function function = row.function();
      if (touches(runs, function.startLine(), row.lastLine())) {
        to.addFunction(function.name(), function.startLine(), row.lastLine(), function.count());
      }
    }
  }

  private static boolean touches(NavigableMap<Long, Long> runs, long first, long last) {
    Map.Entry<Long, Long> run = runs.floorEntry(last);
    return run != null && run.getValue() >= first;
  }
}
