package dev.pyrotest.runner.declaration;

import dev.pyrotest.pyro.syntax.Attribute;
import dev.pyrotest.pyro.syntax.Expr;
import dev.pyrotest.pyro.syntax.Function;
import dev.pyrotest.pyro.syntax.Nodes;
import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.syntax.Span;
import dev.pyrotest.pyro.syntax.Stmt;
import dev.pyrotest.pyro.syntax.SyntaxError;
import dev.pyrotest.pyro.syntax.SyntaxNode;
import dev.pyrotest.runner.declaration.AttributeKind.Target;
import dev.pyrotest.runner.declaration.Declaration.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects the {@link Declarations} of one program. */
final class DeclarationReader {
  private final Program program;
  private final Source source;
  private final Constants constants;
  private final AttributeReader attributes;
  private final @Nullable Attribute expect;
  private final List<Declaration> tests = new ArrayList<>();
  private final List<Declaration> benchmarks = new ArrayList<>();
  private final List<String> setUps = new ArrayList<>();
  private final List<SyntaxError> errors = new ArrayList<>();
  private final List<SyntaxError> warnings = new ArrayList<>();
  private final Map<String, Declaration> byName = new HashMap<>();

  DeclarationReader(Program program, Defines defines) {
    this.program = program;
    source = program.source();
    constants = new Constants(program, defines, errors);
    attributes = new AttributeReader(source, constants, errors);
    expect = Expectation.attributeIn(source);
  }

  Declarations read() {
    Set<Integer> globalFunctions = new HashSet<>();
    for (Stmt statement : program.statements()) {
      if (statement instanceof Stmt.Test test) {
        declare(Kind.BLOCK, test.name(), test, test.function());
        globalFunctions.add(test.function().span().start());
      } else if (statement instanceof Stmt.Def def) {
        declareFunction(def.variable().name(), def, def.function());
        globalFunctions.add(def.function().span().start());
      } else if (statement instanceof Stmt.Var variables) {
        declareLambdas(variables);
      }
    }
    for (SyntaxNode node : Nodes.all(program)) {
      if (node instanceof Function inner && !globalFunctions.contains(inner.span().start())) {
        attributes.read(inner.attributes(), Set.of(Target.FUNCTION));
      }
    }
    attributes.read(withoutExpect(program.strayAttributes()), Set.of());
    Expectation expectation = Expectation.read(source, expect, errors);
    if (errors.size() > 1) {
      errors.sort(Comparator.comparingInt(SyntaxError::offset));
    }
    return new Declarations(
        tests,
        benchmarks,
        setUps,
        errors,
        warnings,
        expectation,
        constants.declared(),
        constants.overrides());
  }

  /** Leaves out the attribute that belongs to the file. */
  private List<Attribute> withoutExpect(List<Attribute> all) {
    List<Attribute> own = new ArrayList<>();
    for (Attribute attribute : all) {
      if (expect == null || attribute.span().start() != expect.span().start()) {
        own.add(attribute);
      }
    }
    return own;
  }

  private void declareLambdas(Stmt.Var variables) {
    for (Stmt.Declarator declarator : variables.declarators()) {
      if (declarator.value() instanceof Expr.Lambda lambda) {
        declareFunction(declarator.pattern().variables().get(0).name(), lambda, lambda.function());
      }
    }
  }

  private void declareFunction(String name, SyntaxNode node, Function function) {
    Kind kind = Kind.ofFunction(name);
    if (kind != null) {
      declare(kind, name, node, function);
      return;
    }
    List<Attribute> own = withoutExpect(function.attributes());
    Set<Target> allowed = Set.of(Target.FUNCTION, Target.GLOBAL_FUNCTION);
    if (attributes.read(own, allowed).containsKey(AttributeKind.BEFORE_EACH)) {
      if (function.parameters().size() > 1 || setUps.contains(name)) {
        String problem = "a #[before_each] function needs a name of its own, and takes only t";
        errors.add(new SyntaxError(source, node.span().start(), problem));
      }
      setUps.add(name);
    }
    for (Attribute attribute : own) {
      String written = source.text(attribute.span()).replace("]", "");
      AttributeKind meant =
          AttributeKind.meant(written.substring(written.indexOf(attribute.name())));
      if (meant != null && allowed.contains(meant.target) && !attributes.counts(attribute, false)) {
        warn(attribute, "is taken for a comment; did you mean #[" + meant.word() + "]?");
      }
    }
  }

  private void declare(Kind kind, String name, SyntaxNode node, Function function) {
    int start = node.span().start();
    List<Attribute> own = new ArrayList<>();
    for (Attribute attribute : withoutExpect(function.attributes())) {
      if (attributes.counts(attribute, true)) {
        own.add(attribute);
        checkDistance(attribute, name, start);
      }
    }
    Set<Target> allowed =
        kind == Kind.BENCHMARK
            ? Set.of(Target.TEST_OR_BENCHMARK)
            : Set.of(Target.TEST_OR_BENCHMARK, Target.TEST);
    List<Function.Parameter> parameters = function.parameters();
    Declaration declaration =
        new Declaration(
            kind,
            name,
            source.line(start),
            source.line(own.isEmpty() ? start : own.get(0).span().start()),
            source.line(node.span().end() - 1),
            !parameters.isEmpty() && parameters.get(0).variable().name().equals("t"),
            attributes.read(own, allowed));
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

  /** An attribute that stayed behind when its test was commented out or deleted hits the next. */
  private void checkDistance(Attribute attribute, String test, int testStart) {
    String[] lines = source.text(new Span(attribute.span().end(), testStart)).split("\n", -1);
    for (int i = 0; i < lines.length - 1; i++) {
      String line = lines[i].replace('#', ' ').strip();
      boolean declares =
          (line.startsWith("test ")
                  && "\"'`".contains(line.substring(5).strip().substring(0, 1))
                  && line.contains("{"))
              || line.contains("def $");
      if (declares || (i > 0 && lines[i].isBlank())) {
        String gap = declares ? "a commented-out test" : "an empty line";
        String target = "'" + test + "' on line " + source.line(testStart);
        warn(
            attribute,
            "stands above " + gap + ", yet applies to " + target + "; move or remove it");
        return;
      }
    }
  }

  private void warn(Attribute attribute, String complaint) {
    warnings.add(AttributeReader.error(attribute, complaint).in(source));
  }
}
