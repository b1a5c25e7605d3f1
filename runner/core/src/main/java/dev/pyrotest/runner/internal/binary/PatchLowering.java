package dev.pyrotest.runner.internal.binary;

import dev.pyrotest.pyro.syntax.Expr;
import dev.pyrotest.pyro.syntax.Function;
import dev.pyrotest.pyro.syntax.Nodes;
import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.pyro.syntax.Stmt;
import dev.pyrotest.pyro.syntax.SyntaxNode;
import dev.pyrotest.pyro.syntax.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Prepares a file for {@code t:patch}. It lists the superglobals and imported members that the file
 * uses, and has each method start by asking for its double. See {@code _patches.pyro}.
 */
final class PatchLowering {
  private static final String SUPPORT = Lowering.SUPPORT + "::";
  private static final String DOUBLE = Lowering.SUPPORT + "_double";

  private final Program program;
  private final Edits edits;
  private final Sites sites;
  private final Set<String> superglobals = new TreeSet<>();
  private final List<List<String>> imports = new ArrayList<>();

  /** The module path of each local that is imported as a member. */
  private final Map<Variable, String> localImports = new HashMap<>();

  /** Names after which Pyro takes no other expression. */
  private final Set<Expr.Name> superclasses = new HashSet<>();

  PatchLowering(Program program, Edits edits, Sites sites) {
    this.program = program;
    this.edits = edits;
    this.sites = sites;
  }

  /** Returns the statement that the file has to start with. */
  String run(Set<String> declaredGlobals) {
    for (SyntaxNode node : Nodes.all(program)) {
      if (node instanceof Stmt.Import imported) {
        noteImport(imported);
      } else if (node instanceof Expr.Name name) {
        noteUse(name);
      } else if (node instanceof Stmt.ClassDef definition) {
        if (definition.superclass() != null) {
          superclasses.add(definition.superclass());
        }
        guardMethods(definition);
      }
    }
    superglobals.removeAll(declaredGlobals);
    imports.forEach(imported -> superglobals.remove(imported.get(1)));
    return "%sregister(%s, %s); "
        .formatted(SUPPORT, PyroText.of(List.copyOf(superglobals)), PyroText.of(imports));
  }

  private void noteImport(Stmt.Import imported) {
    String path = String.join("::", imported.path());
    for (int i = 0; i < imported.members().size(); i++) {
      Variable copy = imported.variables().get(i);
      if (copy.isGlobal()) {
        imports.add(List.of(path, copy.name()));
      } else if (!copy.isReassigned()) {
        localImports.put(copy, path);
      }
    }
  }

  private void noteUse(Expr.Name use) {
    String name = use.variable().name();
    String path = localImports.get(use.variable());
    if (path != null && !superclasses.contains(use)) {
      edits.wrap(
          use, SUPPORT + "current(" + PyroText.of(path) + ", " + PyroText.of(name) + ", ", ")");
    } else if (use.variable().isGlobal() && name.startsWith("$")) {
      superglobals.add(name);
    }
  }

  private void guardMethods(Stmt.ClassDef definition) {
    List<List<Object>> methods = new ArrayList<>();
    List<List<Object>> staticMethods = new ArrayList<>();
    for (Stmt.ClassMember member : definition.members()) {
      if (member instanceof Stmt.MethodDef method) {
        Function function = method.function();
        int number =
            sites.add(Sites.frame(program.source(), function, function.span().start()), null);
        boolean isStatic = function.kind() == Function.Kind.STATIC_METHOD;
        (isStatic ? staticMethods : methods).add(List.of(function.name(), number));
        edits.open(function.body(), guard(function, number, isStatic ? "null" : "self"));
      }
    }
    Expr.Name superclass = definition.superclass();
    edits.wrap(
        definition,
        "",
        " %sdeclare_methods(%s, %s, %s, %s);"
            .formatted(
                SUPPORT,
                definition.variable().name(),
                superclass == null ? "null" : superclass.variable().name(),
                PyroText.of(methods),
                PyroText.of(staticMethods)));
  }

  private static String guard(Function method, int number, String instance) {
    StringBuilder call = new StringBuilder(DOUBLE + ":call(" + instance + ", ");
    List<Function.Parameter> parameters = method.parameters();
    call.append(parameters.size());
    for (int i = 0; i < parameters.size(); i++) {
      String name = parameters.get(i).variable().name();
      boolean isRest = method.variadic() && i == parameters.size() - 1;
      if (!name.equals("_")) {
        call.append(isRest ? ", *" : ", ").append(name);
      } else if (!isRest) {
        call.append(", null");
      }
    }
    String leave =
        method.kind() == Function.Kind.INITIALIZER ? call + "); return;" : "return " + call + ");";
    return ("if " + number + " in " + SUPPORT + "doubles { ")
        + ("if var " + DOUBLE + " = " + SUPPORT + "double_of(" + number + ", " + instance + "); ")
        + (DOUBLE + " { " + leave + " } } ");
  }
}
