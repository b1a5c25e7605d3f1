package dev.pyrotest.pyro.internal.interp;

import dev.pyrotest.pyro.internal.tree.Action;
import dev.pyrotest.pyro.internal.tree.Block;
import dev.pyrotest.pyro.internal.tree.Constant;
import dev.pyrotest.pyro.internal.tree.ForLoop;
import dev.pyrotest.pyro.internal.tree.If;
import dev.pyrotest.pyro.internal.tree.Jump;
import dev.pyrotest.pyro.internal.tree.Local;
import dev.pyrotest.pyro.internal.tree.LocalGet;
import dev.pyrotest.pyro.internal.tree.LocalSet;
import dev.pyrotest.pyro.internal.tree.Op;
import dev.pyrotest.pyro.internal.tree.Repeat;
import dev.pyrotest.pyro.internal.tree.Return;
import dev.pyrotest.pyro.internal.tree.WhileLoop;
import dev.pyrotest.pyro.internal.tree.With;
import dev.pyrotest.pyro.runtime.Containers;
import dev.pyrotest.pyro.runtime.Nil;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.pyro.syntax.Expr;
import dev.pyrotest.pyro.syntax.Function;
import dev.pyrotest.pyro.syntax.Span;
import dev.pyrotest.pyro.syntax.Stmt;
import dev.pyrotest.pyro.syntax.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Translates the statements of one block, and its control flow. */
final class StatementBuilder {
  private final Slots scope;
  private final Vm vm;
  private final ExpressionBuilder expressions;
  private final List<Action> steps = new ArrayList<>();

  StatementBuilder(Slots scope) {
    this.scope = scope;
    this.vm = scope.vm;
    this.expressions = new ExpressionBuilder(scope, null);
  }

  void add(Action step) {
    if (step != Block.EMPTY) {
      steps.add(step);
    }
  }

  void addAll(List<Stmt> statements) {
    for (Stmt statement : statements) {
      add(scope.unit.statementProbe(statement));
      addUncounted(statement);
    }
  }

  Action finish() {
    return Block.of(steps);
  }

  private void addUncounted(Stmt statement) {
    if (statement instanceof Stmt.Expression s) {
      add(expressions.buildEffect(s.value()));
    } else if (statement instanceof Stmt.Assert s) {
      AssertBuilder.build(scope, s, this);
    } else if (statement instanceof Stmt.Block s) {
      addAll(s.statements());
    } else if (statement instanceof Stmt.If s) {
      addIf(s);
    } else if (statement instanceof Stmt.Return s) {
      addReturn(s.values());
    } else if (statement instanceof Stmt.Loop s) {
      addLoop(s);
    } else if (statement instanceof Stmt.For s) {
      addFor(s);
    } else if (statement instanceof Stmt.With s) {
      addWith(s);
    } else if (statement instanceof Stmt.Echo s) {
      addEcho(s);
    } else if (statement instanceof Stmt.Break) {
      add(Jump.BREAK);
    } else if (statement instanceof Stmt.Continue) {
      add(Jump.CONTINUE);
    } else {
      declarations().add(statement);
    }
  }

  private DeclarationBuilder declarations() {
    return new DeclarationBuilder(scope, expressions, this);
  }

  void addReturn(List<Expr> values) {
    Function function = scope.function;
    if (values.size() == 1) {
      add(new Return(expressions.build(values.get(0))));
    } else if (values.size() > 1) {
      add(new Return(expressions.container(Expr.Container.Kind.TUP, values, values.get(0).span())));
    } else if (function != null && function.kind() == Function.Kind.INITIALIZER) {
      add(new Return(new LocalGet(scope.localOf(Objects.requireNonNull(function.self())))));
    } else {
      add(new Return(Constant.NULL));
    }
  }

  private void addEcho(Stmt.Echo echo) {
    add(
        scope.apply(
            echo.span(),
            values -> {
              vm.library().echo(vm, values);
              return Nil.NIL;
            },
            expressions.buildAll(echo.values())));
  }

  /** A nested block that starts with the probe of a branch's arm. */
  private StatementBuilder arm(Stmt branch, int arm) {
    StatementBuilder nested = new StatementBuilder(scope);
    nested.add(scope.unit.branchProbe(branch, arm));
    return nested;
  }

  private Action finishWith(@Nullable Stmt last) {
    if (last != null) {
      addAll(List.of(last));
    }
    return finish();
  }

  private void addIf(Stmt.If statement) {
    if (statement.setup() != null) {
      addAll(List.of(statement.setup()));
    }
    Op condition = expressions.build(statement.condition());
    Action then = arm(statement, 0).finishWith(statement.then());
    add(new If(condition, then, arm(statement, 1).finishWith(statement.otherwise())));
  }

  private void addLoop(Stmt.Loop loop) {
    if (loop.setup() != null) {
      addAll(List.of(loop.setup()));
    }
    Slots.Mark start = scope.mark();
    Op condition =
        loop.condition() == null ? new Constant(true) : expressions.build(loop.condition());
    Action step = loop.step() == null ? Block.EMPTY : expressions.buildEffect(loop.step());
    Action body = arm(loop, 0).finishWith(loop.body());
    add(new WhileLoop(parts(loop, loop.span(), body, start), condition, step));
  }

  private void addFor(Stmt.For loop) {
    Span head = new Span(loop.span().start(), loop.body().span().start() + 1);
    Op iterable = expressions.build(loop.iterable());
    Local iterator = scope.temporary();
    add(new LocalSet(iterator, scope.apply(head, v -> Containers.iterate(vm, v[0]), iterable)));
    Slots.Mark start = scope.mark();
    StatementBuilder body = new StatementBuilder(scope);
    Variable first = loop.pattern().variables().get(0);
    Local item;
    if (loop.pattern().unpacks() || Slots.needsCell(first)) {
      item = scope.temporary();
      body.declarations().bind(loop.pattern(), false, new LocalGet(item), head);
    } else {
      item = scope.allocate(first, false);
    }
    // The body counts as entered only once the item has been unpacked.
    body.add(scope.unit.branchProbe(loop, 0));
    scope.use(iterator);
    boolean writtenAsRange =
        loop.iterable() instanceof Expr.Call call
            && call.callee() instanceof Expr.Name name
            && name.variable().name().equals("$range");
    Repeat.Parts parts = parts(loop, head, body.finishWith(loop.body()), start);
    add(new ForLoop(parts, iterator, item, writtenAsRange));
  }

  private Repeat.Parts parts(Stmt loop, Span span, Action body, Slots.Mark start) {
    int site = scope.site(span.start(), span);
    Action ended = scope.unit.branchProbe(loop, 1);
    return new Repeat.Parts(
        scope.routine, site, body, ended, scope.outerLocals(start), scope.innerLocals(start));
  }

  private void addWith(Stmt.With with) {
    Span head = new Span(with.span().start(), with.resource().span().end());
    Op value = expressions.build(with.resource());
    Local resource = scope.temporary();
    add(new LocalSet(resource, value));
    StatementBuilder body = new StatementBuilder(scope);
    body.declarations().bind(with.pattern(), false, new LocalGet(resource), head);
    add(new With(vm, scope.site(head.start(), head), resource, body.finishWith(with.body())));
  }
}
