package dev.pyrotest.pyro;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pyrotest.pyro.internal.builtin.Builtins;
import dev.pyrotest.pyro.runtime.Tier;
import dev.pyrotest.pyro.runtime.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds for all builtins at once. Each one's results are for {@link ConformanceTest}. */
class BuiltinsTest {
  /** Calls every method of a fresh value of each type with awkward arguments. */
  private static final String SWEEP =
      """
      def stack() { var s = $stack(); s:push(1); return s; }
      def queue() { var q = $queue(); q:enqueue(1); return q; }
      enum Side { Left }
      let max = 9223372036854775807;
      def values() {
          return [
              null, 0, -1, 1 << 32, max, -max - 1, 0.5, $rune(0xFFFF_FFFF), "", "a{\\xC3", $buf("a"),
              (1, 2), [], [2, 1], stack(), queue(), {1 = 2}, {1}, $range(2), $err(), $bool, Side,
          ];
      }
      def sweep(fetch) {
          try fetch()();
          for first in values():filter(def(value) { return !$is_err(value); }) {
              try fetch()(first);
              try fetch()($err(), first);
              for second in [null, 0, -1, 1 << 32, max, -max - 1, "", "a"] {
                  try fetch()(first, second);
                  calls += 1;
              }
          }
      }
      var calls = 0;
      for index in $range(values():count()) {
          for name in $methods(values()[index]) {
              sweep(def() { return $method(values()[index], name); });
          }
      }
      for function in [$i64, $f64, $rune, $buf, $vec, $set, $iter, $range, $err, $fmt, $debug, $hash,
              $add, $sub, $mul, $panic, $exec, $eval, $field, $fields, $method, $is_instance_of] {
          sweep(def() { return function; });
      }
      assert calls > 30_000;
      """;

  @TempDir Path directory;

  @ParameterizedTest
  @EnumSource
  void typeHasExactlyTheMethodsThatItLists(Type type) {
    Builtins builtins = new Builtins();
    Set<String> namesOfAllTypes = new TreeSet<>();
    for (Type other : Type.values()) {
      namesOfAllTypes.addAll(Builtins.methodNames(other));
    }

    assertThat(namesOfAllTypes)
        .filteredOn(name -> builtins.method(type, name) != null)
        .containsExactlyInAnyOrderElementsOf(Builtins.methodNames(type))
        .allMatch(name -> builtins.method(type, name).name().equals(name));
  }

  @Test
  void wrongArgumentsPanicAndNeverThrow() throws Exception {
    assertThat(run(SWEEP, Duration.ofDays(1))).isEqualTo(new ScriptRun(0, "", ""));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "endless:count()",
        "endless:skip_first(1 << 61)",
        "endless:filter($is_null):next()",
        "endless:map($is_null):to_set()",
        "endless:reduce($mul, 0)",
        "endless:product()",
        "('a' * 30_000_000):contains('a' * 15_000_000 + 'b')",
        "$vec(1_000_000, 'a' * 9_000_000):contains('a' * 8_999_999 + 'b')"
      })
  void longRunningBuiltinCanBeInterrupted(String expression) throws Exception {
    ScriptRun run =
        run("var endless = $range(1 << 62); try " + expression + ";", Duration.ofMillis(100));

    // Of the ways to end with 1, only an interrupt prints nothing.
    assertThat(run).isEqualTo(new ScriptRun(1, "", ""));
  }

  @ParameterizedTest
  @CsvSource({
    "$char(97), write $rune",
    "$is_char(1), write $is_rune",
    "$is_mod(1), write $is_module",
    "$stdout(), write $stdout without the parentheses",
    "$stderr(), write $stderr without the parentheses",
    "$stdin(), write $stdin without the parentheses"
  })
  void legacyNameWithoutTheFlagGivesTodaysSpelling(String call, String hint) throws Exception {
    ScriptRun run = run(call + ";", Duration.ofDays(1));

    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.stderr()).contains(hint, "--legacy-names");
  }

  private ScriptRun run(String code, Duration timeLimit) throws Exception {
    Files.writeString(directory.resolve("script.pyro"), code);
    return ScriptRun.embedded(
        directory,
        Tier.INTERP,
        false,
        interpreter -> {
          CompletableFuture.delayedExecutor(timeLimit.toMillis(), TimeUnit.MILLISECONDS)
              .execute(() -> interpreter.vm().interrupt("time is up"));
          return interpreter.runScript("script.pyro");
        });
  }
}
