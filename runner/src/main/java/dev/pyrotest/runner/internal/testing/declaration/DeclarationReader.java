package dev.pyrotest.runner.internal.testing.declaration;

import dev.pyrotest.pyro.internal.syntax.Attribute;
import dev.pyrotest.pyro.internal.syntax.Expr;
import dev.pyrotest.pyro.internal.syntax.Function;
import dev.pyrotest.pyro.internal.syntax.Node;
import dev.pyrotest.pyro.internal.syntax.Program;
import dev.pyrotest.pyro.internal.syntax.Source;
import dev.pyrotest.pyro.internal.syntax.Stmt;
import dev.pyrotest.pyro.internal.syntax.SyntaxError;
import dev.pyrotest.runner.internal.testing.declaration.Declaration.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects the {@link Declarations} of one program. */
final class DeclarationReader {
  private final Program program;
  private final Source source;
  private final Constants constants;
  private final int expectationOffset;
  private final List<Declaration> tests = new ArrayList<>();
  private final List<Declaration> benchmarks = new ArrayList<>();
  private final List<SyntaxError> errors = new ArrayList<>();
  private final Map<String, Declaration> byName = new HashMap<>();
  private final Set<Function> declared = Collections.newSetFromMap(new IdentityHashMap<>());

  DeclarationReader(Program program, Defines defines) {
    this.program = program;
    source = program.source();
    constants = new Constants(program, defines, errors);
    expectationOffset = Expectation.offsetIn(source);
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
    checkPlacement(program.strayAttributes(), false);
    for (Function function : attributedFunctions()) {
      if (!declared.contains(function)) {
        checkPlacement(function.attributes(), true);
      }
    }
    Expectation expectation = expectation();
    if (errors.size() > 1) {
      errors.sort(Comparator.comparingInt(SyntaxError::offset));
    }
    return new Declarations(
        tests, benchmarks, errors, expectation, constants.declared(), constants.overrides());
  }

  private List<Function> attributedFunctions() {
    List<Function> functions = new ArrayList<>();
    for (Stmt statement : program.statements()) {
      if (statement instanceof Stmt.Def def) {
        functions.add(def.function());
      }
    }
    return functions;
  }

  private @Nullable Expectation expectation() {
    try {
      return expectationOffset < 0 ? null : Expectation.read(source, expectationOffset);
    } catch (DeclarationError error) {
      errors.add(error.in(source));
      return null;
    }
  }

  private void declareLambdas(Stmt.Var variables) {
    for (Stmt.Declarator declarator : variables.declarators()) {
      if (declarator.value() instanceof Expr.Lambda lambda) {
        String name = declarator.pattern().variables().get(0).name();
        declareIfPrefixed(name, lambda, lambda.function());
      }
    }
  }

  private void declareIfPrefixed(String name, Node node, Function function) {
    if (name.startsWith("$test_")) {
      declare(Kind.FUNCTION, name, node, function);
    } else if (name.startsWith("$bench_") || name.startsWith("$time_")) {
      declare(Kind.BENCHMARK, name, node, function);
    }
  }

  private void declare(Kind kind, String name, Node node, Function function) {
    declared.add(function);
    int start = node.span().start();
    Declaration declaration =
        Declaration.plain(kind, name, source.line(start), source.line(node.span().end() - 1));
    List<Attribute> attributes = withoutExpectation(function.attributes());
    if (!attributes.isEmpty()) {
      declaration = new AttributeReader(source, constants, declaration).read(attributes, errors);
    }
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

  private List<Attribute> withoutExpectation(List<Attribute> attributes) {
    boolean leads = !attributes.isEmpty() && attributes.get(0).span().start() == expectationOffset;
    return leads ? attributes.subList(1, attributes.size()) : attributes;
  }

  /** Away from a test, only our own attribute names are errors: the rest are comments. */
  private void checkPlacement(List<Attribute> attributes, boolean onFunction) {
    for (Attribute attribute : withoutExpectation(attributes)) {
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
