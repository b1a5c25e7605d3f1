import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Checks that guided examples run at least half as fast as blind ones on one core, and shows how
 * they scale with cores. Each figure includes the warming up of a new process.
 *
 * <p>From the repository's root: {@code java benchmarks/FuzzBenchmark.java [SECONDS]}
 */
public final class FuzzBenchmark {
  private static final List<String> PROPERTIES = List.of("one number", "records", "round trip");
  private static final Pattern GUIDED = Pattern.compile("(?s).* (\\d+) examples/s");
  private static final Pattern BLIND = Pattern.compile("--- PASS '.*' \\(([\\d.]+)s\\)");
  private static final double LEAST_RATIO = 0.5;

  private FuzzBenchmark() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    int seconds = args.length > 0 ? Integer.parseInt(args[0]) : 10;
    int cores = Runtime.getRuntime().availableProcessors();
    boolean fastEnough = true;
    System.out.printf("| property | blind | guided | ratio | on %d cores | gain |%n", cores);
    for (String property : PROPERTIES) {
      double guided = measure(GUIDED, property, "--fuzz=" + seconds, "--jobs=1");
      long examples = Math.round(guided * seconds);
      double blind = examples / measure(BLIND, property, "-D", "examples=" + examples);
      double parallel = measure(GUIDED, property, "--fuzz=" + seconds, "--jobs=" + cores);
      System.out.printf(
          "| %s | %,.0f | %,.0f | %.2f | %,.0f | %.2f |%n",
          property, blind, guided, guided / blind, parallel, parallel / guided);
      fastEnough &= guided / blind >= LEAST_RATIO;
    }
    System.exit(fastEnough ? 0 : 1);
  }

  /** Runs one property, and returns the number in the output that the pattern picks. */
  private static double measure(Pattern figure, String property, String... options)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of("bin/pyrotest").toAbsolutePath().toString());
    command.addAll(List.of("benchmarks/properties/fuzzing_test.pyro", "--seed=1", "-k", property));
    command.addAll(List.of(options));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    Matcher found = figure.matcher(output);
    if (process.waitFor() != 0 || !found.find()) {
      throw new IllegalStateException("the run of '" + property + "' went wrong:\n" + output);
    }
    return Double.parseDouble(found.group(1));
  }
}
