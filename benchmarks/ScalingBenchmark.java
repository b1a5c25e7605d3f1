import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Checks that time grows no faster than the input does, within a 1 GB heap. Each case is run at one
 * size and at ten times that. The case that needs the C interpreter is left out without PYRO_BIN.
 *
 * <p>From the repository's root: {@code java benchmarks/ScalingBenchmark.java [PYROTEST_OPTIONS]}
 */
public final class ScalingBenchmark {

  private static final int TESTS_PER_FILE = 10;
  private static final int FILES_PER_FOLDER = 100;
  private static final double LARGEST_RATIO = 12;

  /** Writes an input of some size, and returns what the output must contain. */
  private interface Input {
    String write(Path folder, int size) throws IOException;
  }

  private record Case(String name, int size, Input input, List<String> command) {}

  private ScalingBenchmark() {}

  public static void main(String[] options) throws IOException, InterruptedException {
    List<String> suite =
        command(
            "pyrotest tests -i src --json-file out.json --junit-xml out.xml --cov-path out.lcov",
            options);
    List<Case> cases = new ArrayList<>();
    cases.add(new Case("tests, ten to a file", 10_000, ScalingBenchmark::manyFiles, suite));
    cases.add(
        new Case(
            "sections in falling order",
            20_000,
            ScalingBenchmark::fallingSections,
            command("pyrocov in.lcov")));
    cases.add(
        new Case(
            "functions on one line",
            20_000,
            ScalingBenchmark::functionsOnOneLine,
            command("pyrocov in.lcov --cobertura out.xml")));
    cases.add(
        new Case(
            "items of two equal sets",
            6_000,
            ScalingBenchmark::equalSets,
            command("pyrotest", options)));
    String pyro = System.getenv("PYRO_BIN");
    if (pyro != null) {
      cases.add(
          new Case(
              "tests in a file, --pyro",
              2_000,
              ScalingBenchmark::oneLongFile,
              command(
                  "pyrotest --cov-path out.lcov --pyro",
                  Path.of(pyro).toAbsolutePath().toString())));
    }
    // The first run may have to build pyrotest and its class archive.
    measure(cases.get(0), TESTS_PER_FILE);
    boolean met = true;
    for (Case each : cases) {
      double small = measure(each, each.size);
      double large = measure(each, 10 * each.size);
      System.out.printf(
          "%-26s %,7d: %5.2f s  %,8d: %5.2f s  ratio %4.1f%n",
          each.name, each.size, small, 10 * each.size, large, large / small);
      met &= large / small <= LARGEST_RATIO;
    }
    System.out.printf("target: each ratio at most %.0f%n", LARGEST_RATIO);
    System.exit(met ? 0 : 1);
  }

  private static List<String> command(String words, String... more) {
    List<String> command = new ArrayList<>(List.of(words.split(" ")));
    command.set(0, Path.of("bin", command.get(0)).toAbsolutePath().toString());
    command.addAll(List.of(more));
    return command;
  }

  /** Returns the seconds that the whole process takes on a fresh input of this size. */
  private static double measure(Case measured, int size) throws IOException, InterruptedException {
    Path project = Files.createTempDirectory("pyrotest-scaling");
    try {
      String expected = measured.input.write(project, size);
      Path log = project.resolve("log.txt");
      ProcessBuilder builder = new ProcessBuilder(measured.command).directory(project.toFile());
      builder.redirectOutput(log.toFile()).redirectError(ProcessBuilder.Redirect.INHERIT);
      builder.environment().put("PYROTEST_JAVA_OPTS", "-Xmx1g");
      long start = System.nanoTime();
      int exitCode = builder.start().waitFor();
      double seconds = (System.nanoTime() - start) / 1e9;
      if (exitCode != 0 || !Files.readString(log).contains(expected)) {
        throw new IllegalStateException(measured.name + " did not end with '" + expected + "'");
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

  private static String manyFiles(Path project, int tests) throws IOException {
    Path library = Files.createDirectory(project.resolve("src")).resolve("sums.pyro");
    Files.writeString(library, "pub def add(a, b) {\n    return a + b;\n}\n");
    for (int file = 0; file < tests / TESTS_PER_FILE; file++) {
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
    return tests + " passed";
  }

  private static String fallingSections(Path project, int size) throws IOException {
    Files.writeString(
        project.resolve("in.lcov"),
        repeat(size, i -> "SF:a.c\nDA:" + (size - i) + ",1\nend_of_record\n"));
    return " " + size + " ";
  }

  private static String functionsOnOneLine(Path project, int size) throws IOException {
    String records = repeat(size, "FN:1,f%1$d\nFNDA:1,f%1$d\nBRDA:1,%1$d,0,1\n"::formatted);
    Files.writeString(
        project.resolve("in.lcov"), "SF:a.js\nDA:1,1\n" + records + "end_of_record\n");
    return size + "/" + size;
  }

  private static String equalSets(Path project, int size) throws IOException {
    String test =
        """
        class Point {
            var x;
            def $init(x) { self.x = x; }
        }
        test "equal sets" {
            var a = $set(), b = $set();
            for i in $range(%1$d) {
                a:add(Point(i));
                b:add(Point(%1$d - 1 - i));
            }
            t:assert_eq(a, b);
        }
        """;
    Files.writeString(project.resolve("a_test.pyro"), test.formatted(size));
    return "1 passed";
  }

  /** Each test has counters of its own, which must not all cross the pipe after every test. */
  private static String oneLongFile(Path project, int tests) throws IOException {
    Files.writeString(
        project.resolve("a_test.pyro"),
        repeat(tests, "def $test_%1$d() {\n    var n = %1$d;\n    assert n >= 0;\n}\n"::formatted));
    return tests + " passed";
  }

  private static String repeat(int times, IntFunction<String> part) {
    return IntStream.range(0, times).mapToObj(part).collect(Collectors.joining());
  }
}
