package dev.pyrotest.pyro.syntax;

import dev.pyrotest.pyro.syntax.Token.Kind;
import java.util.ArrayList;
import java.util.List;

/**
 * The parser's place among the tokens. It reads exactly one token ahead, as Pyro does, so of two
 * mistakes in a source both report the same one.
 */
final class Tokens {
  private final Source source;
  private final Lexer lexer;
  private final List<Attribute> strays = new ArrayList<>();
  private Token previous;
  private Token next;
  private boolean claimed;

  Tokens(Source source, Lexer lexer) {
    this.source = source;
    this.lexer = lexer;
    next = lexer.next();
    previous = next;
  }

  Source source() {
    return source;
  }

  Token previous() {
    return previous;
  }

  Token next() {
    return next;
  }

  /** A lexer that starts after {@link #next}. */
  Lexer lookAhead() {
    return lexer.fork();
  }

  boolean at(Kind kind) {
    return next.kind() == kind;
  }

  Token advance() {
    return moveTo(lexer.next());
  }

  boolean take(Kind kind) {
    if (!at(kind)) {
      return false;
    }
    advance();
    return true;
  }

  /** Takes {@code =}, {@code +=} or {@code -=}. */
  boolean takeAssignment() {
    return take(Kind.ASSIGN) || take(Kind.ADD_ASSIGN) || take(Kind.SUBTRACT_ASSIGN);
  }

  Token expect(Kind kind, String message) {
    if (!at(kind)) {
      throw errorAtNext(message);
    }
    return advance();
  }

  /** Takes the semicolon in an interpolation and the format specifier after it. */
  Token takeFormatSpecifier() {
    moveTo(lexer.formatSpecifier());
    return advance();
  }

  /** Takes the brace that closes an interpolation and the text after it. */
  Token takeStringPiece() {
    if (!at(Kind.CLOSE_BRACE)) {
      throw errorAtNext("expected closing '}' for interpolation element");
    }
    moveTo(lexer.resumeString());
    return advance();
  }

  private Token moveTo(Token following) {
    if (!claimed && !next.attributes().isEmpty()) {
      strays.addAll(next.attributes());
    }
    claimed = false;
    previous = next;
    next = following;
    return previous;
  }

  /** The attributes before the next token, for the function or test that it starts. */
  List<Attribute> claimAttributes() {
    claimed = true;
    return next.attributes();
  }

  /** The attributes that nothing has claimed; a declaration adds those that it has no use for. */
  List<Attribute> strayAttributes() {
    return strays;
  }

  /** The span from {@code start} through the last token taken. */
  Span spanFrom(int start) {
    return new Span(start, previous.end());
  }

  SyntaxError errorAtPrevious(String message) {
    return error(previous, message);
  }

  SyntaxError errorAtNext(String message) {
    return error(next, message);
  }

  /** Pyro places a token of several lines on the last of them. */
  SyntaxError error(Token token, String message) {
    boolean oneLine = source.line(token.start()) == source.line(token.end());
    return new SyntaxError(source, oneLine ? token.start() : token.end(), message);
  }
}
