package dev.pyrotest.lcov.tools;

import dev.pyrotest.lcov.LcovFormatException;
import dev.pyrotest.support.DisplayText;
import dev.pyrotest.support.TextDecoding;
import java.util.regex.Pattern;

/** A cursor over the comma-separated fields of the current record. */
final class Fields {
  private static final int QUOTED_LENGTH = 60;

  private final LineReader line;
  private final String name;

  /** Where the next field starts; past {@link #end} when there is none. */
  private int position;

  private int end;
  private int fieldStart;
  private int fieldEnd;

  Fields(LineReader line, String name) {
    this.line = line;
    this.name = name;
  }

  /**
   * Starts on a new record, and returns its tag as one byte for each letter, or 0 if it has none.
   */
  long tag() {
    byte[] bytes = line.bytes;
    end = line.end;
    long tag = 0;
    int i = line.start;
    for (int last = Math.min(end, i + 7); i < last && bytes[i] >= 'A' && bytes[i] <= 'Z'; i++) {
      tag = (tag << 8) | bytes[i];
    }
    while (i < end && LineReader.isBlank(bytes[i])) {
      i++;
    }
    position = i + 1;
    return i < end && bytes[i] == ':' ? tag : 0;
  }

  /** Selects the next field, and returns false if it is missing or empty. */
  boolean next() {
    byte[] bytes = line.bytes;
    int comma = position;
    while (comma < end && bytes[comma] != ',') {
      comma++;
    }
    select(position, Math.min(comma, end));
    position = comma + 1;
    return fieldStart < fieldEnd;
  }

  /** Selects all that is left, commas included, and returns false if that is nothing. */
  boolean rest() {
    select(position, end);
    position = end + 1;
    return fieldStart < fieldEnd;
  }

  /** Selects and takes off the last field, and returns false if that would leave no other. */
  boolean last() {
    int comma = end - 1;
    while (comma >= position && line.bytes[comma] != ',') {
      comma--;
    }
    select(comma + 1, end);
    end = comma;
    return comma >= position && fieldStart < fieldEnd;
  }

  /** Takes the next field if it is a number with more after it, and returns it, or else 0. */
  long optionalNumber() {
    int mark = position;
    long value = next() && position < end ? digits() : -1;
    if (value < 0) {
      position = mark;
    }
    return Math.max(value, 0);
  }

  /** Takes a letter off the front of the selected field, if a digit or a {@code U} follows it. */
  boolean flag(char letter) {
    if (fieldEnd - fieldStart < 2 || line.bytes[fieldStart] != letter) {
      return false;
    }
    byte next = line.bytes[fieldStart + 1];
    boolean isFlag = next == 'U' || (next >= '0' && next <= '9');
    fieldStart += isFlag ? 1 : 0;
    return isFlag;
  }

  boolean isDash() {
    return fieldEnd - fieldStart == 1 && line.bytes[fieldStart] == '-';
  }

  /** Returns the selected field's value, saturated, or -1 unless it is all digits. */
  long digits() {
    byte[] bytes = line.bytes;
    long value = 0;
    for (int i = fieldStart; i < fieldEnd; i++) {
      int digit = bytes[i] - '0';
      if (digit < 0 || digit > 9) {
        return -1;
      }
      boolean fits = value < Long.MAX_VALUE / 10 || (value == Long.MAX_VALUE / 10 && digit <= 7);
      value = fits ? value * 10 + digit : Long.MAX_VALUE;
    }
    return value;
  }

  /** Returns the selected field as a count, saturated, or -1 if it is negative. */
  long count() throws LcovFormatException {
    long value = digits();
    if (value >= 0) {
      return value;
    }
    String text = text();
    if (!Decimal.FORM.matcher(text).matches()) {
      throw error("the count " + quote(text) + " is not a number");
    }
    double number = Double.parseDouble(text);
    return number < 0 ? -1 : (long) Math.ceil(number);
  }

  String text() {
    return TextDecoding.decode(line.bytes, fieldStart, fieldEnd);
  }

  /** Returns the start of the whole record, in quotes. */
  String record() {
    int to = Math.min(line.end, line.start + 4 * QUOTED_LENGTH);
    return quote(TextDecoding.decode(line.bytes, line.start, to));
  }

  LcovFormatException error(String cause) {
    return new LcovFormatException(name, line.number(), cause);
  }

  static String quote(String text) {
    boolean cut = text.length() > QUOTED_LENGTH;
    return "'" + DisplayText.printable(cut ? text.substring(0, QUOTED_LENGTH) + "..." : text) + "'";
  }

  private void select(int from, int to) {
    byte[] bytes = line.bytes;
    while (from < to && LineReader.isBlank(bytes[from])) {
      from++;
    }
    while (to > from && LineReader.isBlank(bytes[to - 1])) {
      to--;
    }
    fieldStart = from;
    fieldEnd = to;
  }

  /** Compiled only for the rare tracefile that needs it. */
  private static final class Decimal {
    static final Pattern FORM = Pattern.compile("[-+]?\\d++(\\.\\d*+)?([eE][-+]?\\d++)?");
  }
}
