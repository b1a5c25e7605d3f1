package dev.pyrotest.runner.declaration;

import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.syntax.SyntaxError;
import dev.pyrotest.pyro.syntax.SyntaxNode;

/** A mistake in an attribute's arguments, on its way to becoming a {@link SyntaxError}. */
final class DeclarationError extends Exception {
  private static final long serialVersionUID = 1;

  private final int offset;

  DeclarationError(int offset, String message) {
    super(message, null, false, false);
    this.offset = offset;
  }

  DeclarationError(SyntaxNode at, String message) {
    this(at.span().start(), message);
  }

  SyntaxError in(Source source) {
    return new SyntaxError(source, offset, String.valueOf(getMessage()));
  }
}
