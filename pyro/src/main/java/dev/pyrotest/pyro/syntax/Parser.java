package dev.pyrotest.pyro.syntax;

import dev.pyrotest.pyro.syntax.Token.Kind;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/**
 * Turns source text into a resolved tree. It accepts what Pyro accepts, plus test blocks, {@code
 * comptime const} and attributes, and rejects the rest with Pyro's message and line.
 *
 * <p>Any thread may call it. Code may nest 2,000 levels deep, and with flat chains counted in, a
 * tree is about 100,000 levels deep at most: whoever walks one recursively needs a large stack.
 */
public final class Parser {
  /** The nesting that fits any thread's stack with room to spare. */
  static final int ORDINARY_NESTING = 100;

  private static final long LARGE_STACK_BYTES = 64L << 20;

  private Parser() {}

  /**
   * Parses a script or module.
   *
   * @throws SyntaxError at the first mistake
   */
  public static Program parse(Source source) {
    try {
      return program(source, ORDINARY_NESTING);
    } catch (Depth.NeedsMoreStack e) {
      return onLargeStack(() -> program(source, Depth.MAX_NESTING));
    }
  }

  /**
   * Parses the argument of {@code $eval}. As in Pyro, what follows the expression is ignored.
   *
   * @throws SyntaxError at the first mistake
   */
  public static Thunk parseExpression(Source source) {
    try {
      return expression(source, ORDINARY_NESTING);
    } catch (Depth.NeedsMoreStack e) {
      return onLargeStack(() -> expression(source, Depth.MAX_NESTING));
    }
  }

  /** The attributes before a source's first token, whether or not the source parses. */
  public static List<Attribute> leadingAttributes(Source source) {
    return Lexer.of(source).skipTrivia();
  }

  private static Program program(Source source, int nesting) {
    source.checkEncoding();
    Grammar grammar = new Grammar(source, Lexer.of(source), nesting);
    List<Stmt> statements = grammar.statements.statementsUpTo(Kind.END);
    grammar.tokens.advance();
    grammar.resolver.checkGlobalConstants();
    return new Program(source, statements, List.copyOf(grammar.tokens.strayAttributes()));
  }

  private static Thunk expression(Source source, int nesting) {
    return new Grammar(source, Lexer.of(source), nesting).expressions.thunk();
  }

  private static <T> T onLargeStack(Supplier<T> parse) {
    try {
      return CompletableFuture.supplyAsync(
              parse, task -> new Thread(null, task, "pyro-parser", LARGE_STACK_BYTES).start())
          .join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof SyntaxError error ? error : e;
    }
  }
}
