package dev.pyrotest.runner.internal.testing.lint;

import dev.pyrotest.pyro.syntax.Expr;
import dev.pyrotest.pyro.syntax.Span;
import dev.pyrotest.pyro.syntax.SyntaxNode;
import dev.pyrotest.pyro.syntax.Utf8;
import dev.pyrotest.pyro.syntax.Variable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Which names a file reads. Where that is uncertain, a name counts as read. */
public final class NameUses {
  private final Set<Variable> locals = new HashSet<>();
  private final Set<String> globals = new HashSet<>();
  private final Set<String> methods = new HashSet<>();

  /** The file's strings, in which {@code $exec} or {@code $method} may find a name. */
  private final StringBuilder strings = new StringBuilder();

  public NameUses(List<SyntaxNode> nodes) {
    Set<Span> assigned = new HashSet<>();
    for (SyntaxNode node : nodes) {
      if (node instanceof Expr.Assign assign && assign.operator() == null) {
        assigned.add(assign.target().span());
      } else if (node instanceof Expr.Name name && !assigned.contains(name.span())) {
        if (name.variable().isGlobal()) {
          globals.add(name.variable().name());
        } else {
          locals.add(name.variable());
        }
      } else if (node instanceof Expr.MethodCall call) {
        methods.add(call.name());
      } else if (node instanceof Expr.Method method) {
        methods.add(method.name());
      } else if (node instanceof Expr.Super call) {
        methods.add(call.name());
      } else if (node instanceof Expr.Text text) {
        strings.append(Utf8.decode(text.value(), 0, text.value().length)).append('\n');
      }
    }
  }

  public boolean readsGlobal(String name) {
    return globals.contains(name);
  }

  boolean reads(Variable variable) {
    String name = variable.name();
    return variable.isGlobal()
        ? globals.contains(name) || (evaluatesText() && hasWord(strings.toString(), name))
        : locals.contains(variable);
  }

  private boolean evaluatesText() {
    return globals.contains("$exec") || globals.contains("$eval") || methods.contains("member");
  }

  boolean callsMethod(String name) {
    return methods.contains(name)
        || globals.contains("$methods")
        || (globals.contains("$method") && hasWord(strings.toString(), name));
  }

  /** Whether {@code word} stands in {@code text}, and is no part of a longer name. */
  public static boolean hasWord(String text, String word) {
    for (int at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
      int end = at + word.length();
      if ((at == 0 || !Character.isJavaIdentifierPart(text.charAt(at - 1)))
          && (end == text.length() || !Character.isJavaIdentifierPart(text.charAt(end)))) {
        return true;
      }
    }
    return false;
  }
}
