package dev.pyrotest.pyro.syntax;

import dev.pyrotest.support.TextDecoding;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Pyro source text, as bytes, with the name that messages show for it. */
public final class Source {
  private final String name;
  private final @Nullable Path file;
  private final byte[] bytes;
  private final int[] lineStarts;
  private final @Nullable String encodingProblem;

  private Source(String name, @Nullable Path file, byte[] bytes, @Nullable String encodingProblem) {
    this.encodingProblem = encodingProblem;
    this.name = name;
    this.file = file;
    this.bytes = bytes;
    int lines = 1;
    for (byte b : bytes) {
      lines += b == '\n' ? 1 : 0;
    }
    lineStarts = new int[lines];
    for (int i = 0, line = 1; i < bytes.length; i++) {
      if (bytes[i] == '\n') {
        lineStarts[line++] = i + 1;
      }
    }
  }

  /** Code that is in no file of the user's, such as the argument of {@code $exec}, taken as is. */
  public static Source ofCode(String name, byte[] code) {
    return new Source(name, null, code, null);
  }

  /**
   * The content of the file at the absolute path {@code file}, as an editor saved it. A byte order
   * mark, UTF-16 and CRLF make no difference; an encoding that cannot be read is a syntax error
   * once the source is parsed.
   */
  public static Source ofFile(String name, Path file, byte[] content) {
    SavedText text = SavedText.of(content);
    return new Source(name, file, text.bytes(), text.problem());
  }

  void checkEncoding() {
    if (encodingProblem != null) {
      throw new SyntaxError(this, 0, encodingProblem);
    }
  }

  public String name() {
    return name;
  }

  /** The absolute path, or null for the standard library and for code from a string. */
  public @Nullable Path file() {
    return file;
  }

  /** The text that spans refer to. Callers must not change it. */
  public byte[] bytes() {
    return bytes;
  }

  /** The line, counted from 1, that holds the byte at {@code offset}. */
  public int line(int offset) {
    int found = Arrays.binarySearch(lineStarts, offset);
    return found >= 0 ? found + 1 : -found - 1;
  }

  /** The column, in characters counted from 1, of the byte at {@code offset}. */
  public int column(int offset) {
    String before = Utf8.decode(bytes, lineStarts[line(offset) - 1], offset);
    return before.codePointCount(0, before.length()) + 1;
  }

  /** A line without its line break, as people read it even if it is in a legacy code page. */
  public String lineText(int line) {
    int end = line < lineStarts.length ? lineStarts[line] - 1 : bytes.length;
    return TextDecoding.decode(bytes, lineStarts[line - 1], end);
  }

  /** Text from this source's strings as its author sees it, if it is in a legacy code page. */
  public String readable(String text) {
    if (StandardCharsets.UTF_8.newEncoder().canEncode(text)) {
      return text;
    }
    // In a UTF-8 file, such bytes come from escapes and stand for no character.
    boolean utf8 =
        StandardCharsets.UTF_8.newEncoder().canEncode(Utf8.decode(bytes, 0, bytes.length));
    byte[] raw = Utf8.encode(text);
    return utf8 ? text : TextDecoding.decode(raw, 0, raw.length);
  }

  public String text(Span span) {
    return Utf8.decode(bytes, span.start(), span.end());
  }
}
