import dev.pyrotest.reporters.mutation.StrykerJson;
import dev.pyrotest.runner.json.JsonObject;
import dev.pyrotest.runner.mutants.MutantResult;
import dev.pyrotest.runner.mutants.MutantStatus;
import dev.pyrotest.runner.mutants.MutatedFile;
import dev.pyrotest.support.TempFolders;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Times {@code pyrotest --mutate} against the plain way, which is to splice each mutant into its
 * source and run {@code pyro test}, and checks that both come to the same verdicts. The sources are
 * five of Pyro's own libraries: first with their tests, and then with more, which take 2 s. Last,
 * it tries 100,000 mutants in a small heap.
 *
 * <p>From the root of a built checkout, on Linux, with {@code PYRO_BIN} naming the reference and
 * {@code PYRO_REF} its checkout: {@code java -cp 'cli/target/lib/*'
 * benchmarks/MutationBenchmark.java [quick | slow [SHARDS] | many [MUTANTS]]}. With SHARDS, the
 * slow suite gets only the first of that many shards. It exits with 1 if a verdict differs.
 */
public final class MutationBenchmark {
  private static final List<String> LIBRARIES = List.of("args", "base64", "json", "pretty", "url");
  private static final String PYROTEST = Path.of("bin/pyrotest").toAbsolutePath().toString();
  private static final int JOBS = Runtime.getRuntime().availableProcessors();
  private static final int SLOW_TESTS_PER_LIBRARY = 10;

  /** On the slow suite the plain way would take most of an hour, so it gets a sample. */
  private static final int SLOW_SAMPLE = 40;

  private record Spliced(MutatedFile file, MutantResult mutant) {}

  /** Seconds by the clock, and those that child processes spent on a processor. */
  private record Times(double wall, double cpu) {}

  private enum Ending {
    PASSED,
    FAILED,
    TIMED_OUT
  }

  private final Path scratch;
  private final Path project;
  private final String reference;
  private String javaOptions = "";
  private final Queue<String> disagreements = new ConcurrentLinkedQueue<>();

  private MutationBenchmark(Path scratch, String reference) {
    this.scratch = scratch;
    this.reference = reference;
    project = scratch.resolve("project");
  }

  public static void main(String[] args) throws Exception {
    String binary = System.getenv("PYRO_BIN");
    String checkout = System.getenv("PYRO_REF");
    if (binary == null || checkout == null) {
      System.err.println(
          "Set PYRO_BIN to the reference pyro binary, and PYRO_REF to its checkout.");
      System.exit(2);
    }
    Path scratch = Files.createTempDirectory("pyrotest-benchmark");
    var benchmark = new MutationBenchmark(scratch, Path.of(binary).toAbsolutePath().toString());
    try {
      benchmark.copyLibraries(Path.of(checkout));
      // The launcher may build, or make its class-data archive, on first use.
      benchmark.pyrotest();
      if (args.length == 0 || args[0].equals("quick")) {
        benchmark.compare("Pyro's own tests", 1, Integer.MAX_VALUE, 1);
      }
      if (args.length == 0 || args[0].equals("slow")) {
        benchmark.addSlowTests();
        benchmark.compare(
            "A suite of 2 s", args.length > 1 ? Integer.parseInt(args[1]) : 1, SLOW_SAMPLE, 3);
      }
      if (args.length == 0 || args[0].equals("many")) {
        new MutationBenchmark(scratch.resolve("many"), binary)
            .many(args.length > 1 ? Integer.parseInt(args[1]) : 100_000);
      }
    } finally {
      TempFolders.delete(scratch);
    }
    benchmark.disagreements.forEach(System.out::println);
    System.exit(benchmark.disagreements.isEmpty() ? 0 : 1);
  }

  /** Under {@code lib::}, since both interpreters have a {@code std::} of their own. */
  private void copyLibraries(Path checkout) throws IOException {
    for (String name : LIBRARIES) {
      copy(checkout.resolve("embed/std/" + name + ".pyro"), "src/lib/" + name + ".pyro");
      copy(checkout.resolve("tests/std_lib_" + name + ".pyro"), "tests/" + name + "_test.pyro");
    }
    copy(checkout.resolve("tests/parse_url.pyro"), "tests/parse_url_test.pyro");
  }

  private void copy(Path from, String to) throws IOException {
    write(project.resolve(to), Files.readString(from).replace("import std::", "import lib::"));
  }

  /** Gives each library a fifth of 2 s on the reference, in tests that repeat a round trip. */
  private void addSlowTests() throws Exception {
    copy(Path.of("benchmarks/mutation/round_trips.pyro"), "tests/modules/round_trips.pyro");
    for (String name : LIBRARIES) {
      Path file = project.resolve("tests/slow_" + name + "_test.pyro");
      int trialRounds = 500;
      write(file, slowTests(name, trialRounds));
      double seconds = time(() -> runReference(project, List.of(file.toString()), 60)).cpu();
      write(file, slowTests(name, (int) (trialRounds * 2.0 / LIBRARIES.size() / seconds)));
    }
  }

  private static String slowTests(String library, int rounds) {
    StringBuilder text = new StringBuilder("import round_trips;\n");
    for (int test = 0; test < SLOW_TESTS_PER_LIBRARY; test++) {
      text.append(
          "def $test_%d() { for n in $range(%d, %d) { round_trips::of_%s(n); } }\n"
              .formatted(test, test * rounds, (test + 1) * rounds, library));
    }
    return text.toString();
  }

  /** Tries that many mutants in a small heap, which a leak of 2 KB for each would fill. */
  private void many(int mutants) throws Exception {
    // Each function has 10 mutants, of which the test misses 2.
    String function = "pub def f%d(n) { if n >= 50 { return n; } return 4; }\n";
    String test = "def $test_%1$d() { assert m::f%1$d(20) == 4 && m::f%1$d(80) == 80; }\n";
    for (int file = 0; file < mutants / 200; file++) {
      write(project.resolve("src/m" + file + ".pyro"), repeat(function, 20));
      write(
          project.resolve("tests/m" + file + "_test.pyro"),
          "import m" + file + " as m;\n" + repeat(test, 20));
    }
    javaOptions = "-Xmx256m";
    Times times = time(() -> pyrotest("--mutate-json", "mutants.json"));
    List<Spliced> all = readMutants();
    long missed = all.stream().filter(spliced -> spliced.mutant().status().isMissed()).count();
    require(
        missed * 5 == all.size(),
        "the check that 1 in 5 of " + all.size() + " survive (" + missed + ")");
    System.out.println("A generated project, in a heap of 256 MB");
    print("pyrotest --mutate", all.size(), times);
  }

  private static String repeat(String format, int times) {
    return String.join("", IntStream.range(0, times).mapToObj(format::formatted).toList());
  }

  private void compare(String title, int shards, int most, int limitSeconds) throws Exception {
    List<String> tests;
    try (Stream<Path> files = Files.list(project.resolve("tests"))) {
      tests = files.filter(Files::isRegularFile).map(Path::toString).sorted().toList();
    }
    Times suite =
        time(() -> require(runReference(project, tests, 60) == Ending.PASSED, "the suite"));
    Times ours = time(() -> pyrotest("--mutate-json", "mutants.json", "--shard", "1/" + shards));
    List<Spliced> all = readMutants();
    int count = Math.min(most, all.size());
    List<Spliced> sample =
        IntStream.range(0, count).mapToObj(i -> all.get(i * all.size() / count)).toList();
    Queue<Spliced> late = new ConcurrentLinkedQueue<>();
    int before = disagreements.size();
    Times plain = time(() -> check(sample, tests, limitSeconds, JOBS, late));
    // On a busy machine, a mutant that passes may still miss the limit.
    check(List.copyOf(late), tests, 10 * limitSeconds, 1, null);
    System.out.printf(
        Locale.ROOT, "%s (%.2f s of CPU on the reference), %d jobs%n", title, suite.cpu(), JOBS);
    print("pyrotest --mutate", all.size(), ours);
    print("splice and pyro test", count, plain);
    System.out.printf(
        Locale.ROOT,
        "  %.1f times as fast, with %.1f times less CPU; %d of %d verdicts differ%n",
        (plain.wall() / count) / (ours.wall() / all.size()),
        (plain.cpu() / count) / (ours.cpu() / all.size()),
        disagreements.size() - before,
        count);
  }

  private static void print(String name, int mutants, Times times) {
    System.out.printf(
        Locale.ROOT,
        "  %-21s %5d mutants in %6.1f s (%6.1f s of CPU), %6.1f a second%n",
        name,
        mutants,
        times.wall(),
        times.cpu(),
        mutants / times.wall());
  }

  private List<Spliced> readMutants() throws IOException {
    try (InputStream in = Files.newInputStream(project.resolve("mutants.json"))) {
      return StrykerJson.read(JsonObject.read(in)).files().stream()
          .flatMap(file -> file.mutants().stream().map(mutant -> new Spliced(file, mutant)))
          .toList();
    }
  }

  /** Runs the plain way. Survivors that time out go to {@code late}, unless that is null. */
  private boolean check(
      List<Spliced> mutants, List<String> tests, int seconds, int jobs, Queue<Spliced> late)
      throws Exception {
    Queue<Spliced> left = new ConcurrentLinkedQueue<>(mutants);
    List<Callable<Void>> work = new ArrayList<>();
    for (int job = 0; job < jobs; job++) {
      Path copy = scratch.resolve("job" + job);
      for (String name : LIBRARIES) {
        String source = "src/lib/" + name + ".pyro";
        write(copy.resolve(source), Files.readString(project.resolve(source)));
      }
      work.add(
          () -> {
            for (Spliced next; (next = left.poll()) != null; ) {
              write(copy.resolve(next.file().name()), splice(next));
              judge(next, runReference(copy, tests, seconds), late);
              write(copy.resolve(next.file().name()), next.file().source());
            }
            return null;
          });
    }
    ExecutorService threads = Executors.newFixedThreadPool(jobs);
    for (Future<Void> job : threads.invokeAll(work)) {
      job.get();
    }
    threads.shutdown();
    return true;
  }

  private void judge(Spliced spliced, Ending ending, Queue<Spliced> late) {
    MutantResult mutant = spliced.mutant();
    MutantStatus status = mutant.status();
    if (status.isMissed() && ending == Ending.TIMED_OUT && late != null) {
      late.add(spliced);
    } else if (ending == Ending.PASSED ? !status.isMissed() : !status.isDetected()) {
      disagreements.add(
          "%s:%d:%d: with %s we say %s, and on the reference the suite %s"
              .formatted(
                  spliced.file().name(),
                  mutant.start().line(),
                  mutant.start().column(),
                  mutant.replacement(),
                  status.word,
                  ending));
    }
  }

  private static String splice(Spliced spliced) {
    String source = spliced.file().source();
    MutantResult mutant = spliced.mutant();
    return source.substring(0, offset(source, mutant.start()))
        + mutant.replacement()
        + source.substring(offset(source, mutant.end()));
  }

  private static int offset(String source, MutantResult.Position position) {
    int lineStart = 0;
    for (int line = 1; line < position.line(); line++) {
      lineStart = source.indexOf('\n', lineStart) + 1;
    }
    return lineStart + position.column() - 1;
  }

  private Ending runReference(Path folder, List<String> tests, int seconds)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(reference, "--max-memory", "512M", "test"));
    command.addAll(tests);
    Path log = folder.resolve("log");
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
    builder.environment().put("PYRO_IMPORT_ROOTS", folder.resolve("src").toString());
    Process process = builder.start();
    if (!process.waitFor(seconds, TimeUnit.SECONDS)) {
      process.destroyForcibly().waitFor();
      return Ending.TIMED_OUT;
    }
    // A mutant that calls $exit(0) ends pyro test with 0, before its last line.
    boolean passed =
        process.exitValue() == 0 && new String(Files.readAllBytes(log)).contains("Files: ");
    return passed ? Ending.PASSED : Ending.FAILED;
  }

  private boolean pyrotest(String... options) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(PYROTEST, "--source", "src", "tests"));
    command.addAll(List.of(options));
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("PYROTEST_JAVA_OPTS", javaOptions);
    Process process =
        builder
            .directory(project.toFile())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    return require(process.waitFor() == 0, String.join(" ", command));
  }

  private static boolean require(boolean passed, String what) {
    if (!passed) {
      throw new IllegalStateException(what + " failed");
    }
    return true;
  }

  private static Times time(Callable<?> work) throws Exception {
    double cpu = cpuOfChildren();
    long start = System.nanoTime();
    work.call();
    return new Times((System.nanoTime() - start) / 1e9, cpuOfChildren() - cpu);
  }

  private static double cpuOfChildren() throws IOException {
    String stat = Files.readString(Path.of("/proc/self/stat"));
    String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ");
    return (Long.parseLong(fields[13]) + Long.parseLong(fields[14])) / 100.0;
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }
}
