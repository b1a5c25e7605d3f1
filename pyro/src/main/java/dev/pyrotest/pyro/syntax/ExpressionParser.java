package dev.pyrotest.pyro.syntax;

import dev.pyrotest.pyro.syntax.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Parses operators, by precedence climbing. Where a method takes {@code assignable}, that says
 * whether the leftmost operand may be the target of an assignment.
 */
final class ExpressionParser {
  private static final int MAX_ARGUMENTS = 255;
  private static final int LOGICAL = 1;

  private final Grammar grammar;
  private final Tokens tokens;

  ExpressionParser(Grammar grammar) {
    this.grammar = grammar;
    this.tokens = grammar.tokens;
  }

  /** An expression that may be an assignment. */
  Expr expression() {
    Expr expr = conditional(true);
    if (tokens.takeAssignment()) {
      throw tokens.errorAtPrevious("invalid assignment target");
    }
    return expr;
  }

  /** An expression in a place where an assignment needs parentheses. */
  Expr value() {
    return conditional(false);
  }

  /** A {@link #value} where {@code =} is a likely slip for {@code ==}. */
  Expr condition(String place) {
    Expr condition = value();
    if (tokens.takeAssignment()) {
      throw tokens.errorAtPrevious(
          "invalid assignment in " + place + ", wrap the assignment in '()' to allow");
    }
    return condition;
  }

  /** A {@link #value} that is to be evaluated later. */
  Thunk thunk() {
    grammar.resolver.openFrame(null);
    Expr value = value();
    return new Thunk(value.span(), value, grammar.resolver.closeFrame());
  }

  private Expr conditional(boolean assignable) {
    grammar.depth.enter();
    Expr expr = binary(LOGICAL, assignable);
    if (tokens.take(Kind.THEN)) {
      Expr then = binary(LOGICAL, false);
      tokens.expect(Kind.OTHERWISE, "expected ':|' in conditional expression");
      Expr otherwise = binary(LOGICAL, false);
      if (tokens.take(Kind.THEN)) {
        throw tokens.errorAtPrevious("the ternary operator cannot be nested");
      }
      expr = new Expr.Conditional(spanFrom(expr), expr, then, otherwise);
    }
    grammar.depth.leave();
    return expr;
  }

  private Expr binary(int lowest, boolean assignable) {
    Expr left = unary(assignable);
    for (int level; (level = precedence(tokens.next().kind())) >= lowest; ) {
      Token operator = tokens.advance();
      Expr right = binary(level + 1, false);
      grammar.depth.link();
      left =
          level == LOGICAL
              ? new Expr.Logical(
                  spanFrom(left), operator.start(), logical(operator.kind()), left, right)
              : new Expr.Binary(
                  spanFrom(left), operator.start(), operator(operator.kind()), left, right);
    }
    return left;
  }

  private static int precedence(Kind kind) {
    return switch (kind) {
      case AND, OR, IF_NULL, IF_ERR -> LOGICAL;
      case EQUAL, NOT_EQUAL -> 2;
      case LESS, LESS_EQUAL, GREATER, GREATER_EQUAL, IN -> 3;
      case PLUS, MINUS, I64_ADD -> 4;
      case STAR, SLASH, DOUBLE_SLASH, PERCENT, MOD, REM -> 5;
      case CARET, AMPERSAND, BAR, SHIFT_LEFT, SHIFT_RIGHT -> 6;
      default -> 0;
    };
  }

  private static Expr.Logical.Operator logical(Kind kind) {
    return switch (kind) {
      case AND -> Expr.Logical.Operator.AND;
      case OR -> Expr.Logical.Operator.OR;
      case IF_NULL -> Expr.Logical.Operator.IF_NULL;
      case IF_ERR -> Expr.Logical.Operator.IF_ERR;
      default -> throw new IllegalArgumentException(kind.name());
    };
  }

  private static BinaryOperator operator(Kind kind) {
    return switch (kind) {
      case PLUS, ADD_ASSIGN -> BinaryOperator.ADD;
      case MINUS, SUBTRACT_ASSIGN -> BinaryOperator.SUBTRACT;
      case I64_ADD -> BinaryOperator.WRAPPING_ADD;
      case STAR -> BinaryOperator.MULTIPLY;
      case SLASH -> BinaryOperator.DIVIDE;
      case DOUBLE_SLASH -> BinaryOperator.TRUNCATE_DIVIDE;
      case PERCENT -> BinaryOperator.PERCENT;
      case MOD -> BinaryOperator.MOD;
      case REM -> BinaryOperator.REM;
      case CARET -> BinaryOperator.XOR;
      case AMPERSAND -> BinaryOperator.AND;
      case BAR -> BinaryOperator.OR;
      case SHIFT_LEFT -> BinaryOperator.SHIFT_LEFT;
      case SHIFT_RIGHT -> BinaryOperator.SHIFT_RIGHT;
      case EQUAL -> BinaryOperator.EQUAL;
      case NOT_EQUAL -> BinaryOperator.NOT_EQUAL;
      case LESS -> BinaryOperator.LESS;
      case LESS_EQUAL -> BinaryOperator.LESS_EQUAL;
      case GREATER -> BinaryOperator.GREATER;
      case GREATER_EQUAL -> BinaryOperator.GREATER_EQUAL;
      case IN -> BinaryOperator.IN;
      default -> throw new IllegalArgumentException(kind.name());
    };
  }

  private Expr unary(boolean assignable) {
    return switch (tokens.next().kind()) {
      case MINUS -> prefixed(Expr.Unary.Operator.NEGATE);
      case PLUS -> prefixed(Expr.Unary.Operator.PLUS);
      case NOT -> prefixed(Expr.Unary.Operator.NOT);
      case TILDE -> prefixed(Expr.Unary.Operator.COMPLEMENT);
      case TRY -> guarded();
      default -> power(assignable);
    };
  }

  private Expr prefixed(Expr.Unary.Operator operator) {
    int start = tokens.advance().start();
    Expr operand = nestedUnary();
    return new Expr.Unary(tokens.spanFrom(start), operator, operand);
  }

  private Expr guarded() {
    int start = tokens.advance().start();
    grammar.resolver.frame().openTries++;
    Expr operand = nestedUnary();
    grammar.resolver.frame().openTries--;
    return new Expr.Try(tokens.spanFrom(start), operand);
  }

  private Expr nestedUnary() {
    grammar.depth.enter();
    Expr operand = unary(false);
    grammar.depth.leave();
    return operand;
  }

  private Expr power(boolean assignable) {
    Expr base = grammar.operands.operand(assignable);
    for (Expr longer; (longer = suffixed(base, assignable)) != null; base = longer) {
      grammar.depth.link();
    }
    if (tokens.take(Kind.AS)) {
      base = objectLiteral(base);
    }
    if (!tokens.at(Kind.POWER)) {
      return base;
    }
    int at = tokens.advance().start();
    Expr exponent = nestedUnary();
    return new Expr.Binary(spanFrom(base), at, BinaryOperator.POWER, base, exponent);
  }

  private Expr objectLiteral(Expr type) {
    tokens.expect(Kind.OPEN_BRACE, "expected an object literal after 'as'");
    List<String> names = new ArrayList<>();
    List<Expr> values = new ArrayList<>();
    for (boolean more = true;
        more && !tokens.at(Kind.CLOSE_BRACE);
        more = tokens.take(Kind.COMMA)) {
      names.add(tokens.expect(Kind.IDENTIFIER, "expected field name in object literal").text());
      tokens.expect(Kind.COLON, "expected ':' after field name in object literal");
      values.add(value());
    }
    tokens.expect(Kind.CLOSE_BRACE, "expected '}' after object literal");
    return new Expr.ObjectLiteral(spanFrom(type), type, List.copyOf(names), List.copyOf(values));
  }

  /** The call, index or member access that comes next, applied to {@code receiver}; else null. */
  private @Nullable Expr suffixed(Expr receiver, boolean assignable) {
    int at = tokens.next().start();
    if (tokens.take(Kind.OPEN_PAREN)) {
      Expr.Arguments arguments = arguments();
      return new Expr.Call(spanFrom(receiver), at, receiver, arguments);
    } else if (tokens.take(Kind.OPEN_BRACKET)) {
      Expr key = expression();
      tokens.expect(Kind.CLOSE_BRACKET, "expected ']' after index");
      return assigned(new Expr.Index(spanFrom(receiver), at, receiver, key), assignable);
    } else if (tokens.take(Kind.DOT)) {
      Token name = tokens.expect(Kind.IDENTIFIER, "expected a field name after '.'");
      return assigned(
          new Expr.Field(spanFrom(receiver), name.start(), receiver, name.text()), assignable);
    } else if (tokens.take(Kind.COLON)) {
      return method(receiver);
    } else if (tokens.take(Kind.MEMBER)) {
      return member(receiver);
    }
    return null;
  }

  private Expr method(Expr receiver) {
    Token name = tokens.expect(Kind.IDENTIFIER, "expected a method name after ':'");
    if (!tokens.take(Kind.OPEN_PAREN)) {
      return new Expr.Method(spanFrom(receiver), name.start(), receiver, name.text());
    }
    Expr.Arguments arguments = arguments();
    return new Expr.MethodCall(spanFrom(receiver), name.start(), receiver, name.text(), arguments);
  }

  private Expr member(Expr receiver) {
    Token name = tokens.expect(Kind.IDENTIFIER, "expected a member name after '::'");
    if (tokens.takeAssignment()) {
      throw tokens.errorAtPrevious(
          "invalid assignment to '" + name.text() + "', cannot assign to module members");
    }
    return new Expr.Member(spanFrom(receiver), name.start(), receiver, name.text());
  }

  private Expr assigned(Expr target, boolean assignable) {
    if (!assignable || !tokens.takeAssignment()) {
      return target;
    }
    Token operator = tokens.previous();
    return assignment(target, operator, expression());
  }

  /** The use of the variable {@code name}, or an assignment to it. */
  Expr variable(Token name, boolean assignable) {
    if (!assignable || !tokens.takeAssignment()) {
      return new Expr.Name(name.span(), grammar.resolver.read(name.text()));
    }
    Token operator = tokens.previous();
    if (operator.kind() != Kind.ASSIGN) {
      grammar.resolver.read(name.text());
    }
    Expr value = expression();
    return assignment(new Expr.Name(name.span(), grammar.resolver.write(name)), operator, value);
  }

  private Expr assignment(Expr target, Token sign, Expr value) {
    BinaryOperator operator = sign.kind() == Kind.ASSIGN ? null : operator(sign.kind());
    return new Expr.Assign(spanFrom(target), sign.start(), target, operator, value);
  }

  /** What follows the opening parenthesis of a call. */
  Expr.Arguments arguments() {
    List<Expr> values = new ArrayList<>();
    boolean spread = false;
    for (boolean more = true;
        more && !tokens.at(Kind.CLOSE_PAREN);
        more = tokens.take(Kind.COMMA)) {
      if (spread) {
        throw tokens.errorAtNext("unpacked argument must be last argument");
      }
      spread = tokens.take(Kind.STAR);
      values.add(value());
      if (values.size() > MAX_ARGUMENTS) {
        throw tokens.errorAtPrevious("too many arguments (max: " + MAX_ARGUMENTS + ")");
      }
    }
    tokens.expect(Kind.CLOSE_PAREN, "expected ')' after arguments");
    return new Expr.Arguments(List.copyOf(values), spread);
  }

  private Span spanFrom(Expr first) {
    return tokens.spanFrom(first.span().start());
  }
}
