package dev.pyrotest.cli.internal.pyrocov;

import dev.pyrotest.coverage.jvm.JvmCoverage;
import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.lcov.Lcov;
import dev.pyrotest.lcov.LcovFormatException;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.support.IoErrors;
import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads and merges the files on the command line, telling JaCoCo's from LCOV by their content. */
final class Inputs {
  /**
   * What the files came to.
   *
   * @param complete false if classes were left out, because they did not match their data
   */
  record Merged(Coverage coverage, boolean complete) {}

  private final Invocation invocation;
  private final Consumer<String> warnings;
  private final Coverage coverage = new Coverage();
  private @Nullable JvmCoverage jvm;

  private Inputs(Invocation invocation, Consumer<String> warnings) {
    this.invocation = invocation;
    this.warnings = warnings;
  }

  /** Reads every file. An exception's message is for the user. */
  static Merged read(Invocation invocation, InputStream stdin, Consumer<String> warnings)
      throws IOException {
    Inputs inputs = new Inputs(invocation, warnings);
    for (Path file : invocation.files()) {
      if (file.toString().equals("-")) {
        inputs.add(stdin, "standard input");
      } else {
        try (InputStream in = open(file)) {
          inputs.add(in, file.toString());
        }
      }
    }
    return inputs.merged();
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

  private void add(InputStream raw, String name) throws IOException {
    InputStream in = new BufferedInputStream(raw);
    if (!isJacoco(in, name)) {
      try {
        Lcov.read(in, name, coverage, warnings);
      } catch (LcovFormatException e) {
        throw e;
      } catch (IOException e) {
        throw new IOException("cannot read " + name + ": " + IoErrors.cause(e), e);
      }
    } else if (invocation.options().paths(Option.CLASSES).isEmpty()) {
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

  private Merged merged() throws IOException {
    if (jvm != null) {
      return new Merged(
          coverage,
          jvm.addTo(
              coverage,
              invocation.options().paths(Option.CLASSES),
              invocation.options().paths(Option.SOURCES),
              Path.of(""),
              warnings));
    }
    if (!invocation.options().paths(Option.CLASSES).isEmpty()) {
      warnings.accept("--classes has no effect, since no input is a JaCoCo file");
    }
    return new Merged(coverage, true);
  }
}
