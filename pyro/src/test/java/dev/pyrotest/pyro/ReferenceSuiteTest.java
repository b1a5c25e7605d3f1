package dev.pyrotest.pyro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.pyrotest.pyro.runtime.Closure;
import dev.pyrotest.pyro.runtime.Diagnostics;
import dev.pyrotest.pyro.runtime.Err;
import dev.pyrotest.pyro.runtime.Global;
import dev.pyrotest.pyro.runtime.PyroModule;
import dev.pyrotest.pyro.runtime.Tier;
import dev.pyrotest.pyro.runtime.Unwind;
import dev.pyrotest.pyro.syntax.Parser;
import dev.pyrotest.pyro.syntax.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs Pyro's own tests, in the checkout that {@code PYRO_REF} names, as {@code pyro test} does.
 */
@EnabledIfEnvironmentVariable(named = "PYRO_REF", matches = ".+")
class ReferenceSuiteTest {
  private static final Set<String> ABOUT_THE_C_IMPLEMENTATION =
      Set.of("embedded_files.pyro", "embedded_modules.pyro", "std_lib_pyro.pyro");

  @ParameterizedTest(name = "{0} in {1}")
  @MethodSource("filesInEachTier")
  void filePasses(String name, Tier tier) throws Exception {
    assumeFalse(ABOUT_THE_C_IMPLEMENTATION.contains(name), "tests the C implementation's insides");
    Path checkout = ScriptRun.pathFrom("PYRO_REF");
    Path file = checkout.resolve("tests").resolve(name);
    Source source = Source.ofFile("./tests/" + name, file, Files.readAllBytes(file));
    List<String> failures = new ArrayList<>();

    ScriptRun.embedded(
        checkout, tier, false, interpreter -> runTests(interpreter, source, failures));

    assertThat(failures).isEmpty();
  }

  private static int runTests(Interpreter interpreter, Source source, List<String> failures) {
    PyroModule module = new PyroModule();
    try {
      interpreter.runMain(Parser.parse(source), module);
      for (Global member : List.copyOf(module.members())) {
        if (member.name().startsWith("$test_")
            && member.value instanceof Closure test
            && interpreter.call(test) instanceof Err err) {
          failures.add(member.name() + " returned the error '" + err.message() + "'");
        }
      }
    } catch (Unwind unwind) {
      failures.add(Diagnostics.describe(unwind));
    }
    return failures.size();
  }

  static Stream<Arguments> filesInEachTier() throws IOException {
    try (Stream<Path> files = Files.list(ScriptRun.pathFrom("PYRO_REF").resolve("tests"))) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".pyro"))
          .sorted()
          .toList()
          .stream()
          .flatMap(name -> Stream.of(Tier.values()).map(tier -> Arguments.of(name, tier)));
    }
  }
}
