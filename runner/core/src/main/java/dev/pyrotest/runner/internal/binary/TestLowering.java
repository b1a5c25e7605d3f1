package dev.pyrotest.runner.internal.binary;

import dev.pyrotest.pyro.syntax.AssertOperands;
import dev.pyrotest.pyro.syntax.Expr;
import dev.pyrotest.pyro.syntax.Function;
import dev.pyrotest.pyro.syntax.Nodes;
import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.pyro.syntax.Stmt;
import dev.pyrotest.pyro.syntax.SyntaxNode;
import dev.pyrotest.pyro.syntax.Thunk;
import dev.pyrotest.runner.declaration.AttributeKind;
import dev.pyrotest.runner.declaration.Declaration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Adds to a program what the embedded Pyro does for tests by looking inside itself: the values of a
 * failed {@code assert}, the line that called a check, the fields of a class, and an {@code $exit}
 * that ends only the test.
 */
final class TestLowering {
  private static final String OPERANDS = Lowering.SUPPORT + "_operands";

  /** In a test helper, the site that it was called from. */
  private static final String CALLER = Lowering.SUPPORT + "_caller";

  /** The builtins that run or stop outside the user's files, which then have to be blamed. */
  private static final Set<String> NOTED_BUILTINS =
      Set.of("$exit", "$sleep", "$import", "$exec", "$eval");

  /** The methods of a Faker, but for those that start with {@code random_} or {@code any_}. */
  private static final Set<String> GENERATORS =
      Set.of("int", "float", "one_of", "vec", "string", "build", "long_string", "date", "day");

  /** What a node is inside of. In a {@code quiet} function, only calls near {@code t} are noted. */
  private record Context(
      @Nullable Function function, boolean testBlock, boolean helper, boolean quiet) {}

  private final Program program;
  private final Edits edits;
  private final Sites sites;
  private final String support;
  private final boolean isTestCode;

  /** The file's own global functions, but for helpers. A call of one is no check. */
  private final Set<String> plainFunctions = new HashSet<>();

  TestLowering(Program program, Edits edits, Sites sites, String support, boolean isTestFile) {
    this.program = program;
    this.edits = edits;
    this.sites = sites;
    this.support = support;
    boolean hasHelpers = false;
    for (SyntaxNode node : Nodes.all(program)) {
      hasHelpers |= node instanceof Function function && isHelper(function);
      if (node instanceof Stmt.Def def && def.variable().isGlobal() && !isHelper(def.function())) {
        plainFunctions.add(def.variable().name());
      }
    }
    isTestCode = isTestFile || hasHelpers;
  }

  void run() {
    for (Stmt statement : program.statements()) {
      flushAfter(statement);
      visit(statement, new Context(null, false, false, false));
    }
  }

  private void visit(SyntaxNode node, Context outer) {
    Context context = node instanceof Function function ? enter(function, outer) : outer;
    if (node instanceof Stmt.Assert assertion) {
      keepOperands(assertion, context);
    } else if (node instanceof Stmt.ClassDef definition) {
      declareFields(definition);
    } else if (node instanceof Stmt.Import && program.source().file() != null) {
      edits.wrap(node, at(node.span().start(), context) + "null); ", "");
    } else if (node instanceof Stmt.Loop loop) {
      poll(loop, loop.body(), context);
    } else if (node instanceof Stmt.For loop) {
      poll(loop, loop.body(), context);
    } else if (node instanceof Stmt.Block block) {
      block.statements().forEach(this::flushAfter);
    } else if (node instanceof Expr.Member member && context.testBlock()) {
      edits.wrap(member.receiver(), support + "::reach(", ", " + PyroText.of(member.name()) + ")");
    } else if (node instanceof Expr.Call call && mayCheck(call, context)) {
      noteSite(call, call.at(), call.callee(), call.arguments(), context);
    } else if (node instanceof Expr.MethodCall call && mayCheck(call, context)) {
      noteSite(call, call.at(), call.receiver(), call.arguments(), context);
    }
    for (SyntaxNode child : Nodes.children(node)) {
      // A default runs outside its function, where a helper's note of its caller is out of reach.
      visit(child, child instanceof Thunk ? outer : context);
    }
  }

  private Context enter(Function function, Context outer) {
    if (function.variadic()) {
      edits.open(function.body(), support + "::probe(); ");
    }
    for (Function.Parameter parameter : function.parameters()) {
      if (parameter.defaultValue() != null) {
        edits.wrap(parameter.defaultValue(), "(" + support + "::probe() ?? (", "))");
      }
    }
    if (isHelper(function)) {
      edits.open(function.body(), "let " + CALLER + " = " + support + "::site; ");
    }
    String name = function.kind() == Function.Kind.FUNCTION ? function.name() : "";
    return new Context(
        function,
        outer.testBlock() || function.kind() == Function.Kind.TEST,
        outer.helper() || isHelper(function),
        outer.quiet()
            || Declaration.Kind.ofFunction(name) == Declaration.Kind.BENCHMARK
            || isHook(function));
  }

  /** A method that Pyro calls in the middle of a check, such as that of {@code ==}. */
  private static boolean isHook(Function function) {
    return function.kind() == Function.Kind.METHOD && function.name().startsWith("$");
  }

  private static boolean isHelper(Function function) {
    return AttributeKind.TEST_HELPER.isOn(function);
  }

  private void keepOperands(Stmt.Assert assertion, Context context) {
    edits.wrap(assertion, "{ let " + OPERANDS + " = " + support + "::asserting(); ", " }");
    String failed =
        support
            + "::assert_failed("
            + sites.add(
                Sites.frame(program.source(), context.function(), assertion.span().start()),
                assertion)
            + ", "
            + (context.helper() ? CALLER : support + "::site")
            + ", "
            + OPERANDS
            + ", ";
    if (assertion.message() == null) {
      edits.wrap(assertion.condition(), "", ", " + failed + "null)");
    } else {
      edits.wrap(assertion.message(), failed, ")");
    }
    List<Expr> operands = AssertOperands.of(assertion.condition());
    for (int i = 0; i < operands.size(); i++) {
      edits.wrap(operands.get(i), "(" + OPERANDS + "[" + i + "] = ", ")");
    }
  }

  private void poll(Stmt loop, Stmt.Block body, Context context) {
    if (sites.inLoops() && program.source().file() != null) {
      edits.open(
          body,
          "if ("
              + support
              + "::fuel[0] -= 1) < 0 { "
              + support
              + "::poll("
              + site(loop.span().start(), context)
              + "); } ");
    }
  }

  private void declareFields(Stmt.ClassDef definition) {
    List<String> names = new ArrayList<>();
    for (Stmt.ClassMember member : definition.members()) {
      if (member instanceof Stmt.FieldDef field) {
        names.add(field.name());
      }
    }
    String superclass =
        definition.superclass() == null ? "null" : definition.superclass().variable().name();
    edits.wrap(
        definition,
        "",
        " "
            + support
            + "::declare("
            + definition.variable().name()
            + ", "
            + superclass
            + ", "
            + PyroText.of(names)
            + ");");
  }

  /** Pyro buffers what it prints to a pipe, which a crash or a timeout would lose. */
  private void flushAfter(Stmt statement) {
    if (statement instanceof Stmt.Echo
        || (statement instanceof Stmt.Expression expression
            && expression.value() instanceof Expr.Call call
            && Lowering.globalName(call.callee()).startsWith("$print"))) {
      edits.wrap(statement, "", " " + support + "::flush();");
    } else if (statement instanceof Stmt.Expression expression
        && writesErrors(expression.value())) {
      edits.wrap(statement, "", " " + support + "::wrote_errors();");
    }
  }

  private static boolean writesErrors(Expr expr) {
    return (expr instanceof Expr.Call call
            && Lowering.globalName(call.callee()).startsWith("$eprint"))
        || (expr instanceof Expr.MethodCall method
            && Set.of("$stderr", "$e").contains(Lowering.globalName(method.receiver())));
  }

  private boolean mayCheck(Expr.Call call, Context context) {
    String name = Lowering.globalName(call.callee());
    if (name.startsWith("$")) {
      return NOTED_BUILTINS.contains(name);
    }
    return !plainFunctions.contains(name)
        && (call.callee() instanceof Expr.Field field
            ? mayCheck(field.receiver(), field.name(), call.arguments(), context)
            : mayCheck(call.callee(), name, call.arguments(), context));
  }

  private boolean mayCheck(Expr.MethodCall call, Context context) {
    return isGenerator(call.name())
        || mayCheck(call.receiver(), call.name(), call.arguments(), context);
  }

  /** A counterexample names the line that drew each value. */
  private static boolean isGenerator(String method) {
    return GENERATORS.contains(method) || method.startsWith("random_") || method.startsWith("any_");
  }

  /**
   * Noting a site costs a call, so outside test code it is done only where {@code t} seems near.
   */
  private boolean mayCheck(Expr receiver, String name, Expr.Arguments arguments, Context context) {
    return (isTestCode && !context.quiet())
        || name.startsWith("assert_")
        || isT(receiver)
        || arguments.values().stream().anyMatch(TestLowering::isT);
  }

  private static boolean isT(Expr expr) {
    return (expr instanceof Expr.Name name && name.variable().name().equals("t"))
        || (expr instanceof Expr.Field field && field.name().equals("t"));
  }

  /** Notes the site as the last thing before the call, after any calls among its arguments. */
  private void noteSite(
      Expr call, int offset, Expr receiver, Expr.Arguments arguments, Context context) {
    if (program.source().file() == null) {
      return;
    }
    String at = at(offset, context);
    List<Expr> values = arguments.values();
    if (values.isEmpty() && receiver instanceof Expr.Self) {
      // Only a bare self reaches private methods.
      edits.wrap(call, "(" + at + "null) ?? ", ")");
    } else {
      edits.wrap(values.isEmpty() ? receiver : values.get(values.size() - 1), at, ")");
    }
  }

  /** The start of a call that notes a site and returns its last argument. */
  private String at(int offset, Context context) {
    return support + "::at(" + site(offset, context) + ", ";
  }

  private String site(int offset, Context context) {
    return context.helper()
        ? CALLER
        : String.valueOf(
            sites.add(Sites.frame(program.source(), context.function(), offset), null));
  }
}
