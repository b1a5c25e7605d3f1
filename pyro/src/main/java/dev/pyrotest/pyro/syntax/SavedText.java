package dev.pyrotest.pyro.syntax;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A file's content as UTF-8 with LF line ends and no byte order mark, however an editor saved it.
 *
 * @param problem why the file cannot be trusted as source, in which case the bytes are a best guess
 */
@SuppressWarnings("ArrayRecordComponent") // Handed straight to a Source, and never compared.
record SavedText(byte[] bytes, @Nullable String problem) {
  static SavedText of(byte[] content) {
    if (startsWith(content, 0xEF, 0xBB, 0xBF)) {
      return new SavedText(withLf(Arrays.copyOfRange(content, 3, content.length)), null);
    } else if (startsWith(content, 0xFF, 0xFE, 0, 0) || startsWith(content, 0, 0, 0xFE, 0xFF)) {
      return decoded(content, Charset.forName("UTF-32"), "the file is UTF-32; save it as UTF-8");
    } else if (startsWith(content, 0xFF, 0xFE) || startsWith(content, 0xFE, 0xFF)) {
      return decoded(
          content,
          StandardCharsets.UTF_16,
          content.length % 2 == 0 ? null : "the file is UTF-16 but ends in half a character");
    } else if (content.length >= 2 && (content[0] == 0) != (content[1] == 0)) {
      return decoded(
          content,
          content[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE,
          "the file seems to be UTF-16 without a byte order mark; save it as UTF-8");
    }
    return new SavedText(withLf(content), null);
  }

  private static SavedText decoded(byte[] content, Charset charset, @Nullable String problem) {
    return new SavedText(
        withLf(new String(content, charset).getBytes(StandardCharsets.UTF_8)), problem);
  }

  private static boolean startsWith(byte[] content, int... mark) {
    for (int i = 0; i < mark.length; i++) {
      if (i == content.length || content[i] != (byte) mark[i]) {
        return false;
      }
    }
    return true;
  }

  /** A lone CR ends a line only in a file without any LF. */
  private static byte[] withLf(byte[] text) {
    String latin = new String(text, StandardCharsets.ISO_8859_1);
    if (latin.indexOf('\r') < 0) {
      return text;
    }
    String lineEnd = latin.indexOf('\n') < 0 ? "\r" : "\r\n";
    return latin.replace(lineEnd, "\n").getBytes(StandardCharsets.ISO_8859_1);
  }
}
