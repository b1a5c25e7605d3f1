package dev.pyrotest.cli.internal.pyrocov;

import dev.pyrotest.coverage.CoverageResult;
import dev.pyrotest.coverage.SourceResolver;
import dev.pyrotest.coverage.TracefileMerger;
import dev.pyrotest.coverage.jvm.JvmCoverage;
import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.support.IoErrors;
import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads the files on the command line, telling JaCoCo's from LCOV by their content. */
final class Inputs {
  private final RunOptions options;
  private final TracefileMerger merger;
  private final Consumer<String> warnings;
  private @Nullable JvmCoverage jvm;

  Inputs(RunOptions options, TracefileMerger merger, Consumer<String> warnings) {
    this.options = options;
    this.merger = merger;
    this.warnings = warnings;
  }

  /** Gives every file to the merger. An exception's message is for the user. */
  void read(List<Path> files, InputStream stdin) throws IOException {
    for (Path file : files) {
      if (file.toString().equals("-")) {
        add(stdin, "standard input", null, files.size() == 1);
      } else {
        try (InputStream in = open(file)) {
          add(in, file.toString(), file, files.size() == 1);
        }
      }
    }
    List<Path> classes = options.paths(Option.CLASSES);
    if (jvm != null) {
      Coverage counts = new Coverage();
      Path here = options.workingDirectory();
      boolean whole = jvm.addTo(counts, classes, options.paths(Option.SOURCES), here, warnings);
      List<String> doubts = whole ? List.of() : List.of("classes do not match their JaCoCo data");
      merger.add(new CoverageResult(counts, new SourceResolver(here), Map.of(), doubts));
    } else if (!classes.isEmpty()) {
      warnings.accept("--classes has no effect, since no input is a JaCoCo file");
    }
  }

  /** The stream of Files.newInputStream cannot say what is available in a pipe on JDK 17. */
  private static InputStream open(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException("cannot read " + file + ": it is a folder");
    }
    try {
      file.getFileSystem().provider().checkAccess(file, AccessMode.READ);
      return new FileInputStream(file.toFile());
    } catch (IOException e) {
      throw new IOException("cannot read " + file + ": " + IoErrors.cause(e), e);
    }
  }

  private void add(InputStream raw, String name, @Nullable Path file, boolean alone)
      throws IOException {
    InputStream in = new BufferedInputStream(raw);
    if (!isJacoco(in, name)) {
      merger.read(in, name, file, alone);
    } else if (!options.has(Option.CLASSES)) {
      throw new IOException(
          name + " is JaCoCo data: name the classes that it measured with --classes");
    } else {
      jvm = jvm == null ? new JvmCoverage() : jvm;
      jvm.read(in, name);
    }
  }

  /** A JVM that was halted leaves an empty file, which only its name gives away. */
  private static boolean isJacoco(InputStream in, String name) throws IOException {
    in.mark(2);
    int first = in.read();
    int second = in.read();
    in.reset();
    return (first == 0x01 && second == 0xC0) || (second < 0 && name.endsWith(".exec"));
  }
}
