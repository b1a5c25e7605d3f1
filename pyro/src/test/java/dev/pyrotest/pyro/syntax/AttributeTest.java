package dev.pyrotest.pyro.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AttributeTest {
  /**
   * Each function with its attributes, then the strays. {@code !} is malformed, {@code ?} loose or
   * detached.
   */
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '@',
      textBlock =
          """
      @#[skip] test "a" {}@ => a[skip] []
      @#[retry(3)] #[timeout(1)] # why~n~n# more~n#[skip("]")]~ndef $test_a() {}@ => $test_a[retry, timeout, skip] []
      @#[skip] test 'a' {} #[must_panic] test 'b'~n{}@ => a[skip] b[must_panic] []
      @#[ skip ] pub def $test_a() {}@ => $test_a[skip] []
      @class A {~n#[test_helper] static def f() {}~n}@ => f[test_helper] []
      @#[skpi]~ntest "a" {}@ => a[skpi] []
      @#[skpi] test "a" {}@ => a[skpi] []
      @#[must-panic] def $test_a() {}@ => $test_a[must-panic] []
      @#[must panic]~ntest "a" {}@ => a[must!?] []
      @#[retry(3]~ntest "a" {}@ => a[retry!] []
      @#[retry 3]~ntest "a" {}@ => a[retry!?] []
      @#[retry(3) test "a" {}@ => a[retry!] []
      @#[skip("why)] test "a" {}@ => a[skip!] []
      @#[skip, retry(3)]~ntest "a" {}@ => a[skip!?] []
      @#[skip] too slow~ntest "a" {}@ => a[skip!?] []
      @#[skip] def f() {}@ => [skip?]
      @#[skip]~nvar a;@ => [skip]
      @#[skip] var a;@ => [skip?]
      @test "a" { #[skip]~n}~n#[retry(1)]@ => a[] [skip?, retry]
      @var a; #[skip]~ntest "a" {}@ => a[] [skip?]
      @class A {~n#[skip]~ndef $test_a() {}~n#[retry(1)]~nvar a;~n}@ => $test_a[skip] [retry]
      @#[todo] def old() {}@ => [todo?]
      @#[todo] #[test_helper] def old() {}@ => [todo?, test_helper?]
      @#[todo]~ndef f() {}@ => f[todo] []
      @#[1, 2, 3]~n#[a, b]~n#[see the notes]~n#[note] it's fine~ntest "a" {}@ => a[a!?, see!?, note!?] []
      @var a; #[note]~ntest "a" {}@ => a[] [note?]
      @#[todo] test "the thing" later@ => [todo!?]
      @def f() {~n#[todo] test "a" {}~n}@ => f[] [todo?]
      @#[skip] ahead if you know this~n#[timeout, retries]~nvar a;@ => [skip!?, timeout!?]
      @echo "${1}", `~n#[skip] test "a" {}`;~n#[skpi] test "b" {}@ => b[skpi] []
      """)
  void whatLooksLikeAnAttributeReachesTheTree(String text, String expected) {
    Program program = Sources.parse(text.replace("~n", "\n"));
    String functions =
        Sources.all(program, Function.class).stream()
            .map(f -> f.name() + names(f.attributes()) + " ")
            .collect(Collectors.joining());
    assertThat(functions + names(program.strayAttributes())).isEqualTo(expected);
  }

  private static List<String> names(List<Attribute> attributes) {
    List<Attribute.Form> doubtful = List.of(Attribute.Form.LOOSE, Attribute.Form.DETACHED);
    return attributes.stream()
        .map(
            a ->
                a.name()
                    + (a.problem() == null ? "" : "!")
                    + (doubtful.contains(a.form()) ? "?" : ""))
        .toList();
  }

  @Test
  void leadingAttributesAreReadFromASourceThatDoesNotParse() {
    List<Attribute> found =
        Parser.leadingAttributes(Sources.source("#!/bin/pyro\n#[expect(\"unexpected\")]\n@"));
    assertThat(names(found)).containsExactly("expect");
    assertThat(found.get(0).arguments()).singleElement().isInstanceOf(Expr.Text.class);
  }
}
