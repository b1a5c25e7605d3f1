package dev.pyrotest.pyro.internal.interp;

import dev.pyrotest.pyro.internal.tree.Constant;
import dev.pyrotest.pyro.internal.tree.Local;
import dev.pyrotest.pyro.internal.tree.LocalGet;
import dev.pyrotest.pyro.internal.tree.Op;
import dev.pyrotest.pyro.internal.tree.Routine;
import dev.pyrotest.pyro.runtime.Closure;
import dev.pyrotest.pyro.runtime.Prototype;
import dev.pyrotest.pyro.syntax.Expr;
import dev.pyrotest.pyro.syntax.Function;
import dev.pyrotest.pyro.syntax.Span;
import dev.pyrotest.pyro.syntax.Stmt;
import dev.pyrotest.pyro.syntax.Thunk;
import dev.pyrotest.pyro.syntax.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Translates one function, default value or top level, when it is first called. */
final class FunctionBuilder implements Routine.Builder {
  private static final Object[] NONE = {};

  private final Unit unit;
  private final @Nullable Function function;
  private final List<Stmt> statements;
  private final @Nullable Expr result;
  private final boolean inTestBlock;
  private final List<Variable> captures = new ArrayList<>();

  /** The slots that the captured variables have in the enclosing function. */
  private final List<Local> origins = new ArrayList<>();

  private FunctionBuilder(
      Unit unit,
      @Nullable Function function,
      List<Stmt> statements,
      @Nullable Expr result,
      boolean inTestBlock) {
    this.unit = unit;
    this.function = function;
    this.statements = statements;
    this.result = result;
    this.inTestBlock = inTestBlock;
  }

  static Closure topLevel(Unit unit, List<Stmt> statements, @Nullable Expr result) {
    String path = unit.source().name();
    String name = path.isEmpty() ? "code" : path.substring(path.lastIndexOf('/') + 1);
    FunctionBuilder builder = new FunctionBuilder(unit, null, statements, result, false);
    return new Closure(builder.prototype(name, 0, false), NONE, NONE);
  }

  /** An expression that creates a closure of {@code function} in {@code outer}. */
  static Op closure(Slots outer, Function function) {
    boolean inTestBlock = outer.inTestBlock || function.kind() == Function.Kind.TEST;
    FunctionBuilder builder =
        new FunctionBuilder(outer.unit, function, function.body().statements(), null, inTestBlock);
    List<Op> operands = builder.capture(outer, function.captures());
    for (Function.Parameter parameter : function.parameters()) {
      if (parameter.defaultValue() != null) {
        operands.add(defaultValue(outer, parameter.defaultValue(), "argument"));
      }
    }
    Prototype prototype =
        builder.prototype(function.name(), function.parameters().size(), function.variadic());
    return builder.create(outer, function.span(), prototype, operands);
  }

  /** The default of an "argument" or "field": a literal's value, or else a closure. */
  static Op defaultValue(Slots outer, Thunk thunk, String of) {
    Constant literal = ExpressionBuilder.literal(thunk.value());
    if (literal != null && outer.unit.probed(thunk.value(), literal) instanceof Constant) {
      return literal;
    }
    FunctionBuilder builder =
        new FunctionBuilder(outer.unit, null, List.of(), thunk.value(), outer.inTestBlock);
    Prototype prototype = builder.prototype("default-" + of + "-value-expression", 0, false);
    return builder.create(outer, thunk.span(), prototype, builder.capture(outer, thunk.captures()));
  }

  private Prototype prototype(String name, int arity, boolean variadic) {
    return new Routine(unit.vm(), unit.compiler(), name, arity, variadic, this).prototype;
  }

  private List<Op> capture(Slots outer, List<Variable> variables) {
    List<Op> operands = new ArrayList<>();
    for (Variable variable : variables) {
      Local origin = outer.localOf(variable);
      captures.add(variable);
      origins.add(origin);
      operands.add(new LocalGet(origin));
    }
    return operands;
  }

  /** The operands are the captured slots, and then the defaults. */
  private Op create(Slots outer, Span span, Prototype prototype, List<Op> operands) {
    int count = captures.size();
    return outer.apply(
        span,
        values ->
            values.length == count
                ? new Closure(prototype, values, NONE)
                : new Closure(
                    prototype,
                    Arrays.copyOf(values, count),
                    Arrays.copyOfRange(values, count, values.length)),
        operands.toArray(new Op[0]));
  }

  @Override
  public Routine.Body build(Routine routine) {
    Slots scope = new Slots(unit, routine, function, inTestBlock);
    StatementBuilder steps = new StatementBuilder(scope);
    Local self = null;
    if (function != null) {
      receiveParameters(scope, function, steps);
      self = function.self() == null ? null : scope.allocate(function.self(), false);
      steps.add(unit.functionProbe(function));
    }
    List<Local> captured = new ArrayList<>();
    for (int i = 0; i < captures.size(); i++) {
      captured.add(scope.allocate(captures.get(i), origins.get(i).isCell));
    }
    steps.addAll(statements);
    steps.addReturn(result == null ? List.of() : List.of(result));
    Prototype prototype = routine.prototype;
    return new Routine.Body(
        prototype.name(), steps.finish(), prototype.arity(), self, captured, scope.locals);
  }

  private static void receiveParameters(Slots scope, Function function, StatementBuilder steps) {
    for (Function.Parameter parameter : function.parameters()) {
      scope.allocate(parameter.variable(), false);
    }
    for (Function.Parameter parameter : function.parameters()) {
      Variable variable = parameter.variable();
      if (Slots.needsCell(variable)) {
        Op argument = new LocalGet(scope.localOf(variable));
        steps.add(scope.declareCell(variable, argument, function.span()));
      }
    }
  }
}
