package dev.pyrotest.runner.internal.testing.declaration;

import dev.pyrotest.pyro.internal.syntax.Source;
import dev.pyrotest.pyro.internal.syntax.SyntaxError;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file's {@code #[expect("text")]}: the file is one test, which passes only if the file does not
 * compile and an error's message contains the text.
 */
public record Expectation(int line, String text) {
  static final String NAME = "expect";
  static final String MISPLACED = "belongs at the head of a file, once, before any code";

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

  /**
   * The offset of the attribute among the comments that open the source, or -1. It is found in the
   * text, because a file that has one is not meant to parse.
   */
  static int offsetIn(Source source) {
    byte[] bytes = source.bytes();
    int at = skipSpace(bytes, 0);
    while (at < bytes.length && bytes[at] == '#') {
      if (startsWith(bytes, at, "#[" + NAME)) {
        int next = skipSpace(bytes, at + NAME.length() + 2);
        if (startsWith(bytes, next, "(") || startsWith(bytes, next, "]")) {
          return at;
        }
      }
      while (at < bytes.length && bytes[at] != '\n') {
        at++;
      }
      at = skipSpace(bytes, at);
    }
    return -1;
  }

  /** Reads the attribute at an offset that {@link #offsetIn} gave. */
  static Expectation read(Source source, int offset) throws DeclarationError {
    int line = source.line(offset);
    String rest = source.lineText(line).strip().substring(NAME.length() + 2).strip();
    String argument = rest.startsWith("(") ? rest.substring(1).strip() : "";
    StringBuilder text = new StringBuilder();
    int end = unquote(argument, text);
    if (end < 0 || text.isEmpty() || !argument.substring(end).replace(" ", "").startsWith(")]")) {
      throw new DeclarationError(
          offset, "#[expect] takes one string, as in #[expect(\"part of the message\")]");
    }
    return new Expectation(line, text.toString());
  }

  /** Copies the content of the string literal that opens {@code code}; returns its end, or -1. */
  private static int unquote(String code, StringBuilder content) {
    char quote = code.isEmpty() ? ' ' : code.charAt(0);
    if (quote != '"' && quote != '\'' && quote != '`') {
      return -1;
    }
    for (int at = 1; at < code.length(); at++) {
      if (code.charAt(at) == quote) {
        return at + 1;
      } else if (code.charAt(at) == '\\' && quote != '`' && at + 1 < code.length()) {
        at++;
      }
      content.append(code.charAt(at));
    }
    return -1;
  }

  private static int skipSpace(byte[] bytes, int from) {
    int at = from;
    while (at < bytes.length && bytes[at] >= 0 && bytes[at] <= ' ') {
      at++;
    }
    return at;
  }

  private static boolean startsWith(byte[] bytes, int at, String ascii) {
    for (int i = 0; i < ascii.length(); i++) {
      if (at + i >= bytes.length || bytes[at + i] != ascii.charAt(i)) {
        return false;
      }
    }
    return true;
  }
}
