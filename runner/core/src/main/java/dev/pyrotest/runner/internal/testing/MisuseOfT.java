package dev.pyrotest.runner.internal.testing;

import dev.pyrotest.pyro.syntax.Expr;
import dev.pyrotest.pyro.syntax.Nodes;
import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.pyro.syntax.Stmt;
import dev.pyrotest.pyro.syntax.SyntaxNode;
import java.util.ArrayList;
import java.util.List;

/**
 * Tells a panic that comes of calling {@code t} wrongly from one of the code under test. A test
 * that wants a panic must not settle for such a one.
 */
public final class MisuseOfT {
  private MisuseOfT() {}

  static boolean caused(String panic, Program testFile) {
    if (panic.equals("undefined variable 't'")
        || panic.startsWith("undefined variable 'assert_")
        || panic.startsWith("receiver of type Tester has no method")
        || panic.startsWith("receiver (instance of type Tester) has no member")
        || panic.startsWith("Tester has no field")) {
      return true;
    }
    // As in "assert_eq(): expected 2 arguments, found 1".
    int brackets = panic.indexOf("(): expected ");
    String name = panic.substring(0, Math.max(0, brackets));
    if (brackets < 0 || !panic.contains(" argument") || !methodsOfT().contains(name)) {
      return false;
    }
    // The code under test may have a run() or a check() of its own.
    for (SyntaxNode node : Nodes.all(testFile)) {
      if ((node instanceof Expr.MethodCall call
              && isCall(call.receiver(), call.name(), call.arguments(), panic))
          || (node instanceof Expr.Call dotted
              && dotted.callee() instanceof Expr.Field field
              && isCall(field.receiver(), field.name(), dotted.arguments(), panic))) {
        return true;
      }
    }
    return name.startsWith("assert_");
  }

  private static boolean isCall(
      Expr receiver, String method, Expr.Arguments arguments, String panic) {
    return receiver instanceof Expr.Name t
        && t.variable().name().equals("t")
        && panic.startsWith(method + "(")
        && panic.endsWith("found " + arguments.values().size());
  }

  public static List<String> methodsOfT() {
    List<String> names = new ArrayList<>();
    for (Stmt statement : PyroLibrary.program("_tester").statements()) {
      if (statement instanceof Stmt.ClassDef type && type.variable().name().equals("Tester")) {
        for (Stmt.ClassMember member : type.members()) {
          if (member instanceof Stmt.MethodDef method && method.pub()) {
            names.add(method.function().name());
          }
        }
      }
    }
    return names;
  }
}
