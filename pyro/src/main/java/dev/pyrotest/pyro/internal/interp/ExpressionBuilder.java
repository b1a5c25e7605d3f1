package dev.pyrotest.pyro.internal.interp;

import dev.pyrotest.pyro.internal.tree.Action;
import dev.pyrotest.pyro.internal.tree.Apply;
import dev.pyrotest.pyro.internal.tree.Binary;
import dev.pyrotest.pyro.internal.tree.Block;
import dev.pyrotest.pyro.internal.tree.Call;
import dev.pyrotest.pyro.internal.tree.Conditional;
import dev.pyrotest.pyro.internal.tree.Constant;
import dev.pyrotest.pyro.internal.tree.FieldAccess;
import dev.pyrotest.pyro.internal.tree.IndexAccess;
import dev.pyrotest.pyro.internal.tree.Local;
import dev.pyrotest.pyro.internal.tree.LocalGet;
import dev.pyrotest.pyro.internal.tree.LocalSet;
import dev.pyrotest.pyro.internal.tree.Logical;
import dev.pyrotest.pyro.internal.tree.MemberGet;
import dev.pyrotest.pyro.internal.tree.MethodCall;
import dev.pyrotest.pyro.internal.tree.MethodSite;
import dev.pyrotest.pyro.internal.tree.Op;
import dev.pyrotest.pyro.internal.tree.SuperMethod;
import dev.pyrotest.pyro.internal.tree.Then;
import dev.pyrotest.pyro.internal.tree.Try;
import dev.pyrotest.pyro.internal.tree.Unary;
import dev.pyrotest.pyro.runtime.Arithmetic;
import dev.pyrotest.pyro.runtime.BoundMethod;
import dev.pyrotest.pyro.runtime.Calls;
import dev.pyrotest.pyro.runtime.Containers;
import dev.pyrotest.pyro.runtime.Members;
import dev.pyrotest.pyro.runtime.Rune;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Tup;
import dev.pyrotest.pyro.runtime.Vec;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.pyro.syntax.BinaryOperator;
import dev.pyrotest.pyro.syntax.Expr;
import dev.pyrotest.pyro.syntax.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Translates expressions. */
final class ExpressionBuilder {
  private final Slots scope;
  private final Vm vm;

  /** The parts of an asserted condition, each with the temporary that keeps its value. */
  private final @Nullable IdentityHashMap<Expr, Local> watched;

  ExpressionBuilder(Slots scope, @Nullable IdentityHashMap<Expr, Local> watched) {
    this.scope = scope;
    this.vm = scope.vm;
    this.watched = watched;
  }

  static @Nullable Constant literal(Expr expr) {
    if (expr instanceof Expr.Int e) {
      return new Constant(e.value());
    } else if (expr instanceof Expr.Text e) {
      return new Constant(Str.wrap(e.value()));
    } else if (expr instanceof Expr.Bool e) {
      return new Constant(e.value());
    } else if (expr instanceof Expr.Real e) {
      return new Constant(e.value());
    } else if (expr instanceof Expr.RuneLiteral e) {
      return new Constant(new Rune(e.value()));
    }
    return expr instanceof Expr.Null ? Constant.NULL : null;
  }

  Op build(Expr expr) {
    Op op = scope.unit.probed(expr, buildUnwatched(expr));
    Local keeper = watched == null ? null : watched.get(expr);
    return keeper == null ? op : new LocalSet(keeper, op);
  }

  /** Builds an expression that stands as a statement, so that nothing waits on its operands. */
  Op buildEffect(Expr expr) {
    return expr instanceof Expr.Assign assign
        ? scope.unit.probed(expr, assignment(assign))
        : build(expr);
  }

  Op[] buildAll(List<Expr> exprs) {
    Op[] ops = new Op[exprs.size()];
    for (int i = 0; i < ops.length; i++) {
      ops[i] = build(exprs.get(i));
    }
    return ops;
  }

  private Op buildUnwatched(Expr expr) {
    if (expr instanceof Expr.Name e) {
      return scope.access(e.variable(), null, e.span());
    } else if (expr instanceof Expr.Binary e) {
      int site = scope.site(e.at(), e.span());
      return new Binary(vm, site, e.operator(), build(e.left()), build(e.right()));
    } else if (expr instanceof Expr.Call e) {
      return call(e);
    } else if (expr instanceof Expr.MethodCall e) {
      return methodCall(e);
    }
    Constant literal = literal(expr);
    return literal != null ? literal : buildAccess(expr);
  }

  private Op buildAccess(Expr expr) {
    if (expr instanceof Expr.Self e) {
      return scope.access(e.variable(), null, e.span());
    } else if (expr instanceof Expr.Field e) {
      return field(e, build(e.receiver()), null, e.span());
    } else if (expr instanceof Expr.Index e) {
      int site = scope.site(e.at(), e.span());
      return new IndexAccess(vm, site, build(e.receiver()), build(e.key()), null);
    } else if (expr instanceof Expr.Member e) {
      int site = scope.site(e.at(), e.span());
      return new MemberGet(vm, site, build(e.receiver()), e.name(), scope.inTestBlock);
    } else if (expr instanceof Expr.Method e) {
      MethodSite methods = methodSite(e.receiver(), e.name(), MethodSite.Use.PUBLIC);
      return scope.apply(
          e.at(), e.span(), v -> new BoundMethod(v[0], methods.find(v[0])), build(e.receiver()));
    } else if (expr instanceof Expr.Super e) {
      return superAccess(e);
    } else if (expr instanceof Expr.Assign e) {
      if (e.target() instanceof Expr.Name name && !name.variable().isGlobal()) {
        scope.localOf(name.variable()).changesMidExpression = true;
      }
      return assignment(e);
    }
    return buildOperator(expr);
  }

  private Op buildOperator(Expr expr) {
    if (expr instanceof Expr.Group e) {
      return build(e.inner());
    } else if (expr instanceof Expr.Unary e) {
      return unary(e.operator(), build(e.operand()), e.span());
    } else if (expr instanceof Expr.Logical e) {
      Op left = build(e.left());
      return new Logical(e.operator(), left, arm(e, 0, e.right()), scope.unit.branchProbe(e, 1));
    } else if (expr instanceof Expr.Conditional e) {
      return new Conditional(build(e.condition()), arm(e, 0, e.then()), arm(e, 1, e.otherwise()));
    } else if (expr instanceof Expr.Try e) {
      Unit unit = scope.unit;
      return new Try(vm, build(e.operand()), unit.branchProbe(e, 0), unit.branchProbe(e, 1));
    }
    return buildCreation(expr);
  }

  private Op buildCreation(Expr expr) {
    if (expr instanceof Expr.Container e) {
      return container(e.kind(), e.items(), e.span());
    } else if (expr instanceof Expr.Lambda e) {
      return FunctionBuilder.closure(scope, e.function());
    } else if (expr instanceof Expr.Template e) {
      return template(e);
    }
    Expr.ObjectLiteral e = (Expr.ObjectLiteral) expr;
    return scope.apply(
        e.span(),
        v -> Members.objectLiteral(vm, v[0], e.names(), rest(v, 1)),
        prepend(e.values(), build(e.type())));
  }

  Op container(Expr.Container.Kind kind, List<Expr> items, Span span) {
    Apply.Body create =
        switch (kind) {
          case VEC -> Vec::new;
          case TUP -> Tup::new;
          case SET -> values -> Containers.setOf(vm, values);
          case MAP -> values -> Containers.mapOf(vm, values);
        };
    return scope.apply(span, create, buildAll(items));
  }

  private Op arm(Expr branch, int arm, Expr value) {
    Action probe = scope.unit.branchProbe(branch, arm);
    return probe == Block.EMPTY ? build(value) : new Then(probe, build(value));
  }

  private Op unary(Expr.Unary.Operator operator, Op operand, Span span) {
    if (operator == Expr.Unary.Operator.NEGATE
        && operand instanceof Constant constant
        && constant.value instanceof Number) {
      return new Constant(Arithmetic.apply(vm, operator, constant.value));
    }
    return new Unary(vm, scope.site(span.start(), span), operator, operand);
  }

  private Op template(Expr.Template template) {
    List<Op> parts = new ArrayList<>();
    for (Expr.Template.Part part : template.parts()) {
      Op value = build(part.value());
      Span span = part.value().span();
      String format = part.format();
      if (format != null) {
        parts.add(scope.apply(span, v -> vm.library().format(vm, v[0], format), value));
      } else if (!(part.value() instanceof Expr.Text text)) {
        parts.add(unary(Expr.Unary.Operator.STR, value, span));
      } else if (text.value().length > 0) {
        parts.add(value);
      }
    }
    return scope.apply(template.span(), Containers::concatenate, parts.toArray(new Op[0]));
  }

  private Op field(Expr.Field field, Op receiver, @Nullable Op value, Span span) {
    boolean viaSelf = field.receiver() instanceof Expr.Self;
    int site = scope.site(field.at(), span);
    return new FieldAccess(vm, site, receiver, field.name(), viaSelf, value);
  }

  private Op assignment(Expr.Assign assign) {
    if (assign.target() instanceof Expr.Name name) {
      Op value = assignedValue(assign, scope.access(name.variable(), null, name.span()));
      return scope.access(name.variable(), value, assign.span());
    } else if (assign.target() instanceof Expr.Field field) {
      Once receiver = once(assign, field.receiver());
      Op value = assignedValue(assign, field(field, receiver.again(), null, field.span()));
      return field(field, receiver.first(), value, assign.span());
    }
    Expr.Index index = (Expr.Index) assign.target();
    Once receiver = once(assign, index.receiver());
    Once key = once(assign, index.key());
    int readSite = scope.site(index.at(), index.span());
    Op value =
        assignedValue(assign, new IndexAccess(vm, readSite, receiver.again(), key.again(), null));
    int site = scope.site(index.at(), assign.span());
    return new IndexAccess(vm, site, receiver.first(), key.first(), value);
  }

  /** An operand that {@code +=} needs twice but evaluates once. */
  private record Once(Op first, Op again) {}

  private Once once(Expr.Assign assign, Expr operand) {
    Op op = build(operand);
    if (assign.operator() == null || op instanceof Constant || operand instanceof Expr.Self) {
      return new Once(op, op);
    }
    Local kept = scope.temporary();
    return new Once(new LocalSet(kept, op), new LocalGet(kept));
  }

  private Op assignedValue(Expr.Assign assign, Op current) {
    Op value = build(assign.value());
    BinaryOperator operator = assign.operator();
    return operator == null
        ? value
        : new Binary(vm, scope.site(assign.at(), assign.span()), operator, current, value);
  }

  private Op call(Expr.Call call) {
    int at = call.callee() instanceof Expr.Name ? call.span().start() : call.at();
    Op callee = build(call.callee());
    List<Expr> arguments = call.arguments().values();
    if (call.arguments().spread()) {
      return scope.apply(
          at,
          call.span(),
          v -> Calls.callN(vm, v[0], Calls.spread(rest(v, 1), false)),
          prepend(arguments, callee));
    }
    return new Call(vm, scope.site(at, call.span()), callee, Constant.NULL, buildAll(arguments));
  }

  private Op methodCall(Expr.MethodCall call) {
    Op receiver = build(call.receiver());
    List<Expr> arguments = call.arguments().values();
    if (call.arguments().spread()) {
      MethodSite methods = methodSite(call.receiver(), call.name(), MethodSite.Use.PUBLIC_SPREAD);
      return scope.apply(
          call.at(),
          call.span(),
          v -> {
            Object[] all = Calls.spread(rest(v, 1), true);
            return methods.find(v[0]).callN(vm, v[0], all);
          },
          prepend(arguments, receiver));
    }
    boolean isCount = arguments.isEmpty() && call.name().equals("count");
    MethodSite.Use use = isCount ? MethodSite.Use.PUBLIC_COUNT : MethodSite.Use.PUBLIC;
    MethodSite methods = methodSite(call.receiver(), call.name(), use);
    int site = scope.site(call.at(), call.span());
    return new MethodCall(vm, site, receiver, methods, buildAll(arguments));
  }

  private MethodSite methodSite(Expr receiver, String name, MethodSite.Use use) {
    return new MethodSite(vm, name, receiver instanceof Expr.Self ? MethodSite.Use.ON_SELF : use);
  }

  private Op superAccess(Expr.Super access) {
    Op self = scope.access(access.self(), null, access.span());
    Op base = scope.access(access.superclass(), null, access.span());
    String name = access.name();
    Expr.Arguments arguments = access.arguments();
    if (arguments == null) {
      return scope.apply(
          access.span(), v -> new BoundMethod(v[0], Members.superMethod(v[1], name)), self, base);
    } else if (!arguments.spread()) {
      Op method = scope.apply(access.span(), new SuperMethod(name), base);
      int site = scope.site(access.span().start(), access.span());
      return new Call(vm, site, method, self, buildAll(arguments.values()));
    }
    return scope.apply(
        access.span(),
        v -> {
          Object[] all = Calls.spread(rest(v, 2), true);
          return Members.superMethod(v[1], name).callN(vm, v[0], all);
        },
        prepend(arguments.values(), self, base));
  }

  private Op[] prepend(List<Expr> exprs, Op... first) {
    Op[] all = Arrays.copyOf(first, first.length + exprs.size());
    System.arraycopy(buildAll(exprs), 0, all, first.length, exprs.size());
    return all;
  }

  private static Object[] rest(Object[] values, int from) {
    return Arrays.copyOfRange(values, from, values.length);
  }
}
