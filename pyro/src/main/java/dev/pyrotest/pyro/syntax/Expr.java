package dev.pyrotest.pyro.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An expression. A component named {@code at} is the offset that a panic points to: the operator,
 * the member's name, or the opening bracket.
 */
public sealed interface Expr extends SyntaxNode {
  record Null(Span span) implements Expr {}

  record Bool(Span span, boolean value) implements Expr {}

  record Int(Span span, long value) implements Expr {}

  record Real(Span span, double value) implements Expr {}

  record RuneLiteral(Span span, int value) implements Expr {}

  /** A string with its escapes resolved. */
  @SuppressWarnings("ArrayRecordComponent") // Never changed, and nodes compare by identity.
  record Text(Span span, byte[] value) implements Expr {}

  /** A string with {@code ${...}} in it. */
  record Template(Span span, List<Part> parts) implements Expr {
    /** Literal text, as a {@link Text}, or an interpolated value with its format specifier. */
    public record Part(Expr value, @Nullable String format) {}
  }

  record Name(Span span, Variable variable) implements Expr {}

  record Self(Span span, Variable variable) implements Expr {}

  /** An expression in parentheses. */
  record Group(Span span, Expr inner) implements Expr {}

  /** A vector, tuple or set literal, or a map literal with its keys and values in turn. */
  record Container(Span span, Kind kind, List<Expr> items) implements Expr {
    public enum Kind {
      VEC,
      TUP,
      SET,
      MAP
    }
  }

  /** {@code Type as {name: value}}. */
  record ObjectLiteral(Span span, Expr type, List<String> names, List<Expr> values)
      implements Expr {}

  record Lambda(Span span, Function function) implements Expr {}

  /** A prefix operator, or a call such as {@code $is_err(x)} that no variable can shadow. */
  record Unary(Span span, Unary.Operator operator, Expr operand) implements Expr {
    public enum Operator {
      NEGATE,
      PLUS,
      NOT,
      COMPLEMENT,
      IS_ERR,
      IS_STR,
      IS_RUNE,
      IS_I64,
      IS_F64,
      STR
    }
  }

  record Try(Span span, Expr operand) implements Expr {}

  record Binary(Span span, int at, BinaryOperator operator, Expr left, Expr right)
      implements Expr {}

  /** {@code &&}, {@code ||}, {@code ??} or {@code !!}. */
  record Logical(Span span, int at, Logical.Operator operator, Expr left, Expr right)
      implements Expr {
    public enum Operator {
      AND,
      OR,
      IF_NULL,
      IF_ERR
    }
  }

  /** {@code a :? b :| c}, or an {@code if} expression. */
  record Conditional(Span span, Expr condition, Expr then, Expr otherwise) implements Expr {}

  /**
   * An assignment to a {@link Name}, {@link Field} or {@link Index}.
   *
   * @param operator that of {@code +=} or {@code -=}; null for {@code =}
   */
  record Assign(Span span, int at, Expr target, @Nullable BinaryOperator operator, Expr value)
      implements Expr {}

  record Index(Span span, int at, Expr receiver, Expr key) implements Expr {}

  /** {@code receiver.name}. Private fields are in reach if the receiver is a {@link Self}. */
  record Field(Span span, int at, Expr receiver, String name) implements Expr {}

  /** {@code receiver::name}. */
  record Member(Span span, int at, Expr receiver, String name) implements Expr {}

  /** {@code receiver:name}, not called. */
  record Method(Span span, int at, Expr receiver, String name) implements Expr {}

  /** {@code callee(arguments)}. */
  record Call(Span span, int at, Expr callee, Arguments arguments) implements Expr {}

  /** {@code receiver:name(arguments)}. */
  record MethodCall(Span span, int at, Expr receiver, String name, Arguments arguments)
      implements Expr {}

  /** {@code super:name}, called if there are arguments. */
  record Super(
      Span span, Variable self, Variable superclass, String name, @Nullable Arguments arguments)
      implements Expr {}

  /** A call's arguments. If {@code spread}, the last is written {@code *value}. */
  record Arguments(List<Expr> values, boolean spread) {}
}
