import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Checks that pyrotest's time grows no faster than a suite does, within a 1 GB heap. It generates
 * suites of 1,000 and 10,000 files with ten tests each, and runs both with every report on.
 *
 * <p>From the repository's root: {@code java benchmarks/ScalingBenchmark.java [PYROTEST_OPTIONS]}
 */
public final class ScalingBenchmark {
  private static final int SMALL_FILES = 1_000;
  private static final int LARGE_FILES = 10_000;
  private static final int TESTS_PER_FILE = 10;
  private static final int FILES_PER_FOLDER = 100;
  private static final double LARGEST_RATIO = 12;

  private ScalingBenchmark() {}

  public static void main(String[] options) throws IOException, InterruptedException {
    // The first run may have to build pyrotest and its class archive.
    measure(1, options);
    double small = measure(SMALL_FILES, options);
    double large = measure(LARGE_FILES, options);
    System.out.printf("%,7d tests  %6.2f s%n", SMALL_FILES * TESTS_PER_FILE, small);
    System.out.printf("%,7d tests  %6.2f s%n", LARGE_FILES * TESTS_PER_FILE, large);
    System.out.printf("ratio %.1f (target: at most %.0f)%n", large / small, LARGEST_RATIO);
    System.exit(large / small <= LARGEST_RATIO ? 0 : 1);
  }

  /** Returns the seconds that the whole process takes on a fresh suite of this size. */
  private static double measure(int files, String[] options)
      throws IOException, InterruptedException {
    Path project = Files.createTempDirectory("pyrotest-scaling");
    try {
      generate(project, files);
      List<String> command = new ArrayList<>();
      command.add(Path.of("bin/pyrotest").toAbsolutePath().toString());
      command.addAll(List.of("tests", "-i", "src", "--json-file", "out.json"));
      command.addAll(List.of("--junit-xml", "out.xml", "--cov-path", "out.lcov"));
      command.addAll(List.of(options));
      Path log = project.resolve("log.txt");
      ProcessBuilder builder = new ProcessBuilder(command).directory(project.toFile());
      builder.redirectOutput(log.toFile()).redirectError(ProcessBuilder.Redirect.INHERIT);
      builder.environment().put("PYROTEST_JAVA_OPTS", "-Xmx1g");
      long start = System.nanoTime();
      int exitCode = builder.start().waitFor();
      double seconds = (System.nanoTime() - start) / 1e9;
      if (exitCode != 0 || !Files.readString(log).contains(files * TESTS_PER_FILE + " passed")) {
        throw new IllegalStateException("not every test of " + files + " files passed");
      }
      return seconds;
    } finally {
      try (Stream<Path> paths = Files.walk(project)) {
        for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }

  private static void generate(Path project, int files) throws IOException {
    Path library = Files.createDirectory(project.resolve("src")).resolve("sums.pyro");
    Files.writeString(library, "pub def add(a, b) {\n    return a + b;\n}\n");
    for (int file = 0; file < files; file++) {
      StringBuilder source = new StringBuilder("import sums;\n");
      for (int test = 0; test < TESTS_PER_FILE; test++) {
        String form =
            test % 2 == 0
                ? "def $test_%1$d() {\n    assert sums::add(%1$d, %2$d) == %3$d;\n}\n"
                : "test \"sum %1$d\" {\n    t:assert_eq(sums::add(%1$d, %2$d), %3$d);\n}\n";
        source.append(form.formatted(test, file, test + file));
      }
      Path folder = Files.createDirectories(project.resolve("tests/" + file / FILES_PER_FOLDER));
      Files.writeString(folder.resolve(file + ".pyro"), source);
    }
  }
}
