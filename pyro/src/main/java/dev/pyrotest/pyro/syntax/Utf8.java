package dev.pyrotest.pyro.syntax;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;

/**
 * Converts between Pyro's byte strings and Java's strings without loss. A byte that is not valid
 * UTF-8 becomes a lone surrogate in U+DC80..U+DCFF, and converts back to that byte.
 */
public final class Utf8 {
  private static final int ESCAPE_BASE = 0xDC00;

  private Utf8() {}

  public static String decode(byte[] bytes, int start, int end) {
    String text = new String(bytes, start, end - start, StandardCharsets.UTF_8);
    if (text.indexOf('\uFFFD') < 0) {
      return text;
    }
    StringBuilder out = new StringBuilder(end - start);
    int at = start;
    while (at < end) {
      int length = sequenceLength(bytes, at, end);
      if (length == 0) {
        out.append((char) (ESCAPE_BASE | (bytes[at++] & 0xFF)));
      } else if (length == 1) {
        out.append((char) bytes[at++]);
      } else {
        out.append(new String(bytes, at, length, StandardCharsets.UTF_8));
        at += length;
      }
    }
    return out.toString();
  }

  /** The length of the well-formed sequence at {@code at}, or 0 if there is none. */
  static int sequenceLength(byte[] bytes, int at, int end) {
    int lead = bytes[at] & 0xFF;
    if (lead < 0x80) {
      return 1;
    }
    int length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    if (lead < 0xC2 || lead > 0xF4 || at + length > end) {
      return 0;
    }
    int low = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
    int high = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
    for (int i = 1; i < length; i++) {
      int next = bytes[at + i] & 0xFF;
      if (next < low || next > high) {
        return 0;
      }
      low = 0x80;
      high = 0xBF;
    }
    return length;
  }

  public static byte[] encode(String text) {
    ByteArrayOutputStream out = null;
    int plainFrom = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ((c & 0xFF80) == (ESCAPE_BASE | 0x80)
          && (i == 0 || !Character.isHighSurrogate(text.charAt(i - 1)))) {
        if (out == null) {
          out = new ByteArrayOutputStream(text.length());
        }
        out.writeBytes(text.substring(plainFrom, i).getBytes(StandardCharsets.UTF_8));
        out.write(c & 0xFF);
        plainFrom = i + 1;
      }
    }
    if (out == null) {
      return text.getBytes(StandardCharsets.UTF_8);
    }
    out.writeBytes(text.substring(plainFrom).getBytes(StandardCharsets.UTF_8));
    return out.toByteArray();
  }

  /** The bytes of a rune. Like Pyro, this encodes surrogates and values past U+10FFFF too. */
  public static byte[] encode(int rune) {
    int length = rune < 0 || rune > 0xFFFF ? 4 : rune > 0x7FF ? 3 : rune > 0x7F ? 2 : 1;
    byte[] bytes = new byte[length];
    int rest = rune;
    for (int i = length - 1; i > 0; i--) {
      bytes[i] = (byte) (0x80 | (rest & 0x3F));
      rest >>>= 6;
    }
    bytes[0] = (byte) (length == 1 ? rest : (0xFF00 >> length) | (rest & (0x7F >> length)));
    return bytes;
  }
}
