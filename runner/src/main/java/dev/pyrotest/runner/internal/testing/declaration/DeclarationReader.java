package dev.pyrotest.runner.internal.testing.declaration;

import dev.pyrotest.pyro.syntax.Attribute;
import dev.pyrotest.pyro.syntax.Expr;
import dev.pyrotest.pyro.syntax.Function;
import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.syntax.Stmt;
import dev.pyrotest.pyro.syntax.SyntaxError;
import dev.pyrotest.pyro.syntax.SyntaxNode;
import dev.pyrotest.runner.internal.testing.declaration.Declaration.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Collects the {@link Declarations} of one program. */
final class DeclarationReader {
  private final Program program;
  private final Source source;
  private final Constants constants;
  private final List<Declaration> tests = new ArrayList<>();
  private final List<Declaration> benchmarks = new ArrayList<>();
  private final List<SyntaxError> errors = new ArrayList<>();
  private final Map<String, Declaration> byName = new HashMap<>();

  DeclarationReader(Program program, Defines defines) {
    this.program = program;
    source = program.source();
    constants = new Constants(program, defines, errors);
  }

  Declarations read() {
    for (Stmt statement : program.statements()) {
      if (statement instanceof Stmt.Test test) {
        declare(Kind.BLOCK, test.name(), test, test.function());
      } else if (statement instanceof Stmt.Def def) {
        declareIfPrefixed(def.variable().name(), def, def.function());
      } else if (statement instanceof Stmt.Var variables) {
        declareLambdas(variables);
      }
    }
    List<Attribute> strays = new ArrayList<>(program.strayAttributes());
    Attribute head = strays.isEmpty() ? null : Expectation.attributeIn(source);
    if (head != null) {
      strays.removeIf(stray -> stray.span().start() == head.span().start());
    }
    checkPlacement(strays, false);
    Expectation expectation = Expectation.read(source, head, errors);
    if (errors.size() > 1) {
      errors.sort(Comparator.comparingInt(SyntaxError::offset));
    }
    return new Declarations(
        tests, benchmarks, errors, expectation, constants.declared(), constants.overrides());
  }

  private void declareLambdas(Stmt.Var variables) {
    for (Stmt.Declarator declarator : variables.declarators()) {
      if (declarator.value() instanceof Expr.Lambda lambda) {
        String name = declarator.pattern().variables().get(0).name();
        declareIfPrefixed(name, lambda, lambda.function());
      }
    }
  }

  private void declareIfPrefixed(String name, SyntaxNode node, Function function) {
    if (name.startsWith("$test_")) {
      declare(Kind.FUNCTION, name, node, function);
    } else if (name.startsWith("$bench_") || name.startsWith("$time_")) {
      declare(Kind.BENCHMARK, name, node, function);
    } else {
      checkPlacement(function.attributes(), true);
    }
  }

  private void declare(Kind kind, String name, SyntaxNode node, Function function) {
    int start = node.span().start();
    Declaration plain =
        Declaration.plain(kind, name, source.line(start), source.line(node.span().end() - 1));
    Declaration declaration = new AttributeReader(source, constants, plain).read(function, errors);
    Declaration first = byName.putIfAbsent(name, declaration);
    if (first != null) {
      String problem = "duplicate test name '" + name + "', first used on line " + first.line();
      errors.add(new SyntaxError(source, start, problem));
    } else if (name.isBlank()) {
      errors.add(new SyntaxError(source, start, "a test needs a name"));
    } else {
      (kind == Kind.BENCHMARK ? benchmarks : tests).add(declaration);
    }
  }

  /** Away from a test, only our own attribute names are errors: the rest are comments. */
  private void checkPlacement(List<Attribute> attributes, boolean onFunction) {
    for (Attribute attribute : attributes) {
      String complaint = misplacement(attribute, onFunction);
      if (complaint != null) {
        errors.add(AttributeReader.error(attribute, complaint).in(source));
      }
    }
  }

  private static @Nullable String misplacement(Attribute attribute, boolean onFunction) {
    String name = attribute.name();
    if (AttributeReader.NAMES.contains(name)) {
      return "is not on a test: it belongs on a top-level test block or $test_ function";
    } else if (name.equals(Expectation.NAME)) {
      return Expectation.MISPLACED;
    } else if (!name.equals(AttributeReader.HELPER)) {
      return null;
    } else if (!onFunction) {
      return "belongs on a function or method";
    }
    return attribute.arguments().isEmpty() && attribute.problem() == null
        ? null
        : "takes no arguments";
  }
}
