package dev.pyrotest.pyro.syntax;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Walks a tree without knowing its kinds of node. */
public final class Nodes {
  private final List<SyntaxNode> found = new ArrayList<>();

  private Nodes() {}

  /** The nodes directly under {@code node}, in source order. Attributes are not among them. */
  public static List<SyntaxNode> children(SyntaxNode node) {
    Nodes children = new Nodes();
    children.of(node);
    return children.found;
  }

  /** Every node of a program, each before its children. Any depth is safe on any thread. */
  public static List<SyntaxNode> all(Program program) {
    List<SyntaxNode> all = new ArrayList<>();
    Nodes walk = new Nodes();
    List<SyntaxNode> pending = walk.found;
    pending.addAll(program.statements());
    reverseFrom(0, pending);
    while (!pending.isEmpty()) {
      int last = pending.size() - 1;
      SyntaxNode node = pending.remove(last);
      all.add(node);
      walk.of(node);
      reverseFrom(last, pending);
    }
    return all;
  }

  /** Without a sublist, which would be one more object for every node. */
  private static void reverseFrom(int start, List<SyntaxNode> nodes) {
    for (int low = start, high = nodes.size() - 1; low < high; low++, high--) {
      Collections.swap(nodes, low, high);
    }
  }

  private void of(SyntaxNode node) {
    // Most nodes are one of these leaves.
    if (node instanceof Expr.Name || node instanceof Expr.Int || node instanceof Expr.Text) {
      return;
    }
    if (node instanceof Expr expr) {
      ofOperation(expr);
    } else if (node instanceof Stmt statement) {
      ofStatement(statement);
    } else if (node instanceof Thunk thunk) {
      add(thunk.value());
    } else if (node instanceof Function function) {
      for (Function.Parameter parameter : function.parameters()) {
        add(parameter.defaultValue());
      }
      add(function.body());
    }
  }

  private void ofOperation(Expr expr) {
    if (expr instanceof Expr.Binary binary) {
      add(binary.left()).add(binary.right());
    } else if (expr instanceof Expr.Logical logical) {
      add(logical.left()).add(logical.right());
    } else if (expr instanceof Expr.Conditional conditional) {
      add(conditional.condition()).add(conditional.then()).add(conditional.otherwise());
    } else if (expr instanceof Expr.Assign assign) {
      add(assign.target()).add(assign.value());
    } else if (expr instanceof Expr.Unary unary) {
      add(unary.operand());
    } else if (expr instanceof Expr.Try guarded) {
      add(guarded.operand());
    } else if (expr instanceof Expr.Group group) {
      add(group.inner());
    } else if (expr instanceof Expr.Lambda lambda) {
      add(lambda.function());
    } else if (expr instanceof Expr.Container container) {
      addAll(container.items());
    } else if (expr instanceof Expr.ObjectLiteral literal) {
      add(literal.type()).addAll(literal.values());
    } else if (expr instanceof Expr.Template template) {
      for (Expr.Template.Part part : template.parts()) {
        add(part.value());
      }
    } else {
      ofAccess(expr);
    }
  }

  private void ofAccess(Expr expr) {
    if (expr instanceof Expr.Call call) {
      add(call.callee()).addAll(call.arguments().values());
    } else if (expr instanceof Expr.MethodCall call) {
      add(call.receiver()).addAll(call.arguments().values());
    } else if (expr instanceof Expr.Super call && call.arguments() != null) {
      addAll(call.arguments().values());
    } else if (expr instanceof Expr.Index index) {
      add(index.receiver()).add(index.key());
    } else if (expr instanceof Expr.Field field) {
      add(field.receiver());
    } else if (expr instanceof Expr.Member member) {
      add(member.receiver());
    } else if (expr instanceof Expr.Method method) {
      add(method.receiver());
    }
  }

  private void ofStatement(Stmt statement) {
    if (statement instanceof Stmt.Expression expression) {
      add(expression.value());
    } else if (statement instanceof Stmt.Block block) {
      addAll(block.statements());
    } else if (statement instanceof Stmt.Echo echo) {
      addAll(echo.values());
    } else if (statement instanceof Stmt.Return returned) {
      addAll(returned.values());
    } else if (statement instanceof Stmt.Assert assertion) {
      add(assertion.condition()).add(assertion.message());
    } else if (statement instanceof Stmt.If choice) {
      add(choice.setup()).add(choice.condition()).add(choice.then()).add(choice.otherwise());
    } else if (statement instanceof Stmt.Loop loop) {
      add(loop.setup()).add(loop.condition()).add(loop.step()).add(loop.body());
    } else if (statement instanceof Stmt.For loop) {
      add(loop.iterable()).add(loop.body());
    } else if (statement instanceof Stmt.With with) {
      add(with.resource()).add(with.body());
    } else {
      ofDeclaration(statement);
    }
  }

  private void ofDeclaration(Stmt statement) {
    if (statement instanceof Stmt.Var variables) {
      for (Stmt.Declarator declarator : variables.declarators()) {
        add(declarator.value());
      }
    } else if (statement instanceof Stmt.Def definition) {
      add(definition.function());
    } else if (statement instanceof Stmt.Test test) {
      add(test.function());
    } else if (statement instanceof Stmt.EnumDef definition) {
      for (Stmt.EnumEntry entry : definition.entries()) {
        add(entry.value());
      }
    } else if (statement instanceof Stmt.ClassDef definition) {
      add(definition.superclass());
      for (Stmt.ClassMember member : definition.members()) {
        ofMember(member);
      }
    }
  }

  private void ofMember(Stmt.ClassMember member) {
    if (member instanceof Stmt.MethodDef method) {
      add(method.function());
    } else if (member instanceof Stmt.FieldDef field) {
      add(field.value());
    } else if (member instanceof Stmt.StaticFieldDef field) {
      add(field.value());
    }
  }

  private Nodes add(@Nullable SyntaxNode child) {
    if (child != null) {
      found.add(child);
    }
    return this;
  }

  private void addAll(List<? extends SyntaxNode> children) {
    found.addAll(children);
  }
}
