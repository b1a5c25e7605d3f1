package dev.pyrotest.coverage;

import dev.pyrotest.coverage.internal.SourceFiles;
import dev.pyrotest.pyro.syntax.Parser;
import dev.pyrotest.pyro.syntax.Program;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A folder with sources and tracefiles, read as pyrocov would. A {@code |} stands for a line end.
 */
final class MergedProject {
  final Path root;
  final List<String> warnings = new ArrayList<>();
  String from = "";
  List<String> excludes = List.of();
  List<String> mappings = List.of();
  List<String> sourceFolders = List.of();
  TracefileMerger merger;

  MergedProject(Path root) throws IOException {
    this.root = root.toRealPath();
  }

  Path write(String name, String text) throws IOException {
    Path file = root.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text.replace('|', '\n'));
  }

  /**
   * Writes LCOV as a run in {@code folder} would that left every counter of a source at a count.
   */
  void measure(String tracefile, String folder, String source, long count) throws IOException {
    CoverageRun run = new CoverageRun(root.resolve(folder));
    Counters counters = run.newCounters();
    Program program = Parser.parse(SourceFiles.read(root.resolve(folder).resolve(source)));
    Arrays.fill(counters.probesFor(program).counters(), count);
    counters.flush();
    StringBuilder lcov = new StringBuilder();
    run.result(warnings::add).writeLcov(lcov);
    write(tracefile, lcov.toString());
  }

  CoverageResult merge(String... tracefiles) throws IOException {
    Path here = root.resolve(from);
    PathRules rules = new PathRules(here, List.of(), excludes, mappings);
    merger =
        new TracefileMerger(
            here, sourceFolders.stream().map(root::resolve).toList(), rules, warnings::add);
    for (String name : tracefiles) {
      try (InputStream in = Files.newInputStream(root.resolve(name))) {
        merger.read(in, name, root.resolve(name), tracefiles.length == 1);
      }
    }
    return merger.finish(true);
  }

  /** Returns each line as {@code path:number=count}. */
  static List<String> lines(CoverageResult result) {
    return result.counts().files().stream()
        .flatMap(
            file ->
                file.lines().stream()
                    .map(line -> file.path() + ":" + line.number() + "=" + line.count()))
        .toList();
  }
}
