package dev.pyrotest.runner.declaration;

import dev.pyrotest.pyro.syntax.Attribute;
import dev.pyrotest.pyro.syntax.Expr;
import dev.pyrotest.pyro.syntax.Parser;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.syntax.SyntaxError;
import dev.pyrotest.pyro.syntax.Utf8;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file's {@code #[expect("text")]}: the file is one test, which passes only if the file does not
 * compile and an error's message contains the text.
 */
public record Expectation(int line, String text) {

  /** Why the file's {@link Declarations#errors} fail this expectation, or null if they meet it. */
  public @Nullable String judge(List<SyntaxError> errors) {
    String wanted = "expected a compile error containing \"" + text + "\", ";
    for (SyntaxError error : errors) {
      if (String.valueOf(error.getMessage()).contains(text)) {
        return null;
      }
    }
    if (errors.isEmpty()) {
      return wanted + "but the file compiles";
    }
    SyntaxError first = errors.get(0);
    return wanted
        + "but line "
        + first.source().line(first.offset())
        + " has: "
        + first.getMessage();
  }

  /** The attribute before the source's first token, or null. The source need not parse. */
  static @Nullable Attribute attributeIn(Source source) {
    for (Attribute attribute : Parser.leadingAttributes(source)) {
      if (attribute.form() == Attribute.Form.EXACT
          && attribute.name().equals(AttributeKind.EXPECT.word())) {
        return attribute;
      }
    }
    return null;
  }

  /** Null if there is no attribute, or a malformed one, which adds to {@code errors}. */
  static @Nullable Expectation read(
      Source source, @Nullable Attribute attribute, List<SyntaxError> errors) {
    if (attribute == null) {
      return null;
    }
    List<Expr> arguments = attribute.arguments();
    if (arguments.size() == 1 && arguments.get(0) instanceof Expr.Text literal) {
      String text = Utf8.decode(literal.value(), 0, literal.value().length);
      return new Expectation(source.line(attribute.span().start()), text);
    }
    errors.add(0, AttributeReader.error(attribute, AttributeKind.EXPECT.usage()).in(source));
    return null;
  }
}
