package dev.pyrotest.runner.internal.testing.lint;

import dev.pyrotest.pyro.syntax.Attribute;
import dev.pyrotest.pyro.syntax.Expr;
import dev.pyrotest.pyro.syntax.Function;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.syntax.Stmt;
import dev.pyrotest.pyro.syntax.SyntaxError;
import dev.pyrotest.pyro.syntax.SyntaxNode;
import dev.pyrotest.pyro.syntax.Variable;
import dev.pyrotest.runner.declaration.AttributeKind;
import dev.pyrotest.runner.declaration.Declaration;
import dev.pyrotest.support.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds the functions that look like tests, but which neither pyrotest nor the file will call. */
public final class MisnamedTests {
  /** Functions with a test's name in a place where they are no test. */
  public final List<SyntaxError> unreachable = new ArrayList<>();

  /** Functions whose name is nearly a test's. */
  public final List<NearMiss> nearMisses = new ArrayList<>();

  /** An unused function, and what to say of it. */
  public record NearMiss(String name, SyntaxError problem) {}

  private final Source source;
  private final List<SyntaxNode> nodes;
  private final boolean mayExport;
  private @Nullable NameUses uses;

  /** If {@code mayExport}, a public function may be there for other files to call. */
  public MisnamedTests(Source source, List<SyntaxNode> nodes, boolean mayExport) {
    this.source = source;
    this.nodes = nodes;
    this.mayExport = mayExport;
    for (SyntaxNode node : nodes) {
      if (node instanceof Stmt.Def def) {
        check(def.function(), def.variable(), def.pub());
      } else if (node instanceof Stmt.Var variables) {
        for (Stmt.Declarator declarator : variables.declarators()) {
          if (declarator.value() instanceof Expr.Lambda lambda) {
            check(lambda.function(), declarator.pattern().variables().get(0), variables.pub());
          }
        }
      } else if (node instanceof Stmt.ClassDef type) {
        for (Stmt.ClassMember member : type.members()) {
          if (member instanceof Stmt.MethodDef method) {
            check(method.function(), null, method.pub());
          }
        }
      }
    }
  }

  /** {@code variable} is null for a method. */
  private void check(Function function, @Nullable Variable variable, boolean pub) {
    String name = variable == null ? function.name() : variable.name();
    boolean global = variable != null && variable.isGlobal();
    if (name.startsWith(Declaration.TEST_PREFIX)) {
      if (!global && isUnused(name, variable)) {
        String place = variable == null ? "a method" : "inside a block or function";
        String problem = name + " never runs, since it is " + place + "; move it to the top level";
        unreachable.add(new SyntaxError(source, function.span().start(), problem));
      }
    } else if (looksLikeATest(name, function)
        && !(pub && mayExport && !name.startsWith("$") && !takesOnlyT(function))
        && isUnused(name, variable)) {
      String advice = global ? "name it " : "move it to the top level as ";
      String problem = name + " is not a test, and nothing calls it; " + advice + testName(name);
      nearMisses.add(new NearMiss(name, new SyntaxError(source, function.span().start(), problem)));
    }
  }

  private boolean isUnused(String name, @Nullable Variable variable) {
    if (uses == null) {
      uses = new NameUses(nodes);
    }
    return !(variable == null ? uses.callsMethod(name) : uses.reads(variable));
  }

  private static boolean looksLikeATest(String name, Function function) {
    if (Declaration.Kind.ofFunction(name) != null || AttributeKind.BEFORE_EACH.isOn(function)) {
      return false;
    }
    for (Attribute attribute : function.attributes()) {
      if (attribute.name().equals("test") && attribute.form() == Attribute.Form.EXACT) {
        return true;
      }
    }
    boolean endsInTest = name.endsWith("_test") || name.endsWith("Test");
    return !AttributeKind.TEST_HELPER.isOn(function)
        && (prefixLength(name) > 0
            || (endsInTest && (function.parameters().isEmpty() || takesOnlyT(function))));
  }

  /** How much of the name is a try at {@code $test_}, or 0. */
  private static int prefixLength(String name) {
    int start = 0;
    while (start < name.length() && (name.charAt(start) == '$' || name.charAt(start) == '_')) {
      start++;
    }
    int end = start;
    while (end < name.length()
        && Character.isLetter(name.charAt(end))
        && !(end > start
            && Character.isUpperCase(name.charAt(end))
            && Character.isLowerCase(name.charAt(end - 1)))) {
      end++;
    }
    String word = name.substring(start, end).toLowerCase(Locale.ROOT);
    // Without a $, one wrong letter makes an ordinary word: text, best, rest.
    if (name.startsWith("$")
        ? Spelling.isSlip(word, "test")
        : List.of("test", "tset", "tets").contains(word)) {
      return end;
    }
    return name.startsWith("$") && word.startsWith("test") ? start + "test".length() : 0;
  }

  private static String testName(String name) {
    String rest = name.substring(prefixLength(name)).replace("$", "");
    return Declaration.TEST_PREFIX + rest.substring(rest.startsWith("_") ? 1 : 0);
  }

  private static boolean takesOnlyT(Function function) {
    List<Function.Parameter> parameters = function.parameters();
    return parameters.size() == 1 && parameters.get(0).variable().name().equals("t");
  }
}
