package dev.pyrotest.runner.internal.testing.lint;

import dev.pyrotest.pyro.syntax.BinaryOperator;
import dev.pyrotest.pyro.syntax.Expr;
import dev.pyrotest.pyro.syntax.Function;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.syntax.Stmt;
import dev.pyrotest.pyro.syntax.SyntaxError;
import dev.pyrotest.pyro.syntax.SyntaxNode;
import dev.pyrotest.pyro.syntax.Variable;
import dev.pyrotest.runner.declaration.AttributeKind;
import dev.pyrotest.runner.declaration.Declaration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds code that reads like a check, but cannot fail. */
public final class IdleChecks {
  public static final String RETURNS_A_CONDITION =
      "a test does not fail by returning false; write 'assert' in place of 'return'";

  /** What a function is for. */
  private enum Role {
    TEST,
    /** It is run to see whether it panics, or how long it takes, so its values may go unused. */
    EXERCISE,
    OTHER
  }

  private record Enclosing(int end, Role role, boolean inExercise) {}

  private final Source source;
  private final List<SyntaxNode> nodes;
  private final List<SyntaxError> found = new ArrayList<>();

  /** The roles that declarations and calls give to functions, by where the function starts. */
  private final Map<Integer, Role> roles = new HashMap<>();

  private final Set<String> fuzzerNames = new HashSet<>();
  private @Nullable NameUses uses;

  private IdleChecks(Source source, List<SyntaxNode> nodes) {
    this.source = source;
    this.nodes = nodes;
  }

  /** {@code nodes} are all those of the source, each before its children. */
  public static List<SyntaxError> in(Source source, List<SyntaxNode> nodes) {
    IdleChecks checks = new IdleChecks(source, nodes);
    Deque<Enclosing> open = new ArrayDeque<>();
    open.push(new Enclosing(Integer.MAX_VALUE, Role.TEST, false));
    for (SyntaxNode node : nodes) {
      while (node.span().start() >= open.getFirst().end()) {
        open.pop();
      }
      if (node instanceof Function function) {
        Role role = checks.roleOf(function, open.size() == 1);
        boolean inExercise = role == Role.EXERCISE || open.getFirst().inExercise();
        open.push(new Enclosing(function.span().end(), role, inExercise));
      } else {
        checks.visit(node, open.getFirst());
      }
    }
    return checks.found;
  }

  private Role roleOf(Function function, boolean outermost) {
    Declaration.Kind kind = outermost ? Declaration.Kind.ofFunction(function.name()) : null;
    if (kind == Declaration.Kind.BENCHMARK || AttributeKind.MUST_PANIC.isOn(function)) {
      return Role.EXERCISE;
    }
    boolean test = kind != null || function.kind() == Function.Kind.TEST;
    return test ? Role.TEST : roles.getOrDefault(function.span().start(), Role.OTHER);
  }

  private void visit(SyntaxNode node, Enclosing in) {
    if (node instanceof Stmt.Import imported
        && imported.path().equals(List.of("pyrotest", "fuzzer"))) {
      int member = imported.members().isEmpty() ? 0 : imported.members().indexOf("fuzz");
      if (member >= 0) {
        fuzzerNames.add(imported.variables().get(member).name());
      }
    } else if (node instanceof Stmt.Assert assertion) {
      checkCondition(assertion.condition());
      Expr message = assertion.message();
      if ((message instanceof Expr.Int
              || message instanceof Expr.Real
              || message instanceof Expr.Bool)
          && !(assertion.condition() instanceof Expr.Bool || isCondition(assertion.condition()))) {
        report(message, "what follows the comma is only the assert's message; compare with ==");
      }
    } else if (node instanceof Stmt.Expression statement) {
      checkUnused(unwrap(statement.value()), in);
    } else if (node instanceof Stmt.Var variables) {
      for (Stmt.Declarator declarator : variables.declarators()) {
        Expr value = declarator.value();
        Variable variable = declarator.pattern().variables().get(0);
        if (value != null && isFuzz(value) && !variable.name().equals("_") && !isRead(variable)) {
          checkUnused(value, in);
        }
      }
    } else if (node instanceof Stmt.Return returned && in.role() == Role.TEST) {
      if (returned.values().size() == 1 && isCondition(returned.values().get(0))) {
        report(returned, RETURNS_A_CONDITION);
      }
    } else if (node instanceof Expr.MethodCall call) {
      visitCall(call.receiver(), call.name(), call.arguments().values());
    } else if (node instanceof Expr.Call call && call.callee() instanceof Expr.Field field) {
      visitCall(field.receiver(), field.name(), call.arguments().values());
    } else if (node instanceof Expr.Call call && call.callee() instanceof Expr.Member member) {
      visitCall(member.receiver(), member.name(), call.arguments().values());
    }
  }

  private void visitCall(Expr receiver, String name, List<Expr> arguments) {
    boolean onT = isNamed(receiver, Set.of("t"));
    for (Expr argument : arguments) {
      if (argument instanceof Expr.Lambda && onT && (name.equals("run") || name.equals("each"))) {
        roles.put(argument.span().start(), Role.TEST);
      } else if (argument instanceof Expr.Lambda
          && (name.contains("panic") || name.startsWith("fuzz"))) {
        roles.put(argument.span().start(), Role.EXERCISE);
      }
    }
    if (onT && !arguments.isEmpty() && (name.equals("assert_true") || name.equals("success"))) {
      checkCondition(arguments.get(0));
    }
  }

  private void checkCondition(Expr condition) {
    Expr expr = unwrap(condition);
    if (expr instanceof Expr.Container tuple
        && tuple.kind() == Expr.Container.Kind.TUP
        && tuple.items().size() > 1) {
      report(expr, "this check cannot fail: a tuple is always true; remove the brackets");
    } else if (expr instanceof Expr.Method || expr instanceof Expr.Lambda) {
      report(expr, "this check cannot fail: a function is always true; call it with ()");

    } else if (expr instanceof Expr.Logical or
        && or.operator() == Expr.Logical.Operator.OR
        && isCondition(or.left())
        && !(unwrap(or.left()) instanceof Expr.Bool)
        && isAlwaysTrue(or.right())) {
      report(or.right(), "this check cannot fail: the value after || is always true");
    }
  }

  private void checkUnused(Expr value, Enclosing in) {
    if (isFuzz(value)) {
      report(
          value,
          "fuzz() only counts panics, and the count is not used; check that it is 0, or call fuzz_debug()");
    } else if (value instanceof Expr.Method method && isNamed(method.receiver(), Set.of("t"))) {
      report(value, "t:" + method.name() + " is not called");
    } else if (!in.inExercise()
        && isCondition(value)
        // Elsewhere, a comparison that can panic may be there to do so.
        && (in.role() == Role.TEST || isEquality(value))) {
      report(value, "the result of this comparison is not used; put 'assert' before it");
    }
  }

  private boolean isRead(Variable variable) {
    uses = uses == null ? new NameUses(nodes) : uses;
    return uses.reads(variable);
  }

  private boolean isFuzz(Expr expr) {
    return expr instanceof Expr.Call call
        && (call.callee() instanceof Expr.Member member
            ? member.name().equals("fuzz") && isNamed(member.receiver(), fuzzerNames)
            : isNamed(call.callee(), fuzzerNames));
  }

  private static boolean isNamed(Expr expr, Set<String> names) {
    return expr instanceof Expr.Name name && names.contains(name.variable().name());
  }

  private static boolean isEquality(Expr expr) {
    return expr instanceof Expr.Binary binary
        && (binary.operator() == BinaryOperator.EQUAL
            || binary.operator() == BinaryOperator.NOT_EQUAL);
  }

  /** In {@code a && b}, only {@code b} counts: {@code a} decides whether it is evaluated. */
  private static boolean isCondition(Expr condition) {
    Expr expr = unwrap(condition);
    while (expr instanceof Expr.Logical logical) {
      expr = unwrap(logical.right());
    }
    return (expr instanceof Expr.Binary binary && binary.operator().isPredicate())
        || (expr instanceof Expr.Unary unary && unary.operator() == Expr.Unary.Operator.NOT)
        || (expr instanceof Expr.Bool literal
            && !literal.value()
            && unwrap(condition) instanceof Expr.Bool);
  }

  private static boolean isAlwaysTrue(Expr expr) {
    return expr instanceof Expr.Int
        || expr instanceof Expr.Real
        || expr instanceof Expr.Text
        || expr instanceof Expr.Template
        || expr instanceof Expr.Container;
  }

  private static Expr unwrap(Expr expr) {
    return expr instanceof Expr.Group group ? unwrap(group.inner()) : expr;
  }

  private void report(SyntaxNode at, String message) {
    found.add(new SyntaxError(source, at.span().start(), message));
  }
}
