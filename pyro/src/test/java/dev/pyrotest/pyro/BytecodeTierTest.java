package dev.pyrotest.pyro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.pyrotest.pyro.runtime.Builtin;
import dev.pyrotest.pyro.runtime.Closure;
import dev.pyrotest.pyro.runtime.Interrupt;
import dev.pyrotest.pyro.runtime.PyroModule;
import dev.pyrotest.pyro.runtime.Tier;
import dev.pyrotest.pyro.syntax.BinaryOperator;
import dev.pyrotest.pyro.syntax.Parser;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.syntax.Utf8;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BytecodeTierTest {
  @TempDir Path folder;

  @AfterEach
  void restoreThreshold() {
    System.clearProperty(Tier.THRESHOLD_PROPERTY);
  }

  private void afterRunning(String code, Tier tier, BiConsumer<Interpreter, PyroModule> check)
      throws Exception {
    ScriptRun.embedded(
        folder,
        tier,
        false,
        interpreter -> {
          var module = new PyroModule();
          interpreter.runMain(Parser.parse(Source.ofCode("main.pyro", Utf8.encode(code))), module);
          check.accept(interpreter, module);
          return 0;
        });
  }

  private List<Tier> tiersOf(String code, Tier tier, String... functions) throws Exception {
    List<Tier> tiers = new ArrayList<>();
    afterRunning(
        code,
        tier,
        (interpreter, module) -> {
          for (String name : functions) {
            tiers.add(interpreter.tierOf((Closure) module.get(name)));
          }
        });
    return tiers;
  }

  @Test
  void eachModeCompilesWhatItPromises() throws Exception {
    String code =
        """
        def cold() { return 1; }
        def hot() { return 1; }
        def once() { for i in $range(10000) { hot(); } }
        cold();
        once();
        """;
    assertThat(tiersOf(code, Tier.JIT, "cold", "hot", "once"))
        .containsExactly(Tier.INTERP, Tier.JIT, Tier.JIT);
    assertThat(tiersOf(code, Tier.AOT, "cold", "hot", "once")).containsOnly(Tier.AOT);
    assertThat(tiersOf(code, Tier.INTERP, "cold", "hot", "once")).containsOnly(Tier.INTERP);
  }

  @Test
  void aFunctionTooLargeForAMethodStaysInterpreted() throws Exception {
    for (int statements : List.of(1000, 1300, 5000)) {
      String code =
          "def large(n) {"
              + "n = n * 1 + 1;".repeat(statements)
              + "return n; }\n"
              + "assert large(0) == "
              + statements
              + ";";
      assertThat(tiersOf(code, Tier.AOT, "large")).containsExactly(Tier.INTERP);
    }
  }

  @ParameterizedTest
  @EnumSource(Tier.class)
  void anInterruptStopsALoopInsideTryAtItsLine(Tier tier) throws Exception {
    String code =
        """
        def spin(stop) {
            var rounds = 0;
            loop {
                rounds += 1;
                if rounds == 10000 { stop(); }
            }
        }
        def guarded(stop) { return try spin(stop); }
        """;
    afterRunning(
        code,
        tier,
        (interpreter, module) -> {
          Builtin stop =
              Builtin.of0(
                  "stop",
                  (vm, self) -> {
                    vm.interrupt("time is up");
                    return self;
                  });
          Interrupt stopped =
              catchThrowableOfType(
                  Interrupt.class, () -> interpreter.call(module.get("guarded"), stop));
          assertThat(stopped.trace().frames())
              .extracting(frame -> frame.name() + ":" + frame.line())
              .containsExactly("spin:3", "guarded:8");
        });
  }

  /** Each expression is compiled for one pair of operands, and then meets every other pair. */
  @Test
  void codeCompiledForOneKindOfValueIsRightForAllOthers() throws Exception {
    List<String> expressions =
        new ArrayList<>(List.of("-a", "a[b]", "a(b)", "a:count()", "a.x", "a + (a = b)", "a ?? b"));
    expressions.addAll(List.of("a:get(b)", "(a.x = b) + a.x + a:get(1)", "a:values():count()"));
    for (BinaryOperator operator : BinaryOperator.values()) {
      if (operator != BinaryOperator.WRAPPING_ADD) {
        expressions.add("a " + operator.symbol() + " b");
      }
    }
    var code =
        new StringBuilder(
            """
            class Point { pub var x = 1; def $init(x) { self.x = x; } pub def get(n) { return self.x + n; } }
            class Other { var y = 0; pub var x = 5; pub def get(n) { return self.x - n; } }
            var pool = [0, 1, -1, 3, 9007199254740993, 9223372036854775807, -9223372036854775807 - 1,
                0.0, -2.5, 9007199254740992.0, $f64("nan"), $f64("inf"), null, true, Point, $type];
            var others = ["ab", [1, 2], (1, 2), Point(2), Other(), {1 = 2}];
            var training = [(3, 2), (1.5, 2.5), (3, 2.5), (1.5, 2), ([5, 6], 1), (Point, 1),
                (Point(1), 1), ($type, 1)];
            def show(f, a, b) {
                var result = try f(a, b);
                if $is_err(result) { echo result, result["line"]; return; }
                echo $is_f64(result) && result != result :? "nan" :| $debug(result);
            }
            def examine(f, pair) {
                for _ in $range(3) { show(f, pair[0], pair[1]); }
                for a in pool { for b in pool { show(f, a, b); } }
                for a in others { show(f, a, 1); show(f, 1, a); }
            }
            """);
    for (String expression : expressions) {
      for (int pair = 0; pair < 8; pair++) {
        code.append(
            "examine(def(a, b) { var c = %s; return c; }, training[%d]);\n"
                .formatted(expression, pair));
      }
    }
    Files.writeString(folder.resolve("main.pyro"), code);
    System.setProperty(Tier.THRESHOLD_PROPERTY, "2");
    ScriptRun tree = ScriptRun.embedded(folder, Tier.INTERP, false, i -> i.runScript("main.pyro"));
    assertThat(tree.stderr()).isEmpty();
    for (Tier tier : List.of(Tier.JIT, Tier.AOT)) {
      ScriptRun compiled = ScriptRun.embedded(folder, tier, false, i -> i.runScript("main.pyro"));
      assertThat(compiled.stdout().lines().toList()).isEqualTo(tree.stdout().lines().toList());
    }
  }
}
