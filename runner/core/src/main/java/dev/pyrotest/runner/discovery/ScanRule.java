package dev.pyrotest.runner.discovery;

import dev.pyrotest.pyro.syntax.Nodes;
import dev.pyrotest.pyro.syntax.Parser;
import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.syntax.Stmt;
import dev.pyrotest.pyro.syntax.SyntaxError;
import dev.pyrotest.pyro.syntax.Variable;
import dev.pyrotest.runner.declaration.Declaration;
import dev.pyrotest.runner.declaration.Declarations;
import dev.pyrotest.runner.declaration.Defines;
import dev.pyrotest.runner.internal.testing.lint.MisnamedTests;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells test files from ordinary scripts by their content. */
final class ScanRule {
  private ScanRule() {}

  /** Why a scan leaves this source alone, or null if it is a test file. */
  static @Nullable String reasonToPassOver(Source source) {
    String text = new String(source.bytes(), StandardCharsets.ISO_8859_1);
    String none = "it declares no test and has no top-level assert";
    boolean marked = mayDeclareTests(text);
    if (!marked && !text.contains("assert")) {
      return none;
    }
    Program program;
    try {
      program = Parser.parse(source);
    } catch (SyntaxError error) {
      boolean asserts = text.contains("assert") && !text.contains("def $main");
      return marked || asserts ? null : "it does not parse, and does not look like a test file";
    }
    List<String> globals = variablesAndImports(program);
    if (declaresTests(program)
        || !new MisnamedTests(source, Nodes.all(program), true).unreachable.isEmpty()) {
      return null;
    }
    boolean asserts = false;
    boolean main = globals.contains("$main");
    for (Stmt statement : program.statements()) {
      asserts |= asserts(statement);
      main |= statement instanceof Stmt.Def def && def.variable().name().equals("$main");
    }
    if (!asserts) {
      return none;
    }
    return main ? "it has a $main and declares no test" : null;
  }

  static boolean declaresTests(Program program) {
    return Declarations.of(program, Defines.NONE).declaresTests()
        || !testVariables(program).isEmpty();
  }

  /** Whether the top level declares something {@code pub}. */
  static boolean exports(Program program) {
    String text = new String(program.source().bytes(), StandardCharsets.ISO_8859_1);
    return Pattern.compile("(?m)^pub\\s+(def|class|var|let|enum)\\s").matcher(text).find();
  }

  /** The {@code $test_} names that the top level binds with something other than a {@code def}. */
  static List<String> testVariables(Program program) {
    return testNames(variablesAndImports(program));
  }

  private static List<String> testNames(List<String> names) {
    List<String> tests = new ArrayList<>();
    for (String name : names) {
      if (name.startsWith(Declaration.TEST_PREFIX)) {
        tests.add(name);
      }
    }
    return tests;
  }

  private static List<String> variablesAndImports(Program program) {
    List<String> names = new ArrayList<>();
    for (Stmt statement : program.statements()) {
      names.addAll(namesBoundBy(statement));
    }
    return names;
  }

  /** The variables of an import or of a variable declaration. */
  static List<String> namesBoundBy(Stmt statement) {
    List<Variable> variables = new ArrayList<>();
    if (statement instanceof Stmt.Import imported) {
      variables.addAll(imported.variables());
    } else if (statement instanceof Stmt.Var var) {
      for (Stmt.Declarator declarator : var.declarators()) {
        variables.addAll(declarator.pattern().variables());
      }
    }
    List<String> names = new ArrayList<>();
    for (Variable variable : variables) {
      names.add(variable.name());
    }
    return names;
  }

  /** Whether the statement holds an {@code assert} outside any function. */
  private static boolean asserts(@Nullable Stmt statement) {
    if (statement instanceof Stmt.Block block) {
      for (Stmt inner : block.statements()) {
        if (asserts(inner)) {
          return true;
        }
      }
      return false;
    }
    return statement instanceof Stmt.Assert
        || (statement instanceof Stmt.If choice
            && (asserts(choice.then()) || asserts(choice.otherwise())))
        || (statement instanceof Stmt.Loop loop && asserts(loop.body()))
        || (statement instanceof Stmt.For each && asserts(each.body()))
        || (statement instanceof Stmt.With with && asserts(with.body()));
  }

  /** Errs towards yes, since it also judges files that do not parse. */
  private static boolean mayDeclareTests(String text) {
    for (String mark : List.of("$test_", "$bench_", "$time_", "#[expect")) {
      if (text.contains(mark)) {
        return true;
      }
    }
    for (int at = text.indexOf("test"); at >= 0; at = text.indexOf("test", at + 1)) {
      int next = at + "test".length();
      while (next < text.length() && text.charAt(next) <= ' ') {
        next++;
      }
      boolean startsWord =
          at == 0 || text.charAt(at - 1) <= ' ' || "];}".indexOf(text.charAt(at - 1)) >= 0;
      if (startsWord
          && next < text.length()
          && ("\"'`".indexOf(text.charAt(next)) >= 0 || text.charAt(next) > '~')) {
        return true;
      }
    }
    return false;
  }
}
