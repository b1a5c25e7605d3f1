package dev.pyrotest.pyro.syntax;

import dev.pyrotest.pyro.syntax.AttributeMark.Reach;
import dev.pyrotest.pyro.syntax.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Reads a comment that starts with {@code #[}. To plain Pyro all of it is comment, so what follows
 * the brackets becomes code only if it declares a test, or a function after a known attribute.
 */
final class AttributeLine {
  static final String TEST_PREFIX = "$test_";

  private static final List<String> KNOWN =
      List.of("skip", "must_panic", "retry", "run_if", "timeout", "expect", "test_helper");

  private enum Declared {
    NOTHING,
    FUNCTION,
    TEST
  }

  private final Source source;
  private final byte[] bytes;
  private final int start;
  private final int end;
  private final boolean topLevel;

  /** The comment from {@code start} to the end of its line at {@code end}. */
  AttributeLine(Source source, int start, int end, boolean topLevel) {
    this.source = source;
    this.bytes = source.bytes();
    this.start = start;
    this.end = end;
    this.topLevel = topLevel;
  }

  /** Adds the line's marks to {@code found}, and returns the offset at which code resumes. */
  int read(List<AttributeMark> found) {
    List<AttributeMark> marks = new ArrayList<>();
    int rest = start;
    for (AttributeMark mark; (mark = markAt(rest)) != null; rest = skipSpace(mark.span().end())) {
      marks.add(mark);
    }
    if (marks.isEmpty()) {
      return end;
    }
    Declared declared = declaredAt(rest);
    boolean known = marks.get(0).reach() == Reach.ANYWHERE;
    if (declared == Declared.TEST || (declared == Declared.FUNCTION && known)) {
      found.addAll(marks);
      return rest;
    }
    boolean alone = rest == end || bytes[rest] == '#';
    boolean ownLine = startsLine();
    for (AttributeMark mark : marks) {
      if (alone && ownLine) {
        found.add(mark);
      } else if (known && mark.reach() == Reach.ANYWHERE) {
        if (alone || endsLikeCode()) {
          found.add(changed(mark, Reach.MISPLACED, mark.problem()));
        } else if (ownLine) {
          found.add(
              changed(
                  mark, Reach.ON_A_TEST, "unexpected text after ']'; start a comment with '#'"));
        }
      }
    }
    return end;
  }

  private static AttributeMark changed(AttributeMark mark, Reach reach, @Nullable String problem) {
    return new AttributeMark(mark.span(), mark.name(), mark.arguments(), reach, problem);
  }

  private @Nullable AttributeMark markAt(int at) {
    if (charAt(at) != '#' || charAt(at + 1) != '[') {
      return null;
    }
    int nameStart = skipSpace(at + 2);
    if (!Lexer.isLetter(charAt(nameStart))) {
      return null;
    }
    int nameEnd = nameStart;
    while (isWordPart(charAt(nameEnd)) || charAt(nameEnd) == '-') {
      nameEnd++;
    }
    String name = Utf8.decode(bytes, nameStart, nameEnd);
    int after = skipSpace(nameEnd);
    int close = closingBracket(after);
    int stop = close >= 0 ? close : testAfter(after);
    boolean shaped = after == stop || charAt(after) == '(';
    if (!shaped && charAt(after) != '"' && !startsWithKnownName(nameStart, stop)) {
      return null;
    }
    return new AttributeMark(
        new Span(at, close >= 0 ? close + 1 : stop),
        name,
        new Span(after, stop),
        shaped && KNOWN.contains(name) && (close >= 0 || after < stop)
            ? Reach.ANYWHERE
            : Reach.ON_A_TEST,
        close >= 0 ? null : "expected ']' on the same line to close the attribute");
  }

  /** Allows for capitals, and for a space or hyphen in place of an underscore. */
  private boolean startsWithKnownName(int from, int to) {
    String text =
        Utf8.decode(bytes, from, to).toLowerCase(Locale.ROOT).replace(' ', '_').replace('-', '_');
    for (String name : KNOWN) {
      if (text.startsWith(name)
          && (text.length() == name.length() || !Character.isLetter(text.charAt(name.length())))) {
        return true;
      }
    }
    return false;
  }

  /** The bracket that closes the attribute, or -1. Brackets in strings do not count. */
  private int closingBracket(int from) {
    int open = 1;
    byte quote = 0;
    for (int at = from; at < end; at++) {
      byte c = bytes[at];
      if (quote != 0) {
        at += c == '\\' && quote != '`' ? 1 : 0;
        quote = c == quote ? 0 : quote;
      } else if (c == '"' || c == '\'' || c == '`') {
        quote = c;
      } else if (c == '[') {
        open++;
      } else if (c == ']' && --open == 0) {
        return at;
      }
    }
    return -1;
  }

  /** Where a test starts after an unclosed attribute, which must not hide it; else the end. */
  private int testAfter(int from) {
    for (int at = from; at < end; at++) {
      boolean wordStart = !isWordPart(bytes[at - 1]) && (bytes[at] == 't' || bytes[at] == 'd');
      if (wordStart && declaredAt(at) == Declared.TEST) {
        return at;
      }
    }
    return end;
  }

  private Declared declaredAt(int at) {
    if (!Lexer.isLetter(charAt(at))) {
      return Declared.NOTHING;
    }
    // The opening brace may stand on the next line.
    Lexer ahead = Lexer.ofRange(source, at, bytes.length);
    try {
      Token first = ahead.next();
      if (first.is("test")) {
        return topLevel && isTitleAndBrace(ahead) ? Declared.TEST : Declared.NOTHING;
      }
      Kind kind = first.kind();
      Token keyword =
          kind == Kind.PUB || kind == Kind.PRI || kind == Kind.STATIC ? ahead.next() : first;
      Token name = ahead.next();
      if (keyword.kind() != Kind.DEF
          || name.kind() != Kind.IDENTIFIER
          || name.end() > end
          || ahead.next().kind() != Kind.OPEN_PAREN) {
        return Declared.NOTHING;
      }
      return topLevel && name.text().startsWith(TEST_PREFIX) ? Declared.TEST : Declared.FUNCTION;
    } catch (SyntaxError prose) {
      return Declared.NOTHING;
    }
  }

  private boolean isTitleAndBrace(Lexer ahead) {
    Token title = ahead.next();
    return title.end() <= end
        && switch (title.kind()) {
          case STRING, RAW_STRING, RUNE -> ahead.next().kind() == Kind.OPEN_BRACE;
          case STRING_PIECE -> endsLikeCode();
          default -> false;
        };
  }

  private boolean startsLine() {
    int at = start;
    while (at > 0 && isSpace(bytes[at - 1])) {
      at--;
    }
    return at == 0 || bytes[at - 1] == '\n';
  }

  private boolean endsLikeCode() {
    int last = end - 1;
    while (isSpace(bytes[last])) {
      last--;
    }
    return bytes[last] == ';' || bytes[last] == '{' || bytes[last] == '}';
  }

  private int skipSpace(int from) {
    int at = from;
    while (isSpace(charAt(at))) {
      at++;
    }
    return at;
  }

  private int charAt(int at) {
    return at < end ? bytes[at] : 0;
  }

  private static boolean isWordPart(int c) {
    return Lexer.isLetter(c) || Lexer.isDigit(c);
  }

  private static boolean isSpace(int c) {
    return c == ' ' || c == '\t' || c == '\r';
  }
}
