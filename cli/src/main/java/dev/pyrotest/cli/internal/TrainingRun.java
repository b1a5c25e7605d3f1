package dev.pyrotest.cli.internal;

import dev.pyrotest.cli.internal.pyrocov.Pyrocov;
import dev.pyrotest.cli.internal.pyrotest.Pyrotest;
import dev.pyrotest.cli.internal.pyrotest.Surroundings;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/**
 * Does once what users do often, so that the launcher can list the classes for its class-data
 * archive. It writes into the working directory, which the launcher makes for it.
 */
public final class TrainingRun {
  private TrainingRun() {}

  /** Runs both commands on a sample, and then loads the product's other classes. */
  public static void main(String[] args) throws IOException {
    Path tests = Files.createDirectory(Path.of("tests"));
    try (InputStream sample =
        Objects.requireNonNull(TrainingRun.class.getResourceAsStream("training.pyro"))) {
      Files.copy(sample, tests.resolve("sample.pyro"));
    }
    Files.writeString(Path.of("pyrotest.json"), "{\"options\": {\"timeout\": 60}}");
    String reports = "--json-file out.json --junit-xml out.xml --cov --cov-path out.lcov";
    new Pyrotest(Surroundings.ofProcess()).run(List.of(reports.split(" ")));
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    new Pyrocov(System.in, nowhere, nowhere).run(List.of("out.lcov", "--exclude", "other/"));
    loadOwnClasses();
    System.exit(0);
  }

  /** No sample reaches every builtin, and a class that is never used costs only disk space. */
  private static void loadOwnClasses() throws IOException {
    Path lib = Path.of(System.getProperty("java.class.path")).resolveSibling(".");
    try (DirectoryStream<Path> jars = Files.newDirectoryStream(lib, "pyrotest-*.jar")) {
      for (Path path : jars) {
        try (JarFile jar = new JarFile(path.toFile())) {
          jar.stream()
              .map(JarEntry::getName)
              .filter(name -> name.endsWith(".class"))
              .forEach(TrainingRun::load);
        }
      }
    }
  }

  private static void load(String entry) {
    String name = entry.substring(0, entry.length() - ".class".length()).replace('/', '.');
    try {
      Class.forName(name, false, TrainingRun.class.getClassLoader());
    } catch (ClassNotFoundException | LinkageError leftOverFromAnOlderBuild) {
      // The archive does without it.
    }
  }
}
