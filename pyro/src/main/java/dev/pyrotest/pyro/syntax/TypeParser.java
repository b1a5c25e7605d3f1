package dev.pyrotest.pyro.syntax;

import dev.pyrotest.pyro.syntax.Token.Kind;

/** Checks the form of type annotations. They mean nothing at run time, so the tree has none. */
final class TypeParser {
  private final Tokens tokens;
  private final Depth depth;

  TypeParser(Tokens tokens, Depth depth) {
    this.tokens = tokens;
    this.depth = depth;
  }

  /** Skips {@code introducer} and a type, if that is what comes next. */
  void skipAfter(Kind introducer) {
    if (tokens.take(introducer)) {
      skipUnion();
    }
  }

  void skipUnion() {
    depth.enter();
    do {
      boolean bracketed = tokens.take(Kind.OPEN_PAREN);
      skipAlternative();
      if (bracketed) {
        tokens.expect(Kind.CLOSE_PAREN, "expected ')' after type declaration");
      }
    } while (tokens.take(Kind.BAR));
    depth.leave();
  }

  private void skipAlternative() {
    if (tokens.take(Kind.NULL)) {
      return;
    }
    do {
      tokens.expect(Kind.IDENTIFIER, "expected identifier in type declaration");
    } while (tokens.take(Kind.MEMBER));
    tokens.take(Kind.QUESTION);
    if (tokens.take(Kind.OPEN_BRACKET)) {
      skipList(Kind.CLOSE_BRACKET, "expected ']' in type declaration");
    }
    if (tokens.take(Kind.OPEN_PAREN) && !tokens.take(Kind.CLOSE_PAREN)) {
      skipList(Kind.CLOSE_PAREN, "expected ')' in type declaration");
    }
    skipAfter(Kind.ARROW);
  }

  private void skipList(Kind closer, String unclosed) {
    do {
      skipUnion();
    } while (tokens.take(Kind.COMMA));
    tokens.expect(closer, unclosed);
  }
}
