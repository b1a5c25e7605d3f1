package dev.pyrotest.pyro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.pyrotest.pyro.runtime.Tier;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs each program under {@code conformance/} in every tier, and on the reference interpreter if
 * {@code PYRO_BIN} names it. All are held to the same result.
 *
 * <p>A program checks itself with {@code assert}, and prints what its {@code .out} file holds, or
 * else nothing. It starts in an empty folder. Names that start with {@code _}, and folders named
 * {@code modules}, are for it to import. Its opening comment lines may say:
 *
 * <ul>
 *   <li>{@code # embedded only: WHY}, to keep it from the reference
 *   <li>{@code # exits with N}, for an exit code other than 0
 *   <li>{@code # with --legacy-names}
 * </ul>
 */
class ConformanceTest {
  @TempDir Path scratch;

  @ParameterizedTest(name = "{0} in {1}")
  @MethodSource("programsInEachTier")
  void programPasses(String name, Tier tier) throws Exception {
    Path program = root().resolve(name);
    boolean legacyNames = header(program, "# with --legacy-names") != null;
    long[] assertions = {0};

    ScriptRun run =
        ScriptRun.embedded(
            scratch,
            tier,
            legacyNames,
            interpreter -> {
              int exitCode = interpreter.runScript(program.toString());
              assertions[0] = interpreter.vm().assertions;
              return exitCode;
            });

    assertAsExpected(program, run);
    assertThat(assertions[0] + run.stdout().length()).as("assertions or output").isPositive();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("programs")
  void referenceAgrees(String name) throws Exception {
    Path program = root().resolve(name);
    String difference = header(program, "# embedded only:");
    assumeFalse(difference != null, difference);

    assertAsExpected(program, ScriptRun.onReference(program, scratch));
  }

  private static void assertAsExpected(Path program, ScriptRun run) throws IOException {
    String exitCode = header(program, "# exits with");
    Path output = program.resolveSibling(program.getFileName().toString().replace(".pyro", ".out"));
    assertThat(run.exitCode())
        .as("exit code, with this on standard error:%n%s", run.stderr())
        .isEqualTo(exitCode == null ? 0 : Integer.parseInt(exitCode));
    assertThat(run.stdout()).isEqualTo(Files.exists(output) ? ScriptRun.read(output) : "");
  }

  /** The rest of the opening comment line that starts with {@code prefix}, or null. */
  private static String header(Path program, String prefix) throws IOException {
    return ScriptRun.read(program)
        .lines()
        .takeWhile(line -> line.startsWith("#"))
        .filter(line -> line.startsWith(prefix))
        .map(line -> line.substring(prefix.length()).strip())
        .findFirst()
        .orElse(null);
  }

  static Stream<Arguments> programsInEachTier() throws Exception {
    return programs().stream()
        .flatMap(name -> Stream.of(Tier.values()).map(tier -> Arguments.of(name, tier)));
  }

  static List<String> programs() throws Exception {
    Path root = root();
    try (Stream<Path> files = Files.walk(root)) {
      return files
          .map(file -> root.relativize(file).toString())
          .filter(
              name -> name.endsWith(".pyro") && !name.contains("/_") && !name.contains("/modules/"))
          .sorted()
          .toList();
    }
  }

  private static Path root() throws URISyntaxException {
    return Path.of(ConformanceTest.class.getResource("/conformance").toURI());
  }
}
