package dev.pyrotest.pyro.syntax;

import dev.pyrotest.pyro.syntax.Token.Kind;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/**
 * Cuts a range of a source into tokens, on demand. The parser says when a string resumes after an
 * interpolation, since only it knows which brace closes one.
 */
final class Lexer {
  private final Source source;
  private final byte[] bytes;
  private final int limit;
  private final boolean readsAttributes;
  private int start;
  private int at;
  private int openBraces;
  private List<Attribute> attributes = List.of();

  private Lexer(Source source, int from, int limit, boolean readsAttributes) {
    this.source = source;
    this.bytes = source.bytes();
    this.at = from;
    this.limit = limit;
    this.readsAttributes = readsAttributes;
  }

  /** Reads a whole source. Trailing space is cut, so an early end is blamed on a line with text. */
  static Lexer of(Source source) {
    byte[] bytes = source.bytes();
    int limit = bytes.length;
    while (limit > 0 && isTrailingSpace(bytes[limit - 1])) {
      limit--;
    }
    return new Lexer(source, 0, limit, true);
  }

  /** Reads part of a source, in which every {@code #} starts a comment. */
  static Lexer ofRange(Source source, int from, int limit) {
    return new Lexer(source, from, limit, false);
  }

  /** A lexer for looking past the last token without moving this one. */
  Lexer fork() {
    return ofRange(source, at, limit);
  }

  Token next() {
    skipTrivia();
    start = at;
    if (at == limit) {
      return token(Kind.END);
    }
    int c = bytes[at++] & 0xFF;
    if (isLetter(c) || c == '$') {
      return word();
    }
    return token(isDigit(c) ? number(c) : symbol(c));
  }

  /** The text that follows the brace that closes an interpolation. */
  Token resumeString() {
    start = at;
    attributes = List.of();
    return token(quoted('"', "unterminated string literal", Kind.STRING_TAIL));
  }

  /** The text between an interpolation's semicolon and its closing brace. */
  Token formatSpecifier() {
    start = at;
    attributes = List.of();
    skipTo('}');
    if (at == limit) {
      throw error(at, "unterminated format specifier");
    }
    return token(Kind.FORMAT_SPECIFIER);
  }

  /** Moves to the next token, and returns the attributes on the way. This never fails. */
  List<Attribute> skipTrivia() {
    attributes = List.of();
    while (at < limit) {
      byte c = bytes[at];
      if (c == '#') {
        comment();
      } else if (c == ' ' || c == '\n' || c == '\t' || c == '\r') {
        at++;
      } else {
        break;
      }
    }
    return attributes;
  }

  private void comment() {
    int from = at;
    boolean bracketed = peek(1) == '[' || peek(2) == '[' || peek(3) == '[';
    skipTo('\n');
    if (bracketed && readsAttributes) {
      if (attributes.isEmpty()) {
        attributes = new ArrayList<>();
      }
      at = new AttributeLine(source, from, at, openBraces == 0).read(attributes);
    }
  }

  private void skipTo(char wanted) {
    while (at < limit && bytes[at] != wanted) {
      at++;
    }
  }

  private Token token(Kind kind) {
    return new Token(kind, start, at, "", attributes);
  }

  private Token word() {
    while (isLetter(peek(0)) || isDigit(peek(0))) {
      at++;
    }
    String text = new String(bytes, start, at - start, StandardCharsets.ISO_8859_1);
    Kind kind = keyword(text);
    // Interned names make the member lookups of a running program succeed on identity.
    return kind == Kind.IDENTIFIER
        ? new Token(kind, start, at, text.intern(), attributes)
        : token(kind);
  }

  private static Kind keyword(String word) {
    return switch (word) {
      case "as" -> Kind.AS;
      case "assert" -> Kind.ASSERT;
      case "break" -> Kind.BREAK;
      case "class" -> Kind.CLASS;
      case "continue" -> Kind.CONTINUE;
      case "def" -> Kind.DEF;
      case "echo" -> Kind.ECHO;
      case "else" -> Kind.ELSE;
      case "enum" -> Kind.ENUM;
      case "extends" -> Kind.EXTENDS;
      case "false" -> Kind.FALSE;
      case "for" -> Kind.FOR;
      case "i64_add" -> Kind.I64_ADD;
      case "if" -> Kind.IF;
      case "import" -> Kind.IMPORT;
      case "in" -> Kind.IN;
      case "let" -> Kind.LET;
      case "loop" -> Kind.LOOP;
      case "mod" -> Kind.MOD;
      case "null" -> Kind.NULL;
      case "pri" -> Kind.PRI;
      case "pub" -> Kind.PUB;
      case "rem" -> Kind.REM;
      case "return" -> Kind.RETURN;
      case "self" -> Kind.SELF;
      case "static" -> Kind.STATIC;
      case "super" -> Kind.SUPER;
      case "true" -> Kind.TRUE;
      case "try" -> Kind.TRY;
      case "typedef" -> Kind.TYPEDEF;
      case "var" -> Kind.VAR;
      case "while" -> Kind.WHILE;
      case "with" -> Kind.WITH;
      default -> Kind.IDENTIFIER;
    };
  }

  private Kind number(int first) {
    int radix = first == '0' ? Literals.radix(peek(0)) : 10;
    if (radix != 10) {
      at++;
      skipDigits(radix);
      return Kind.INTEGER;
    }
    skipDigits(10);
    // As in Pyro, a dot or an e makes a float even where it turns out to start the next token.
    if (peek(0) != '.' && peek(0) != 'e') {
      return Kind.INTEGER;
    }
    if (peek(0) == '.' && isDigit(peek(1))) {
      at++;
      skipDigits(10);
    }
    if (peek(0) == 'e' && (isDigit(peek(1)) || peek(1) == '+' || peek(1) == '-')) {
      at += 2;
      skipDigits(10);
    }
    return Kind.FLOAT;
  }

  private void skipDigits(int radix) {
    while (peek(0) == '_' || Character.digit(peek(0), radix) >= 0) {
      at++;
    }
  }

  private Kind symbol(int c) {
    return switch (c) {
      case '(' -> Kind.OPEN_PAREN;
      case ')' -> Kind.CLOSE_PAREN;
      case '[' -> Kind.OPEN_BRACKET;
      case ']' -> Kind.CLOSE_BRACKET;
      case '{' -> opening(Kind.OPEN_BRACE);
      case '}' -> {
        openBraces--;
        yield Kind.CLOSE_BRACE;
      }
      case ';' -> Kind.SEMICOLON;
      case ',' -> Kind.COMMA;
      case '.' -> Kind.DOT;
      case '^' -> Kind.CARET;
      case '%' -> Kind.PERCENT;
      case '~' -> Kind.TILDE;
      case '+' -> take('=') ? Kind.ADD_ASSIGN : Kind.PLUS;
      case '-' -> take('=') ? Kind.SUBTRACT_ASSIGN : take('>') ? Kind.ARROW : Kind.MINUS;
      case '*' -> take('*') ? Kind.POWER : Kind.STAR;
      case '/' -> take('/') ? Kind.DOUBLE_SLASH : Kind.SLASH;
      case '=' -> take('=') ? Kind.EQUAL : Kind.ASSIGN;
      case '&' -> take('&') ? Kind.AND : Kind.AMPERSAND;
      case '|' -> take('|') ? Kind.OR : Kind.BAR;
      case '?' -> take('?') ? Kind.IF_NULL : Kind.QUESTION;
      case '!' -> take('=') ? Kind.NOT_EQUAL : take('!') ? Kind.IF_ERR : Kind.NOT;
      case '<' -> take('<') ? Kind.SHIFT_LEFT : take('=') ? Kind.LESS_EQUAL : Kind.LESS;
      case '>' -> take('>') ? Kind.SHIFT_RIGHT : take('=') ? Kind.GREATER_EQUAL : Kind.GREATER;
      case ':' ->
          take(':') ? Kind.MEMBER : take('?') ? Kind.THEN : take('|') ? Kind.OTHERWISE : Kind.COLON;
      case '"' -> quoted('"', "unterminated string literal", Kind.STRING);
      case '\'' -> quoted('\'', "unterminated character literal", Kind.RUNE);
      case '`' -> rawString();
      default ->
          throw error(
              start,
              isPrintable(c)
                  ? "unexpected character '" + (char) c + "' in input"
                  : "unexpected byte value (" + hex(c) + ") in input");
    };
  }

  private Kind opening(Kind kind) {
    openBraces++;
    return kind;
  }

  private Kind rawString() {
    skipTo('`');
    if (!take('`')) {
      throw error(at, "unterminated raw string literal" + openedIn());
    }
    return Kind.RAW_STRING;
  }

  private Kind quoted(char quote, String unterminated, Kind kind) {
    while (at < limit) {
      byte c = bytes[at++];
      if (c == quote) {
        return kind;
      } else if (c == '\\' && at < limit) {
        escape();
      } else if (c == '$' && kind != Kind.RUNE && take('{')) {
        return opening(Kind.STRING_PIECE);
      }
    }
    throw error(at, kind == Kind.STRING_TAIL ? unterminated : unterminated + openedIn());
  }

  private String openedIn() {
    return ", opened in line " + source.line(start);
  }

  private void escape() {
    int backslash = at - 1;
    int c = bytes[at++];
    int digits = Literals.hexDigitsAfter(c);
    for (int i = 0; i < digits; i++) {
      if (!HexFormat.isHexDigit(peek(i))) {
        throw error(
            backslash,
            "invalid escape sequence, \\"
                + (char) c
                + " must be followed by "
                + digits
                + " hexadecimal digits");
      }
    }
    if (digits == 0 && "\\0\"'${benrt".indexOf(c) < 0) {
      String shown = isPrintable(c) ? String.valueOf((char) c) : "(" + hex(c) + ")";
      throw error(backslash, "invalid escape sequence \\" + shown);
    }
  }

  private boolean take(char wanted) {
    boolean found = peek(0) == wanted;
    at += found ? 1 : 0;
    return found;
  }

  private int peek(int ahead) {
    return at + ahead < limit ? bytes[at + ahead] & 0xFF : 0;
  }

  private SyntaxError error(int offset, String message) {
    return new SyntaxError(source, offset, message);
  }

  /** A negative byte shows all eight digits, as Pyro's signed {@code char} does. */
  private static String hex(int c) {
    HexFormat format = HexFormat.of().withUpperCase();
    return "0x" + (c < 0 ? format.toHexDigits(c) : format.toHexDigits((byte) c));
  }

  static boolean isLetter(int c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
  }

  static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isPrintable(int c) {
    return c >= ' ' && c <= '~';
  }

  private static boolean isTrailingSpace(byte c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
  }
}
