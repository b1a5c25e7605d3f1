package dev.pyrotest.pyro.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement. Its span runs from its first keyword, {@code pub} included, to its last token. */
public sealed interface Stmt extends SyntaxNode {
  record Block(Span span, List<Stmt> statements) implements Stmt {}

  record Expression(Span span, Expr value) implements Stmt {}

  /** {@code var}, {@code let} or, if {@code comptime}, {@code comptime const}. */
  record Var(Span span, boolean pub, boolean comptime, List<Declarator> declarators)
      implements Stmt {}

  /** One {@code name = value} or {@code (a, b) = value} of a {@link Var}. */
  record Declarator(Span span, Pattern pattern, @Nullable Expr value) {}

  /** The variable that receives a value, or those that it is unpacked into. */
  record Pattern(List<Variable> variables, boolean unpacks) {}

  record Def(Span span, boolean pub, Variable variable, Function function) implements Stmt {}

  /** {@code test "name" {...}}, at the top level. */
  record Test(Span span, String name, Function function) implements Stmt {}

  /** A class. Its methods reach {@code superclass} through the local {@code superVariable}. */
  record ClassDef(
      Span span,
      boolean pub,
      Variable variable,
      Expr.@Nullable Name superclass,
      @Nullable Variable superVariable,
      List<ClassMember> members)
      implements Stmt {}

  /** A declaration in a class body. */
  sealed interface ClassMember {}

  record MethodDef(boolean pub, Function function) implements ClassMember {}

  record FieldDef(Span span, boolean pub, String name, @Nullable Thunk value)
      implements ClassMember {}

  record StaticFieldDef(Span span, String name, @Nullable Expr value) implements ClassMember {}

  record EnumDef(Span span, boolean pub, Variable variable, List<EnumEntry> entries)
      implements Stmt {}

  record EnumEntry(String name, @Nullable Expr value) {}

  /**
   * {@code import a::b}, which has no members and one variable, or {@code import a::{x, y}}, which
   * has a variable for each member.
   */
  record Import(Span span, List<String> path, List<String> members, List<Variable> variables)
      implements Stmt {}

  record Typedef(Span span) implements Stmt {}

  record Echo(Span span, List<Expr> values) implements Stmt {}

  record Assert(Span span, Expr condition, @Nullable Expr message) implements Stmt {}

  /** An {@code if}; {@code otherwise} is a {@link Block}, or an {@link If} for {@code else if}. */
  record If(Span span, @Nullable Var setup, Expr condition, Block then, @Nullable Stmt otherwise)
      implements Stmt {}

  /** {@code while}, {@code loop {...}} or {@code loop setup; condition; step {...}}. */
  record Loop(
      Span span, @Nullable Stmt setup, @Nullable Expr condition, @Nullable Expr step, Block body)
      implements Stmt {}

  record For(Span span, Pattern pattern, Expr iterable, Block body) implements Stmt {}

  record With(Span span, Pattern pattern, Expr resource, Block body) implements Stmt {}

  /** A {@code return}. Two or more values make a tuple. */
  record Return(Span span, List<Expr> values) implements Stmt {}

  record Break(Span span) implements Stmt {}

  record Continue(Span span) implements Stmt {}
}
