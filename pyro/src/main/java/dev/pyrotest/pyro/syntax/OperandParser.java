package dev.pyrotest.pyro.syntax;

import dev.pyrotest.pyro.syntax.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses the expressions that start with no operator: literals, names and bracketed forms. */
final class OperandParser {
  private final Grammar grammar;
  private final Tokens tokens;

  OperandParser(Grammar grammar) {
    this.grammar = grammar;
    this.tokens = grammar.tokens;
  }

  Expr operand(boolean assignable) {
    Token first = tokens.next();
    Span span = first.span();
    Literals literals = grammar.literals;
    return switch (first.kind()) {
      case IDENTIFIER -> named(tokens.advance(), assignable);
      case TRUE, FALSE -> new Expr.Bool(span, tokens.advance().kind() == Kind.TRUE);
      case NULL -> new Expr.Null(tokens.advance().span());
      case INTEGER -> new Expr.Int(span, literals.integer(tokens.advance()));
      case FLOAT -> new Expr.Real(span, literals.real(tokens.advance()));
      case RUNE -> new Expr.RuneLiteral(span, literals.rune(tokens.advance()));
      case STRING, RAW_STRING -> new Expr.Text(span, literals.text(tokens.advance()));
      case STRING_PIECE -> template(tokens.advance());
      case SELF -> self(tokens.advance());
      case SUPER -> superMethod(tokens.advance());
      case DEF -> grammar.functions.lambda();
      case OPEN_PAREN -> parenthesized(tokens.advance().start());
      case OPEN_BRACKET -> vector(tokens.advance().start());
      case OPEN_BRACE -> mapOrSet(tokens.advance().start());
      case IF -> ifExpression();
      case END -> throw tokens.errorAtNext("unexpected end of input, expected an expression");
      default ->
          throw tokens.errorAtNext(
              "unexpected token '" + tokens.source().text(span) + "', expected an expression");
    };
  }

  private Expr named(Token name, boolean assignable) {
    Expr.Unary.Operator operator = tokens.at(Kind.OPEN_PAREN) ? intrinsic(name.text()) : null;
    if (operator == null) {
      return grammar.expressions.variable(name, assignable);
    }
    tokens.advance();
    Expr operand = grammar.expressions.value();
    if (!tokens.take(Kind.CLOSE_PAREN)) {
      throw tokens.errorAtNext("expected ')' after argument in call to " + name.text() + "()");
    }
    return new Expr.Unary(tokens.spanFrom(name.start()), operator, operand);
  }

  private static Expr.Unary.@Nullable Operator intrinsic(String name) {
    return switch (name) {
      case "$is_err" -> Expr.Unary.Operator.IS_ERR;
      case "$is_str" -> Expr.Unary.Operator.IS_STR;
      case "$is_rune" -> Expr.Unary.Operator.IS_RUNE;
      case "$is_i64" -> Expr.Unary.Operator.IS_I64;
      case "$is_f64" -> Expr.Unary.Operator.IS_F64;
      case "$str" -> Expr.Unary.Operator.STR;
      default -> null;
    };
  }

  private Expr template(Token head) {
    List<Expr.Template.Part> parts = new ArrayList<>();
    Token piece = head;
    int textStart = head.start() + 1;
    while (piece.kind() == Kind.STRING_PIECE) {
      addText(parts, textStart, piece.end() - "${".length());
      Expr value = grammar.expressions.value();
      String format =
          tokens.at(Kind.SEMICOLON)
              ? tokens.source().text(tokens.takeFormatSpecifier().span())
              : null;
      parts.add(new Expr.Template.Part(value, format));
      piece = tokens.takeStringPiece();
      textStart = piece.start();
    }
    addText(parts, textStart, piece.end() - 1);
    return new Expr.Template(tokens.spanFrom(head.start()), List.copyOf(parts));
  }

  private void addText(List<Expr.Template.Part> parts, int from, int to) {
    if (from < to) {
      Expr text = new Expr.Text(new Span(from, to), grammar.literals.unescape(from, to));
      parts.add(new Expr.Template.Part(text, null));
    }
  }

  private Expr self(Token keyword) {
    requireInstance("self");
    return new Expr.Self(keyword.span(), grammar.resolver.read("self"));
  }

  private Expr superMethod(Token keyword) {
    requireInstance("super");
    if (grammar.resolver.classContext != Resolver.ClassContext.SUBCLASS) {
      throw tokens.errorAtPrevious("invalid use of 'super' in a class with no superclass");
    }
    tokens.expect(Kind.COLON, "expected ':' after 'super'");
    String name = tokens.expect(Kind.IDENTIFIER, "expected superclass method name").text();
    Variable self = grammar.resolver.read("self");
    Expr.Arguments arguments =
        tokens.take(Kind.OPEN_PAREN) ? grammar.expressions.arguments() : null;
    Variable superclass = grammar.resolver.read("super");
    return new Expr.Super(tokens.spanFrom(keyword.start()), self, superclass, name, arguments);
  }

  /**
   * Like Pyro, this misses a {@code try} or a lambda in a static method, and a field's default.
   * There {@code self} resolves to a global that is never defined.
   */
  private void requireInstance(String keyword) {
    Resolver.Frame frame = grammar.resolver.frame();
    if (grammar.resolver.classContext == Resolver.ClassContext.NONE) {
      throw tokens.errorAtPrevious("invalid use of '" + keyword + "' outside a class");
    }
    if (frame.kind == Function.Kind.STATIC_METHOD && frame.openTries == 0) {
      throw tokens.errorAtPrevious("invalid use of '" + keyword + "' in a static method");
    }
  }

  private Expr parenthesized(int start) {
    List<Expr> items = new ArrayList<>();
    if (!tokens.at(Kind.CLOSE_PAREN)) {
      Expr first = grammar.expressions.expression();
      if (!tokens.take(Kind.COMMA)) {
        tokens.expect(Kind.CLOSE_PAREN, "expected ')' after expression");
        return new Expr.Group(tokens.spanFrom(start), first);
      }
      items.add(first);
    }
    addItems(items, Kind.CLOSE_PAREN, "expected ')' after tuple literal");
    return container(start, Expr.Container.Kind.TUP, items);
  }

  private Expr vector(int start) {
    List<Expr> items = new ArrayList<>();
    addItems(items, Kind.CLOSE_BRACKET, "expected ']' after vector literal");
    return container(start, Expr.Container.Kind.VEC, items);
  }

  private void addItems(List<Expr> items, Kind closer, String unclosed) {
    for (boolean more = true; more && !tokens.at(closer); more = tokens.take(Kind.COMMA)) {
      items.add(grammar.expressions.expression());
    }
    tokens.expect(closer, unclosed);
  }

  private Expr mapOrSet(int start) {
    List<Expr> items = new ArrayList<>();
    boolean map = true;
    for (boolean more = true;
        more && !tokens.at(Kind.CLOSE_BRACE);
        more = tokens.take(Kind.COMMA)) {
      items.add(grammar.expressions.value());
      if (items.size() == 1) {
        map = tokens.at(Kind.ASSIGN);
      }
      if (map) {
        tokens.expect(Kind.ASSIGN, "expected '=' after key");
        items.add(grammar.expressions.value());
      }
    }
    tokens.expect(
        Kind.CLOSE_BRACE,
        map ? "expected '}' after map literal" : "expected '}' after set literal");
    return container(start, map ? Expr.Container.Kind.MAP : Expr.Container.Kind.SET, items);
  }

  private Expr container(int start, Expr.Container.Kind kind, List<Expr> items) {
    return new Expr.Container(tokens.spanFrom(start), kind, List.copyOf(items));
  }

  private record Clause(int start, Expr condition, Expr then) {}

  /** Reads an {@code else if} chain in a loop, so that its length costs no stack. */
  private Expr ifExpression() {
    List<Clause> clauses = new ArrayList<>();
    while (tokens.at(Kind.IF)) {
      int start = tokens.advance().start();
      Expr condition = grammar.expressions.condition("'if' condition");
      tokens.expect(Kind.OPEN_BRACE, "expected '{' after condition in 'if' expression");
      clauses.add(new Clause(start, condition, grammar.expressions.expression()));
      tokens.expect(Kind.CLOSE_BRACE, "expected '}' after then-clause in 'if' expression");
      tokens.expect(Kind.ELSE, "expected 'else' in 'if' expression");
    }
    tokens.expect(Kind.OPEN_BRACE, "expected '{' after 'else' in 'if' expression");
    Expr chain = grammar.expressions.expression();
    tokens.expect(Kind.CLOSE_BRACE, "expected '}' after 'else' clause in 'if' expression");
    for (int i = clauses.size() - 1; i >= 0; i--) {
      Clause clause = clauses.get(i);
      grammar.depth.link();
      chain =
          new Expr.Conditional(
              tokens.spanFrom(clause.start()), clause.condition(), clause.then(), chain);
    }
    return chain;
  }
}
