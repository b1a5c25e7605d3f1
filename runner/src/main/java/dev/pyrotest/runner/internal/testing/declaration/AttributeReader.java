package dev.pyrotest.runner.internal.testing.declaration;

import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.syntax.Attribute;
import dev.pyrotest.pyro.syntax.Expr;
import dev.pyrotest.pyro.syntax.Function;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.syntax.SyntaxError;
import dev.pyrotest.support.Spelling;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Validates the attributes of one test or benchmark. */
final class AttributeReader {
  static final List<String> NAMES = List.of("skip", "must_panic", "retry", "run_if", "timeout");
  static final String HELPER = "test_helper";

  private static final int MAX_RETRIES = 10_000;
  private static final double MAX_SECONDS = 1e9;

  private final Source source;
  private final Evaluator evaluator;
  private final Declaration plain;
  private final Set<String> seen = new HashSet<>();
  private @Nullable String skipReason;
  private @Nullable String mustPanic;
  private int retries;
  private long timeoutMillis;

  AttributeReader(Source source, Constants constants, Declaration plain) {
    this.source = source;
    this.evaluator = new Evaluator(constants);
    this.plain = plain;
  }

  /** The declaration with those attributes that are valid. The others add to {@code errors}. */
  Declaration read(Function function, List<SyntaxError> errors) {
    List<Attribute> attributes = function.attributes();
    List<Function.Parameter> parameters = function.parameters();
    boolean asksForT = !parameters.isEmpty() && parameters.get(0).variable().name().equals("t");
    for (Attribute attribute : attributes) {
      try {
        apply(attribute);
      } catch (DeclarationError error) {
        errors.add(error.in(source));
      }
    }
    return new Declaration(
        plain.kind(),
        plain.name(),
        plain.line(),
        attributes.isEmpty() ? plain.line() : source.line(attributes.get(0).span().start()),
        plain.lastLine(),
        skipReason,
        mustPanic,
        retries,
        timeoutMillis,
        asksForT);
  }

  private void apply(Attribute attribute) throws DeclarationError {
    checkAllowed(attribute);
    switch (attribute.name()) {
      case "skip" -> {
        String reason = optionalText(attribute, "#[skip(\"reason\")]");
        skipReason = reason.isEmpty() ? "#[skip]" : reason;
      }
      case "must_panic" ->
          mustPanic = optionalText(attribute, "#[must_panic(\"part of the message\")]");
      case "retry" -> retries = retries(attribute);
      case "timeout" -> timeoutMillis = millis(attribute);
      default -> runIf(attribute);
    }
  }

  private void checkAllowed(Attribute attribute) throws DeclarationError {
    String name = attribute.name();
    boolean testOnly = name.equals("retry") || name.equals("must_panic");
    if (name.equals(HELPER)) {
      throw error(attribute, "belongs on a function that tests call, not on a test");
    } else if (!NAMES.contains(name)) {
      List<String> valid = new ArrayList<>(NAMES);
      valid.addAll(List.of(HELPER, Expectation.NAME));
      throw error(
          attribute,
          "is an unknown attribute; did you mean #[" + Spelling.nearest(name, valid) + "]?");
    } else if (attribute.problem() != null) {
      throw error(attribute, "has invalid arguments: " + attribute.problem());
    } else if (testOnly && plain.kind() == Declaration.Kind.BENCHMARK) {
      throw error(attribute, "belongs on a test, not on a benchmark");
    } else if (!seen.add(name) && !name.equals("run_if")) {
      throw error(attribute, "is given twice");
    }
  }

  private void runIf(Attribute attribute) throws DeclarationError {
    if (attribute.arguments().size() != 1) {
      throw error(attribute, "takes one condition, as in #[run_if(linux && !arm64)]");
    }
    Expr condition = attribute.arguments().get(0);
    if (!evaluator.test(condition) && skipReason == null) {
      skipReason = "run_if(" + source.text(condition.span()) + ") is false";
    }
  }

  private String optionalText(Attribute attribute, String example) throws DeclarationError {
    if (attribute.arguments().isEmpty()) {
      return "";
    } else if (onlyArgument(attribute) instanceof Str text) {
      return text.toString();
    }
    throw error(attribute, "takes no argument or one string, as in " + example);
  }

  private int retries(Attribute attribute) throws DeclarationError {
    if (onlyArgument(attribute) instanceof Long count && count >= 0 && count <= MAX_RETRIES) {
      return count.intValue();
    }
    throw error(attribute, "takes a whole number from 0 to " + MAX_RETRIES + ", as in #[retry(3)]");
  }

  private long millis(Attribute attribute) throws DeclarationError {
    if (onlyArgument(attribute) instanceof Number seconds && seconds.doubleValue() > 0) {
      return (long) Math.ceil(Math.min(seconds.doubleValue(), MAX_SECONDS) * 1000);
    }
    throw error(attribute, "takes a number of seconds above 0, as in #[timeout(2.5)]");
  }

  private @Nullable Object onlyArgument(Attribute attribute) throws DeclarationError {
    List<Expr> arguments = attribute.arguments();
    return arguments.size() == 1 ? evaluator.evaluate(arguments.get(0)) : null;
  }

  static DeclarationError error(Attribute attribute, String complaint) {
    return new DeclarationError(
        attribute.span().start(), "#[" + attribute.name() + "] " + complaint);
  }
}
