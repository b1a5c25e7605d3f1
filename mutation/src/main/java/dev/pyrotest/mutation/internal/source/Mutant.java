package dev.pyrotest.mutation.internal.source;

import dev.pyrotest.pyro.syntax.Span;
import dev.pyrotest.pyro.syntax.Utf8;
import java.io.ByteArrayOutputStream;

/**
 * One small change to a source. A run of it parses the changed text, so that it is exactly what a
 * report describes.
 *
 * @param mutator Stryker's name for this kind of change, if it has one
 * @param span the expression or statement that is changed
 * @param edit the part of it that {@code text} replaces
 * @param region the number of the piece of code that starts whenever the span does
 * @param atLoad whether the span is outside any function
 */
public record Mutant(
    SourceUnderTest source,
    String mutator,
    Span span,
    Span edit,
    String text,
    int region,
    boolean atLoad) {
  /** What stands in place of the span. A space keeps it from joining a keyword beside it. */
  public String replacement() {
    byte[] code = source.bytes();
    String bare =
        Utf8.decode(code, span.start(), edit.start())
            + text
            + Utf8.decode(code, edit.end(), span.end());
    boolean joinsLeft =
        span.start() > 0 && isWordPart(code[span.start() - 1]) && isWordPart(bare.charAt(0));
    boolean joinsRight =
        span.end() < code.length
            && isWordPart(code[span.end()])
            && isWordPart(bare.charAt(bare.length() - 1));
    return (joinsLeft ? " " : "") + bare + (joinsRight ? " " : "");
  }

  private static boolean isWordPart(int c) {
    return c == '_' || c == '$' || Character.isLetterOrDigit(c);
  }

  /** The whole text of the mutated source. */
  public byte[] splice() {
    byte[] code = source.bytes();
    ByteArrayOutputStream spliced = new ByteArrayOutputStream(code.length + text.length());
    spliced.write(code, 0, span.start());
    spliced.writeBytes(Utf8.encode(replacement()));
    spliced.write(code, span.end(), code.length - span.end());
    return spliced.toByteArray();
  }

  public int line() {
    return source.program().source().line(span.start());
  }
}
