package dev.pyrotest.pyro.syntax;

import dev.pyrotest.pyro.syntax.Attribute.Form;
import dev.pyrotest.pyro.syntax.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a comment that may hold attributes. To plain Pyro all of it is comment, so what follows the
 * brackets becomes code only if it is a declaration that is clearly meant: a test block, a global
 * function with a {@code $} name, or any function after an attribute of several words. A note of
 * one word, as in {@code #[todo] def old() {}}, leaves its function commented out.
 */
final class AttributeLine {
  private enum Declared {
    NOTHING,
    FUNCTION,
    /** A test block, or a global function whose name starts with {@code $}. */
    ENTRY_POINT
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

  /** Adds the line's attributes to {@code found}, and returns the offset at which code resumes. */
  int read(List<Attribute> found) {
    List<Attribute> attributes = new ArrayList<>();
    int rest = start;
    for (Attribute next; (next = attributeAt(rest)) != null; rest = skipSpace(next.span().end())) {
      attributes.add(next);
    }
    if (attributes.isEmpty()) {
      return end;
    }
    Attribute first = attributes.get(0);
    Declared declared = bytes[start + 1] == '[' ? declaredAt(rest) : Declared.NOTHING;
    if (declared == Declared.ENTRY_POINT
        || (declared == Declared.FUNCTION
            && first.form() == Form.EXACT
            && first.name().contains("_"))) {
      found.addAll(attributes);
      return rest;
    }
    boolean alone = rest == end || bytes[rest] == '#';
    boolean ownLine = startsLine();
    for (Attribute attribute : attributes) {
      if (alone && ownLine) {
        found.add(attribute);
      } else if (first.form() == Form.EXACT && attribute.form() == Form.EXACT) {
        if (alone || endsLikeCode()) {
          found.add(changed(attribute, Form.DETACHED, attribute.problem()));
        } else if (ownLine) {
          found.add(
              changed(
                  attribute, Form.LOOSE, "unexpected text after ']'; start a comment with '#'"));
        }
      }
    }
    return end;
  }

  private static Attribute changed(Attribute attribute, Form form, @Nullable String problem) {
    return new Attribute(attribute.span(), attribute.name(), form, List.of(), problem);
  }

  private @Nullable Attribute attributeAt(int at) {
    int bracket = charAt(at + 1) == '!' ? at + 2 : skipSpace(at + 1);
    int nameStart = skipSpace(bracket + 1);
    if (charAt(at) != '#' || charAt(bracket) != '[' || !Lexer.isLetter(charAt(nameStart))) {
      return null;
    }
    int nameEnd = nameStart;
    while (isWordPart(charAt(nameEnd)) || charAt(nameEnd) == '-') {
      nameEnd++;
    }
    String name = Utf8.decode(bytes, nameStart, nameEnd);
    int after = skipSpace(nameEnd);
    int close = closingBracket(after);
    int stop = close >= 0 ? close : entryPointAfter(after);
    Span span = new Span(at, close >= 0 ? close + 1 : stop);
    boolean shaped = after == stop || charAt(after) == '(';
    if (bracket > at + 1) {
      return shaped && at == start
          ? new Attribute(
              span, name, Form.LOOSE, List.of(), "nothing may stand between '#' and '['")
          : null;
    }
    Form form =
        shaped && (close >= 0 || after < stop)
            ? Form.EXACT
            : shaped || charAt(after) == '"' ? Form.BROKEN : Form.LOOSE;
    String problem = "expected ']' on the same line to close the attribute";
    try {
      if (close >= 0) {
        return new Attribute(span, name, form, arguments(after, stop), null);
      }
    } catch (SyntaxError e) {
      problem = String.valueOf(e.getMessage());
    } catch (Depth.NeedsMoreStack e) {
      problem = "the arguments are nested too deeply (max: " + Parser.ORDINARY_NESTING + " levels)";
    }
    return new Attribute(span, name, form, List.of(), problem);
  }

  private List<Expr> arguments(int from, int to) {
    if (from == to) {
      return List.of();
    }
    Grammar grammar = new Grammar(source, Lexer.ofRange(source, from, to), Parser.ORDINARY_NESTING);
    grammar.tokens.expect(Kind.OPEN_PAREN, "expected '(' or ']' after the attribute's name");
    Expr.Arguments arguments = grammar.expressions.arguments();
    if (arguments.spread()) {
      throw grammar.tokens.errorAtPrevious("an attribute's arguments cannot be unpacked");
    }
    grammar.tokens.expect(Kind.END, "expected ']' after the attribute's arguments");
    return arguments.values();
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
  private int entryPointAfter(int from) {
    for (int at = from; at < end; at++) {
      boolean wordStart = !isWordPart(bytes[at - 1]) && (bytes[at] == 't' || bytes[at] == 'd');
      if (wordStart && declaredAt(at) == Declared.ENTRY_POINT) {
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
        return topLevel && isTitleAndBrace(ahead) ? Declared.ENTRY_POINT : Declared.NOTHING;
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
      return topLevel && name.text().startsWith("$") ? Declared.ENTRY_POINT : Declared.FUNCTION;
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

  /** Also skips what only looks like a space, which text copied from a web page often has. */
  private int skipSpace(int from) {
    int at = from;
    while (at < end) {
      int length = Math.max(1, Utf8.sequenceLength(bytes, at, end));
      int c = length == 1 ? bytes[at] & 0xFF : Utf8.decode(bytes, at, at + length).codePointAt(0);
      if (!isSpace(c) && !Character.isSpaceChar(c) && Character.getType(c) != Character.FORMAT) {
        break;
      }
      at += length;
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
