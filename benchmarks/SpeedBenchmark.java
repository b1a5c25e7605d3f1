import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/**
 * Times pyrotest, the reference interpreter and a Java hello-world in turns, as whole processes,
 * and prints the ratios of their medians. A run that fails ends the benchmark.
 *
 * <p>From the checkout's root, on Linux, with {@code PYRO_BIN} naming the reference and {@code
 * PYRO_REF} its checkout, and {@code PYRO_BENCH} one of dmulholl/pyro-bench: {@code java
 * benchmarks/SpeedBenchmark.java [RUNS [--real-code-only | --short-runs-only]]}.
 */
public final class SpeedBenchmark {
  /** These test the insides of the C implementation, so neither side runs them here. */
  private static final Set<String> LEFT_OUT =
      Set.of("embedded_files.pyro", "embedded_modules.pyro", "std_lib_pyro.pyro");

  private static final String PYROTEST = Path.of("bin/pyrotest").toAbsolutePath().toString();
  private static final String ONE_TEST = "def $test_sum() {\n    assert 1 + 2 == 3;\n}\n";

  private static final String ONE_BLOCK = "test \"sum\" {\n    t:assert_eq(1 + 2, 3);\n}\n";

  /** One of the five tests in each of many short files, by its number and that of its file. */
  private static final String SHORT_TEST =
      """
      def $test_%d() {
          var links = $range(20):map(def(n) { return {"id" = %d, "to" = "http://h/p?k=${n}"}; });
          for link in json::from_json(json::to_json(links:to_vec())) {
              assert url::parse_url(link["to"]).host == "h";
          }
          assert args::ArgParser():flag("v"):parse(["-v"]) == null;
      }
      """;

  /** Saves before --watch counts as warm. */
  private static final int WARM_UP_SAVES = 5;

  /** Something that can be timed, in seconds. */
  private interface Trial {
    double run() throws IOException, InterruptedException;
  }

  private final Path scratch;
  private final String reference;
  private final int runs;

  private SpeedBenchmark(Path scratch, String reference, int runs) {
    this.scratch = scratch;
    this.reference = reference;
    this.runs = runs;
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    String binary = System.getenv("PYRO_BIN");
    String checkout = System.getenv("PYRO_REF");
    if (binary == null) {
      System.err.println("Set PYRO_BIN to the reference pyro binary.");
      System.exit(2);
    }
    Path scratch = Files.createTempDirectory("pyrotest-benchmark");
    try {
      Files.createDirectory(scratch.resolve("drafts"));
      int runs = args.length > 0 ? Integer.parseInt(args[0]) : 5;
      var benchmark =
          new SpeedBenchmark(scratch, Path.of(binary).toAbsolutePath().toString(), runs);
      // The launcher may build, or make its class-data archive, on first use.
      benchmark.process(List.of(PYROTEST, "--version")).run();
      if (!List.of(args).contains("--short-runs-only")) {
        if (checkout != null) {
          benchmark.realCode(Path.of(checkout), System.getenv("PYRO_BENCH"));
        }
        benchmark.workloads(Path.of("benchmarks/programs").toAbsolutePath());
        if (List.of(args).contains("--real-code-only")) {
          return;
        }
        benchmark.workloads(Path.of("benchmarks/workloads").toAbsolutePath());
      }
      benchmark.oneTest();
      if (checkout == null) {
        System.out.println("Pyro's own libraries and suite: skipped, since PYRO_REF is not set");
      } else {
        benchmark.suite(Path.of(checkout, "tests"));
      }
    } finally {
      try (Stream<Path> all = Files.walk(scratch)) {
        all.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
      }
    }
  }

  /** Code that was not written for this benchmark, as modules of the user's. */
  private void realCode(Path checkout, String pyroBench) throws IOException, InterruptedException {
    Path libraries = scratch.resolve("libraries");
    Path modules = libraries.resolve("modules");
    copy(Path.of("benchmarks/libraries"), libraries);
    copy(checkout.resolve("embed/std"), modules);
    if (pyroBench == null) {
      System.out.println("pyro-bench: skipped, since PYRO_BENCH is not set");
    } else {
      Files.copy(Path.of(pyroBench, "bench.pyro"), modules.resolve("bench.pyro"));
      Files.writeString(
          libraries.resolve("pyro-bench_test.pyro"),
          "import bench;\ndef $test_all() { bench:member(\"$main\")(); }\n");
    }
    workloads(libraries);

    Path many = Files.createDirectory(scratch.resolve("many"));
    copy(modules, many.resolve("modules"));
    for (int file = 0; file < 200; file++) {
      StringBuilder text = new StringBuilder("import args;\nimport json;\nimport url;\n");
      for (int test = 0; test < 5; test++) {
        text.append(SHORT_TEST.formatted(test, file));
      }
      Files.writeString(many.resolve(file + "_test.pyro"), text);
    }
    List<String> ours = new ArrayList<>(List.of(PYROTEST));
    pyroFiles(many).forEach(file -> ours.add(file.toString()));
    compare(
        "200 short files / reference", process(ours), process(referenceCommand(pyroFiles(many))));
  }

  private void workloads(Path folder) throws IOException, InterruptedException {
    List<Path> files = pyroFiles(folder);
    double speedup = 0;
    double overhead = 0;
    print(
        "%-16s %9s %9s %9s %9s %9s",
        "workload", "pyro s", "ours s", "covered s", "speed-up", "coverage");
    for (Path file : files) {
      double[] times =
          inTurns(
              runs,
              process(referenceCommand(List.of(file))),
              process(List.of(PYROTEST, file.toString())),
              process(List.of(PYROTEST, file.toString(), "--cov-path", "out.lcov")));
      String name = file.getFileName().toString().replace("_test.pyro", "");
      print(
          "%-16s %9.2f %9.2f %9.2f %9.2f %9.2f",
          name, times[0], times[1], times[2], times[0] / times[1], times[2] / times[1]);
      speedup += Math.log(times[0] / times[1]) / files.size();
      overhead += Math.log(times[2] / times[1]) / files.size();
    }
    print("%-46s %9.2f %9.2f%n", "geometric mean", Math.exp(speedup), Math.exp(overhead));
  }

  private void oneTest() throws IOException, InterruptedException {
    Path source = scratch.resolve("Hello.java");
    Files.writeString(
        source, "class Hello { public static void main(String[] a) { System.out.println(1); } }");
    ToolProvider.getSystemJavaCompiler().run(null, null, null, source.toString());
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Trial hello = process(List.of(java, "-cp", ".", "Hello"));
    Path test = Files.createDirectory(scratch.resolve("one")).resolve("one_test.pyro");
    Files.writeString(test, ONE_TEST);
    compare("one test / hello-world", process(List.of(PYROTEST, "--test", "one")), hello);
    Files.writeString(scratch.resolve("block_test.pyro"), ONE_BLOCK);
    compare("one test block / hello-world", process(List.of(PYROTEST, "block_test.pyro")), hello);
    try (Watch watch = new Watch(test)) {
      compare("save to result / hello-world", watch, hello);
    }
  }

  private void suite(Path original) throws IOException, InterruptedException {
    Path copy = scratch.resolve("tests");
    copy(original, copy);
    // The suite writes files, which would set off --watch, so the reference gets a copy of its own.
    copy(original, scratch.resolve("theirs"));
    List<Path> files = pyroFiles(scratch.resolve("theirs"));
    Trial theirs = process(referenceCommand(files.stream().map(scratch::relativize).toList()));
    List<String> ours = List.of(PYROTEST, "--test", "tests");
    compare("Pyro's suite, cold / reference", process(ours), theirs);
    try (Watch watch = new Watch(copy)) {
      compare("Pyro's suite, warm / reference", watch, theirs);
    }
    print(
        "%-32s %6.0f MB", "Pyro's suite, peak memory", inTurns(runs, () -> peakMegabytes(ours))[0]);
  }

  private List<String> referenceCommand(List<Path> files) {
    List<String> command = new ArrayList<>(List.of(reference, "test"));
    files.forEach(file -> command.add(file.toString()));
    return command;
  }

  private void compare(String label, Trial ours, Trial yardstick)
      throws IOException, InterruptedException {
    double[] times = inTurns(3 * runs, ours, yardstick);
    print(
        "%-32s %6.2f  (%.0f ms / %.0f ms)",
        label, times[0] / times[1], times[0] * 1000, times[1] * 1000);
  }

  /** Each trial's median. */
  private static double[] inTurns(int rounds, Trial... trials)
      throws IOException, InterruptedException {
    double[][] results = new double[trials.length][rounds];
    for (int round = 0; round < rounds; round++) {
      for (int i = 0; i < trials.length; i++) {
        results[i][round] = trials[i].run();
      }
    }
    double[] medians = new double[trials.length];
    for (int i = 0; i < trials.length; i++) {
      Arrays.sort(results[i]);
      medians[i] = results[i][rounds / 2];
    }
    return medians;
  }

  private Trial process(List<String> command) {
    return () -> {
      long start = System.nanoTime();
      awaitSuccess(start(command), command);
      return (System.nanoTime() - start) / 1e9;
    };
  }

  private Process start(List<String> command) throws IOException {
    return new ProcessBuilder(command)
        .directory(scratch.toFile())
        .redirectErrorStream(true)
        .redirectOutput(scratch.resolve("output.txt").toFile())
        .start();
  }

  private void awaitSuccess(Process process, List<String> command)
      throws IOException, InterruptedException {
    if (!process.waitFor(2, TimeUnit.MINUTES) || process.exitValue() != 0) {
      process.destroyForcibly();
      throw new IOException(
          command + " failed:\n" + Files.readString(scratch.resolve("output.txt")));
    }
  }

  /** The kernel's high-water mark of resident memory, as last read before the process ended. */
  private double peakMegabytes(List<String> command) throws IOException, InterruptedException {
    Process process = start(command);
    long kilobytes = 0;
    try {
      while (!process.waitFor(1, TimeUnit.MILLISECONDS)) {
        for (String line : Files.readAllLines(Path.of("/proc/" + process.pid() + "/status"))) {
          if (line.startsWith("VmHWM:")) {
            kilobytes = Long.parseLong(line.replaceAll("\\D", ""));
          }
        }
      }
    } catch (IOException endedMeanwhile) {
      // The last reading stands.
    }
    awaitSuccess(process, command);
    return kilobytes * 1024 / 1e6;
  }

  /**
   * A running {@code pyrotest --watch}. A trial replaces a file or a whole folder by renaming a
   * changed copy, as editors save, and takes the time from there to the totals.
   */
  private final class Watch implements Trial, AutoCloseable {
    private final Path watched;
    private final Process process;
    private final BufferedReader output;
    private final String totals;

    Watch(Path watched) throws IOException, InterruptedException {
      this.watched = watched;
      process =
          new ProcessBuilder(PYROTEST, "--watch", "--test", scratch.relativize(watched).toString())
              .directory(scratch.toFile())
              .redirectErrorStream(true)
              .start();
      output = process.inputReader();
      totals = awaitTotals();
      inTurns(WARM_UP_SAVES, this);
    }

    @Override
    public double run() throws IOException, InterruptedException {
      Path drafts = Files.createTempDirectory(scratch.resolve("drafts"), "save");
      copy(watched, drafts.resolve("new"));
      Thread.sleep(300);
      long start = System.nanoTime();
      if (Files.isDirectory(watched)) {
        Files.move(watched, drafts.resolve("old"));
      }
      Files.move(drafts.resolve("new"), watched, StandardCopyOption.ATOMIC_MOVE);
      if (!awaitTotals().equals(totals)) {
        throw new IOException("a save did not rerun all of " + watched);
      }
      return (System.nanoTime() - start) / 1e9;
    }

    private String awaitTotals() throws IOException {
      StringBuilder printed = new StringBuilder();
      for (String line = output.readLine(); line != null; line = output.readLine()) {
        if (line.equals("Failures:")) {
          printed.setLength(0);
        }
        printed.append(line).append('\n');
        if (line.matches("\\d+ tests, .* 0 failed, 0 errors.*")) {
          return line;
        } else if (line.matches("\\d+ tests, .*")) {
          break;
        }
      }
      throw new IOException("pyrotest --watch failed:\n" + printed);
    }

    @Override
    public void close() {
      process.destroy();
      process.onExit().join();
    }
  }

  /** Copies a file or folder, and adds a blank line to each Pyro source so that it has changed. */
  private static void copy(Path from, Path to) throws IOException {
    try (Stream<Path> all = Files.walk(from)) {
      for (Path path : all.toList()) {
        if (!LEFT_OUT.contains(path.getFileName().toString())) {
          Path copy = Files.copy(path, to.resolve(from.relativize(path).toString()));
          if (isPyro(path)) {
            Files.writeString(copy, "\n", StandardOpenOption.APPEND);
          }
        }
      }
    }
  }

  private static List<Path> pyroFiles(Path folder) throws IOException {
    try (Stream<Path> all = Files.list(folder)) {
      return all.filter(SpeedBenchmark::isPyro).sorted().toList();
    }
  }

  private static boolean isPyro(Path path) {
    return path.toString().endsWith(".pyro");
  }

  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
