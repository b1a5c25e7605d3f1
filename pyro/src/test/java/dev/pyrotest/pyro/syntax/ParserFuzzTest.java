package dev.pyrotest.pyro.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ParserFuzzTest {
  private static final String SAMPLE =
      """
      #[expect("x")]
      import a::b::{c, d} as e, f; comptime const g = 0x1F; typedef T m::v[i64]|null;
      pub enum E { A = 1.5e3, B }
      class K extends J { pub var p: str? = 'x'; static var s = {1 = `r`}; def $init(a, b = [1]) { super:$init(*a); } }
      #[retry(3)] #[run_if(g && !h)] test "one" { with (x, y) = K as {p: -1} { assert x.p[0] ** 2, "${y;>4} \\n"; } }
      #[skip("why")]
      def $test_two(t) -> i64 { loop var i = 0; i < 3; i += 1 { if let v = try t:f(); v { break; } else if i { continue; } }
          for z in (1, 2) { echo z :? $str(z) :| def(*r) { return r, t::m ?? if z { 1 } else { 2 }; }; } }
      """;

  @Test
  void anyInputGivesAWellFormedTreeOrALocatedError() {
    assertThat(Sources.verdict(SAMPLE)).isEqualTo("ok");
    Random random = new Random(1);
    int parsed = 0;
    for (int round = 0; round < 20_000; round++) {
      String text = mutated(random);
      Source source =
          Source.ofFile("a.pyro", Path.of("/a.pyro"), text.getBytes(StandardCharsets.ISO_8859_1));
      try {
        Parser.leadingAttributes(source);
        checkSpans(Parser.parse(source), text);
        parsed++;
      } catch (SyntaxError error) {
        assertThat(error.offset()).as(text).isBetween(0, source.bytes().length);
      }
    }
    assertThat(parsed).as("the mutants that still parse").isGreaterThan(1000);
  }

  private static String mutated(Random random) {
    StringBuilder text = new StringBuilder(SAMPLE);
    for (int edits = 1 + random.nextInt(2); edits > 0 && !text.isEmpty(); edits--) {
      int at = random.nextInt(text.length());
      int from = random.nextInt(SAMPLE.length() - 12);
      switch (random.nextInt(7)) {
        case 0 -> text.setLength(at);
        case 1 -> text.setCharAt(at, (char) random.nextInt(256));
        case 2, 3 -> text.delete(at, at + 1 + random.nextInt(6));
        default -> text.insert(at, SAMPLE, from, from + 1 + random.nextInt(12));
      }
    }
    return text.toString();
  }

  private static void checkSpans(Program program, String text) {
    for (SyntaxNode node : Nodes.all(program)) {
      int at = node.span().start();
      for (SyntaxNode child : Nodes.children(node)) {
        if (child.span().start() < at || child.span().end() > node.span().end()) {
          throw new AssertionError(
              "a node lies outside its parent or before its sibling in " + text);
        }
        at = child.span().end();
      }
    }
  }
}
