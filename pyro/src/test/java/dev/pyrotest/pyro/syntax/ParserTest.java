package dev.pyrotest.pyro.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParserTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '@',
      textBlock =
          """
      a + b * c - d => ((a + (b * c)) - d)
      a * b | c << d => (a * ((b | c) << d))
      a || b && c ?? d => (((a || b) && c) ?? d)
      a == b < c in d => (a == ((b < c) in d))
      -a ** -b ** c => (-(a ** (-(b ** c))))
      try a:f() + b => ((try (a:f())) + b)
      a :? b || c :| d => (a :? (b || c) :| d)
      a.b[c](d)::e => ((((a.b)[c])(d))::e)
      """)
  void operatorsGroupAsInPyro(String text, String grouped) {
    Source source = Sources.source(text);
    assertThat(bracketed(source, Parser.parseExpression(source).value())).isEqualTo(grouped);
  }

  private static String bracketed(Source source, SyntaxNode node) {
    StringBuilder text = new StringBuilder();
    int at = node.span().start();
    for (SyntaxNode child : Nodes.children(node)) {
      text.append(source.text(new Span(at, child.span().start()))).append(bracketed(source, child));
      at = child.span().end();
    }
    String whole = text + source.text(new Span(at, node.span().end()));
    return at == node.span().start() ? whole : "(" + whole + ")";
  }

  @Test
  void literalsHaveTheirValues() {
    Program program =
        Sources.parse(
            "echo 0x_fF, 0o17, 0b101, 010, 1_0.5e1, 2e+, 'é', '\\U0001F525', \"\\x41\\u00e9\\{\\e\", `\\n`;");
    assertThat(Sources.all(program, Expr.Int.class))
        .map(Expr.Int::value)
        .containsExactly(255L, 15L, 5L, 10L);
    assertThat(Sources.all(program, Expr.Real.class))
        .map(Expr.Real::value)
        .containsExactly(105.0, 2.0);
    assertThat(Sources.all(program, Expr.RuneLiteral.class))
        .map(Expr.RuneLiteral::value)
        .containsExactly(0xE9, 0x1F525);
    assertThat(Sources.all(program, Expr.Text.class))
        .map(text -> new String(text.value(), StandardCharsets.UTF_8))
        .containsExactly("Aé\\{\u001B", "\\n");
  }

  @Test
  void anInterpolationMayHoldBracesStringsAndAFormat() {
    Program program = Sources.parse("echo \"a${ {1 = \"${x}\"}[1] ;#>5}\";");
    assertThat(Sources.all(program, Expr.Template.class).get(0).parts())
        .map(Expr.Template.Part::format)
        .containsExactly(null, "#>5");
  }

  @Test
  void capturesPassThroughTheFunctionsInBetween() {
    Program program =
        Sources.parse("def a(x, y, z) { def b() { return def() { x = 1; }; } return try y; }");
    List<Function> functions = Sources.all(program, Function.class);
    List<Variable> locals =
        functions.get(0).parameters().stream().map(Function.Parameter::variable).toList();
    assertThat(functions)
        .map(Function::captures)
        .containsExactly(List.of(), locals.subList(0, 1), locals.subList(0, 1));
    assertThat(locals).map(Variable::isCaptured).containsExactly(true, false, false);
    assertThat(locals).map(Variable::isReassigned).containsExactly(true, false, false);
  }

  @Test
  void aDefaultArgumentSeesTheEnclosingScope() {
    Program program = Sources.parse("def outer(a) { def inner(a, b = a) {} }");
    List<Function> functions = Sources.all(program, Function.class);
    assertThat(Sources.all(program, Thunk.class).get(0).captures())
        .containsExactly(functions.get(0).parameters().get(0).variable());
    assertThat(functions.get(1).captures()).isEmpty();
  }

  @Test
  void aMethodCapturesItsLocalClassAndSuper() {
    Program program = Sources.parse("{ class A extends B { def f() { return A, super:f; } } }");
    assertThat(Sources.all(program, Function.class).get(0).captures())
        .map(Variable::name)
        .containsExactly("A", "super");
  }

  @Test
  void theWordsOfTheExtensionsStayOrdinaryNames() {
    Program program =
        Sources.parse("var test, comptime, const; test(1); comptime = const; test = 'a';");
    assertThat(program.statements()).hasSize(4).noneMatch(Stmt.Test.class::isInstance);
  }

  @Test
  void testBlocksTakeAnyQuotesAndMayDeclareTheirOwnT() {
    Program program = Sources.parse("test \"a\\tb\" { var t; } test 'it\\'s ${x}'\n{ return; }");
    assertThat(Sources.all(program, Stmt.Test.class))
        .map(Stmt.Test::name)
        .containsExactly("a\tb", "it's ${x}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '@',
      textBlock =
          """
      pub comptime const a = 1, b: str = "x"; => ok
      comptime const a = 1; def f() { a = 2; } => 1: invalid assignment to global constant 'a'
      comptime const a; => 1: expected '=' and a value after the name of a 'comptime const'
      { comptime const a = 1; } => 1: invalid use of 'comptime const', only valid at global scope
      { test "a" {} } => 1: invalid use of 'test', only valid at global scope; t:run() starts a subtest
      test "a ${b}" {} => 1: a test's name cannot contain '${'; write '\\${' or use single quotes
      """)
  void extensionsAreChecked(String text, String verdict) {
    assertThat(Sources.verdict(text)).isEqualTo(verdict);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '@',
      textBlock =
          """
      (|1|)
      [|1|]
      -|1|@@
      2 **|1|@@
      2 == 3 < 4 + 5 * 6 & f(|1|)
      "${|1|}"
      def() { if x { echo(|1|); } }
      """)
  void nestingIsBoundedOnASmallStack(String open, String middle, String close) throws Exception {
    IntFunction<String> nested = n -> "echo " + open.repeat(n) + middle + close.repeat(n) + ";";
    assertThat(onSmallStack(nested.apply(400))).isEqualTo("ok");
    assertThat(onSmallStack(nested.apply(20_000)))
        .isEqualTo("1: code is nested too deeply (max: 2000 levels)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      echo 1|+ 1|;
      echo a|:f()|;
      if a {}|else if a {}|else {}
      echo if a { 1 }|else if a { 1 }|else { 1 };
      """)
  void flatChainsHaveAGenerousLimit(String head, String link, String tail) throws Exception {
    assertThat(onSmallStack(head + link.repeat(30_000) + tail)).isEqualTo("ok");
    assertThat(onSmallStack(head + link.repeat(100_001) + tail))
        .isEqualTo("1: too many operations in one chain (max: 100000)");
  }

  @Test
  void nestedChainsAddUp() {
    String chain = " + 1".repeat(60_000);
    assertThat(Sources.verdict("echo (1" + chain + ")" + chain + ";"))
        .contains("too many operations");
    assertThat(Sources.verdict("echo 1" + chain + ", 1" + chain + ";")).isEqualTo("ok");
  }

  private static String onSmallStack(String text) throws Exception {
    FutureTask<String> parse = new FutureTask<>(() -> Sources.verdict(text));
    new Thread(null, parse, "small", 512 << 10).start();
    return parse.get();
  }
}
