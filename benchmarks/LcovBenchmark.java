import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Times pyrocov, in a 256 MB heap, against {@code lcov --summary} with branches on, on generated
 * tracefiles: of large sources, of small ones, and with long function names. Both must arrive at
 * the totals that the generator wrote. It also times lcov with branches off, which then does less.
 *
 * <p>From the checkout's root: {@code java benchmarks/LcovBenchmark.java [MEGABYTES [RUNS]]}. The
 * exit code is 1 if pyrocov is less than 20 times as fast on any of them.
 */
public final class LcovBenchmark {
  private static final int REQUIRED_RATIO = 20;
  private static final Pattern PYROCOV_TOTAL =
      Pattern.compile("TOTAL +(\\d+) +(\\d+) +\\d+% +(\\d+)/(\\d+)");

  private record Run(double seconds, String output) {}

  private final Random random = new Random(1);
  private final int meanFunctions;
  private final String namePrefix;
  private long lines;
  private long linesHit;
  private long branches;
  private long branchesHit;

  public static void main(String[] args) throws IOException, InterruptedException {
    int megabytes = args.length > 0 ? Integer.parseInt(args[0]) : 50;
    int runs = args.length > 1 ? Integer.parseInt(args[1]) : 3;
    Path tracefile = Files.createTempFile("benchmark", ".lcov");
    tracefile.toFile().deleteOnExit();
    double least = Double.POSITIVE_INFINITY;
    for (LcovBenchmark shape :
        List.of(
            new LcovBenchmark(20, "function_"),
            new LcovBenchmark(2, "function_"),
            new LcovBenchmark(20, "_ZN3app6detail".repeat(6)))) {
      least = Math.min(least, shape.compare(tracefile, megabytes, runs));
    }
    System.exit(least >= REQUIRED_RATIO ? 0 : 1);
  }

  private LcovBenchmark(int meanFunctions, String namePrefix) {
    this.meanFunctions = meanFunctions;
    this.namePrefix = namePrefix;
  }

  private double compare(Path tracefile, int megabytes, int runs)
      throws IOException, InterruptedException {
    int files = generate(tracefile, megabytes * 1_000_000L);
    System.out.printf(
        Locale.ROOT,
        "%d MB: %,d files, %,d lines, %,d branches%n",
        megabytes,
        files,
        lines,
        branches);
    // The launcher may build, or make its class-data archive, on first use.
    run("bin/pyrocov", "--version");
    List<Double> ours = new ArrayList<>();
    List<Double> theirs = new ArrayList<>();
    List<Double> linesOnly = new ArrayList<>();
    for (int i = 0; i < runs; i++) {
      ours.add(checkPyrocov(run("bin/pyrocov", tracefile.toString())));
      theirs.add(
          checkLcov(
              run("lcov", "--rc", "lcov_branch_coverage=1", "--summary", tracefile.toString())));
      linesOnly.add(run("lcov", "--summary", tracefile.toString()).seconds);
    }
    double ratio = median(theirs) / median(ours);
    System.out.printf(Locale.ROOT, "pyrocov, -Xmx256m  %6.2f s%n", median(ours));
    System.out.printf(Locale.ROOT, "lcov --summary     %6.2f s%n", median(theirs));
    System.out.printf(Locale.ROOT, "ratio              %6.1f (medians of %d)%n", ratio, runs);
    System.out.printf(
        Locale.ROOT,
        "with branches off  %6.2f s, ratio %.1f%n",
        median(linesOnly),
        median(linesOnly) / median(ours));
    return ratio;
  }

  /** No source is repeated, which is the worst case for memory. */
  private int generate(Path tracefile, long bytes) throws IOException {
    int files = 0;
    try (Writer out = Files.newBufferedWriter(tracefile)) {
      for (long written = 0; written < bytes; files++) {
        String section = section("src/module_" + files / 40 + "/file_" + files + ".c");
        out.write(section);
        written += section.length();
      }
    }
    return files;
  }

  private String section(String path) {
    StringBuilder functions = new StringBuilder();
    StringBuilder counts = new StringBuilder();
    int line = 1;
    for (int function = 1 + random.nextInt(2 * meanFunctions - 1); function > 0; function--) {
      int calls = random.nextInt(6) == 0 ? 0 : 1 + random.nextInt(5000);
      functions.append("FN:" + line + "," + namePrefix + function + "\n");
      functions.append("FNDA:" + calls + "," + namePrefix + function + "\n");
      for (int left = 3 + random.nextInt(25); left > 0; left--) {
        line(counts, line, random.nextInt(10) == 0 ? 0 : calls);
        line += 1 + random.nextInt(2);
      }
    }
    return "TN:\nSF:" + path + "\n" + functions + counts + "end_of_record\n";
  }

  private void line(StringBuilder out, int line, int count) {
    out.append("DA:" + line + "," + count + "\n");
    lines++;
    linesHit += count > 0 ? 1 : 0;
    if (random.nextInt(5) == 0) {
      int first = random.nextBoolean() ? count : count / 2;
      for (int arm = 0; arm < 2; arm++) {
        int taken = arm == 0 ? first : count - first;
        out.append("BRDA:" + line + ",0," + arm + "," + (count == 0 ? "-" : taken) + "\n");
        branches++;
        branchesHit += taken > 0 ? 1 : 0;
      }
    }
  }

  private double checkPyrocov(Run run) {
    Matcher total = PYROCOV_TOTAL.matcher(run.output);
    List<Long> expected = List.of(linesHit, lines - linesHit, branchesHit, branches);
    boolean found = total.find();
    for (int i = 0; i < expected.size(); i++) {
      if (!found || Long.parseLong(total.group(i + 1)) != expected.get(i)) {
        throw new IllegalStateException("pyrocov's totals are not " + expected);
      }
    }
    return run.seconds;
  }

  private double checkLcov(Run run) {
    if (!run.output.contains(linesHit + " of " + lines + " lines")
        || !run.output.contains(branchesHit + " of " + branches + " branches")) {
      throw new IllegalStateException("lcov has other totals:\n" + run.output);
    }
    return run.seconds;
  }

  private static Run run(String... command) throws IOException, InterruptedException {
    Path output = Files.createTempFile("benchmark", ".txt");
    output.toFile().deleteOnExit();
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(output.toFile());
    builder.environment().put("PYROTEST_JAVA_OPTS", "-Xmx256m");
    long start = System.nanoTime();
    int code = builder.start().waitFor();
    Run run = new Run((System.nanoTime() - start) / 1e9, Files.readString(output));
    if (code != 0) {
      throw new IllegalStateException(command[0] + " exited with " + code + ":\n" + run.output);
    }
    return run;
  }

  private static double median(List<Double> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }
}
