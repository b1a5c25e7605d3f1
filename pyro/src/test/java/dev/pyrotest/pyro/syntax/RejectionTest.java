package dev.pyrotest.pyro.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What the reference says about sources at the edge of the language. With {@code PYRO_BIN}, it is
 * asked too.
 */
class RejectionTest {
  private static final String CASES =
      """
      echo 1 +~n~n => 1: unexpected end of input, expected an expression
      echo 1 "a~nb"; => 2: expected ';' after echo statement
      echo 9223372036854775808~n@; => 2: unexpected character '@' in input
      echo 9223372036854775808; => 1: invalid integer literal (out of range)
      echo 0x; => 1: invalid hex literal (zero digits)
      echo 0x00000000000000000; => 1: too many digits in hex literal (max: 16)
      echo 1e-320; => 1: invalid floating-point literal (out of range)
      echo 0e-999; => ok
      echo 'ab'; => 1: invalid character literal (too many bytes)
      echo '\\ud800'; => 1: invalid character literal (not utf-8)
      echo "~n\\q"; => 2: invalid escape sequence \\q
      echo "\\é"; => 1: invalid escape sequence \\(0xFFFFFFC3)
      echo "\\u12"; => 1: invalid escape sequence, \\u must be followed by 4 hexadecimal digits
      echo é; => 1: unexpected byte value (0xC3) in input
      echo `a~nb => 2: unterminated raw string literal, opened in line 1
      echo "${1}a => 1: unterminated string literal
      echo "${1;d => 1: unterminated format specifier
      a + b = 1; => 1: invalid assignment target
      f(a::b = 1); => 1: invalid assignment to 'b', cannot assign to module members
      if a = 1 {} => 1: invalid assignment in 'if' condition, wrap the assignment in '()' to allow
      echo a :? b :| c :? d :| e; => 1: the ternary operator cannot be nested
      f(*a, b); => 1: unpacked argument must be last argument
      $str(1, 2); => 1: expected ')' after argument in call to $str()
      echo {1, 2 = 3}; => 1: expected '}' after set literal
      { var f = def() { f(); }; } => 1: can't access local 'f' in initializing expression
      { enum E { A = E } } => 1: can't access local 'E' in initializing expression
      { var _, _; var a; { var a; } } => ok
      for (a, a) in b { var a; } => 1: 'a' has already been declared in this scope
      { let a; def f() { a +=~n1; } } => 2: invalid assignment to constant 'a'
      a = 1;~na = 2;~nlet a; => 2: invalid assignment to global constant 'a'
      loop { def f() { break; } } => 1: invalid use of 'break' outside a loop
      class A { static def f() { self; } } => 1: invalid use of 'self' in a static method
      class A { var a = self; static def f() { try self; } } => ok
      class A { def f() { super:f(); } } => 1: invalid use of 'super' in a class with no superclass
      class A { def $init() { return 1; } } => 1: can't return a value from an initializer
      class A { static let a; } => 1: expected field or method declaration after 'static'
      def f(a = 1, *b) {} => 1: missing default value for parameter
      def f(*a = 1) {} => 1: a variadic function cannot have default argument values
      def f(a: m::v?[(i64)|null](str) -> f()) -> null {} => ok
      { pub var a; } => 1: invalid use of 'pub', only valid at global scope
      import a::{b, c} as d; => 1: alias and member numbers do not match in import statement
      enum E {} => 1: invalid enum declaration: zero values
      test "a"; => 1: expected ';' after expression
      """;

  static Stream<Arguments> cases() {
    Stream<Arguments> written =
        CASES
            .lines()
            .map(line -> line.replace("~n", "\n").split(" => ", 2))
            .map(parts -> Arguments.of(parts[0], parts[1]));
    return Stream.of(
            written,
            limit("f(%s);", 255, "too many arguments (max: 255)"),
            limit("def f(%s) {}", 255, "too many parameters (max: 255)"),
            limit("echo %s;", 255, "too many arguments for 'echo' (max: 255)"),
            limit("def f() { return %s; }", 255, "too many arguments for 'return' (max: 255)"),
            limit("{ var %s; }", 255, "too many local variables in scope (max: 256)"),
            limit("for i in v { var %s; }", 253, "too many local variables in scope (max: 256)"),
            limit("var (%s) = v;", 16, "too many variable names to unpack (max: 16)"),
            limit("for (%s) in v {}", 12, "too many variable names to unpack (max: 12)"),
            limit("with (%s) = v {}", 16, "too many variable names to unpack (max: 16)"),
            limit(
                "{ var %1$s; def f(x, y, z) { def g() { [x, y, z, %1$s]; } } }",
                253, "too many closure variables in function (max: 256)"))
        .flatMap(cases -> cases);
  }

  private static Stream<Arguments> limit(String template, int max, String message) {
    return Stream.of(
        Arguments.of(template.formatted(names(max)), "ok"),
        Arguments.of(template.formatted(names(max + 1)), "1: " + message));
  }

  private static String names(int count) {
    return IntStream.range(0, count).mapToObj(i -> "a" + i).collect(Collectors.joining(", "));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theParserSaysSo(String text, String verdict) {
    assertThat(Sources.verdict(text)).isEqualTo(verdict);
  }

  @ParameterizedTest
  @MethodSource("cases")
  @EnabledIfEnvironmentVariable(named = "PYRO_BIN", matches = ".+")
  void theReferenceSaysSo(String text, String verdict, @TempDir Path folder) throws Exception {
    Path file = Files.writeString(folder.resolve("a.pyro"), text);
    Process check = new ProcessBuilder(System.getenv("PYRO_BIN"), "check", file.toString()).start();
    String said = new String(check.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(
            check.waitFor() == 0
                ? "ok"
                : said.replace(file + ":", "").replace("\n  syntax error", "").strip())
        .isEqualTo(verdict);
  }
}
