import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Measures what the record of inputs costs and saves, on 1,000 test files that each take 20 ms of
 * processor time in four tests, import three of 101 modules and read a data file.
 *
 * <p>From the repository's root: {@code java benchmarks/AffectedBenchmark.java [ROUNDS]}
 */
public final class AffectedBenchmark {
  private static final int FILES = 1_000;
  private static final int LEAVES = 100;
  private static final int TESTS_PER_FILE = 4;

  private final Path project;
  private final Map<String, List<Double>> seconds = new LinkedHashMap<>();

  private AffectedBenchmark(Path project) {
    this.project = project;
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    Path project = Files.createTempDirectory("pyrotest-affected");
    boolean met;
    try {
      met = new AffectedBenchmark(project).run(args.length == 0 ? 3 : Integer.parseInt(args[0]));
    } finally {
      try (Stream<Path> paths = Files.walk(project)) {
        for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
    System.exit(met ? 0 : 1);
  }

  private boolean run(int rounds) throws IOException, InterruptedException {
    generate();
    // The first run may have to build pyrotest and its class archive.
    pyrotest("", "--list");
    for (int round = 0; round < rounds; round++) {
      String record = "--cache-dir=record-" + round;
      time("full", "");
      time("recording", "", record);
      Files.writeString(project.resolve("src/leaf7.pyro"), "# edited\n", StandardOpenOption.APPEND);
      time("after an edit", "; 20 files ran", record);
      time("--cov", "", "--cov");
      time("--cov-per-test", "", "--cov", "--cov-per-test");
    }
    seconds.forEach((name, all) -> System.out.printf("%-15s %6.2f s%n", name, median(name)));
    double recording = median("recording") / median("full");
    double perTest = median("--cov-per-test") / median("--cov");
    double speedUp = median("full") / median("after an edit");
    System.out.printf("recording / full        %5.3f (target: at most 1.05)%n", recording);
    System.out.printf("--cov-per-test / --cov  %5.3f (target: at most 1.15)%n", perTest);
    System.out.printf("full / after an edit    %5.1f (target: at least 10)%n", speedUp);
    return recording <= 1.05 && perTest <= 1.15 && speedUp >= 10;
  }

  private double median(String name) {
    List<Double> sorted = seconds.get(name).stream().sorted().toList();
    return sorted.get(sorted.size() / 2);
  }

  private void time(String name, String expected, String... options)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    pyrotest(expected, options);
    seconds.computeIfAbsent(name, key -> new ArrayList<>()).add((System.nanoTime() - start) / 1e9);
  }

  private void pyrotest(String expected, String... options)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of("bin/pyrotest").toAbsolutePath().toString());
    command.addAll(List.of("tests", "--source", "src", "--json-file", "out.json"));
    command.addAll(List.of(options));
    Path log = project.resolve("log.txt");
    ProcessBuilder builder = new ProcessBuilder(command).directory(project.toFile());
    builder.redirectOutput(log.toFile()).redirectError(ProcessBuilder.Redirect.INHERIT);
    if (builder.start().waitFor() != 0 || !Files.readString(log).contains(expected)) {
      throw new IllegalStateException(command + " did not end as expected");
    }
  }

  private void generate() throws IOException {
    write(
        "src/work.pyro",
        "pub def spend(seconds) {\n  var end = $clock() + seconds;\n  while $clock() < end {}\n}\n");
    for (int leaf = 0; leaf < LEAVES; leaf++) {
      StringBuilder source = new StringBuilder();
      for (int f = 0; f < 20; f++) {
        source.append(
            "pub def f%d(n) {\n  if n < 0 {\n    return 0;\n  }\n  return n + %d;\n}\n"
                .formatted(f, leaf));
      }
      write("src/leaf" + leaf + ".pyro", source.toString());
      write("data/" + leaf + ".txt", "1");
    }
    for (int file = 0; file < FILES; file++) {
      int leaf = file % LEAVES;
      int other = (leaf + 1) % LEAVES;
      StringBuilder source =
          new StringBuilder(
              "import work;\nimport leaf%d as a;\nimport leaf%d as b;\n".formatted(leaf, other));
      source.append("let n = $i64($read_file(\"data/%d.txt\"));\n".formatted(leaf));
      for (int test = 0; test < TESTS_PER_FILE; test++) {
        source.append(
            "test \"sum %1$d\" {\n  work::spend(0.005);\n  t:assert_eq(a::f%1$d(n) + b::f%1$d(n), %2$d);\n}\n"
                .formatted(test, 2 + leaf + other));
      }
      write("tests/" + file / LEAVES + "/" + file + "_test.pyro", source.toString());
    }
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(project.resolve(name).getParent());
    Files.writeString(project.resolve(name), text);
  }
}
