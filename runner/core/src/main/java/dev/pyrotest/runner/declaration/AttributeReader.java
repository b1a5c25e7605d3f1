package dev.pyrotest.runner.declaration;

import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.syntax.Attribute;
import dev.pyrotest.pyro.syntax.Expr;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.syntax.SyntaxError;
import dev.pyrotest.runner.declaration.AttributeKind.Takes;
import dev.pyrotest.runner.declaration.AttributeKind.Target;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells attributes from comments, and holds them to their rows in {@link AttributeKind}. */
final class AttributeReader {
  private static final double MAX_SECONDS = 1e9;

  private final Source source;
  private final Evaluator evaluator;
  private final List<SyntaxError> errors;

  /** Mistakes are added to {@code errors}. */
  AttributeReader(Source source, Constants constants, List<SyntaxError> errors) {
    this.source = source;
    this.evaluator = new Evaluator(constants);
    this.errors = errors;
  }

  /**
   * Returns the values of the valid attributes.
   *
   * @param allowed the targets that the declaration is one of; empty if there is no declaration
   */
  Map<AttributeKind, List<Object>> read(List<Attribute> attributes, Set<Target> allowed) {
    Map<AttributeKind, List<Object>> values = new HashMap<>();
    for (Attribute attribute : attributes) {
      if (counts(attribute, allowed.contains(Target.TEST_OR_BENCHMARK))) {
        try {
          AttributeKind kind = kindOf(attribute, allowed);
          boolean repeats = kind.takes == Takes.CONDITION || kind.takes == Takes.WORDS;
          if (values.containsKey(kind) && !repeats) {
            throw error(attribute, "is given twice");
          }
          List<Object> all = new ArrayList<>(values.getOrDefault(kind, List.of()));
          all.addAll(valuesOf(kind, attribute));
          values.put(kind, all);
        } catch (DeclarationError error) {
          errors.add(error.in(source));
        }
      }
    }
    return values;
  }

  /** On a test, whatever may be a slip counts. Elsewhere only a known name in exact form does. */
  boolean counts(Attribute attribute, boolean onTest) {
    return switch (attribute.form()) {
      case EXACT, DETACHED -> onTest || AttributeKind.named(attribute.name()) != null;
      case BROKEN -> onTest;
      case LOOSE -> {
        String text = source.text(attribute.span());
        yield onTest
            && AttributeKind.startsWithName(text.substring(text.indexOf(attribute.name())));
      }
    };
  }

  private static AttributeKind kindOf(Attribute attribute, Set<Target> allowed)
      throws DeclarationError {
    AttributeKind kind = AttributeKind.named(attribute.name());
    if (kind == null) {
      AttributeKind meant = AttributeKind.meant(attribute.name());
      throw error(
          attribute,
          "is an unknown attribute"
              + (meant == null ? "" : "; did you mean #[" + meant.word() + "]?"));
    } else if (kind.target == Target.TEST && allowed.equals(Set.of(Target.TEST_OR_BENCHMARK))) {
      throw error(attribute, "belongs on a test, not on a benchmark");
    } else if (!allowed.contains(kind.target)) {
      throw error(attribute, kind.target.complaint);
    } else if (attribute.problem() != null) {
      throw error(attribute, "is malformed: " + attribute.problem());
    }
    return kind;
  }

  private List<Object> valuesOf(AttributeKind kind, Attribute attribute) throws DeclarationError {
    List<Expr> arguments = attribute.arguments();
    if (arguments.isEmpty() && (kind.takes == Takes.NOTHING || kind.takes == Takes.OPTIONAL_TEXT)) {
      return List.of("");
    } else if (arguments.isEmpty() || (arguments.size() > 1 && kind.takes != Takes.WORDS)) {
      throw error(attribute, kind.usage());
    }
    List<Object> values = new ArrayList<>();
    for (Expr argument : arguments) {
      if (kind.takes != Takes.CONDITION) {
        Object value = convert(kind.takes, evaluator.evaluate(argument));
        if (value == null) {
          throw error(attribute, kind.usage());
        }
        values.add(
            value instanceof String text && kind != AttributeKind.MUST_PANIC
                ? source.readable(text)
                : value);
      } else if (!evaluator.test(argument)) {
        values.add(kind.word() + "(" + source.text(argument.span()) + ") is false");
      }
    }
    return values;
  }

  private static @Nullable Object convert(Takes takes, Object value) {
    return switch (takes) {
      case NOTHING, CONDITION -> null;
      case TEXT, OPTIONAL_TEXT -> value instanceof Str ? value.toString() : null;
      case WORDS -> value instanceof Str && isWord(value.toString()) ? value.toString() : null;
      case COUNT ->
          value instanceof Long count && count >= 0 && count <= AttributeKind.MAX_COUNT
              ? count
              : null;
      case SECONDS ->
          value instanceof Number seconds && seconds.doubleValue() > 0
              ? (Object) (long) Math.ceil(Math.min(seconds.doubleValue(), MAX_SECONDS) * 1000)
              : null;
    };
  }

  private static boolean isWord(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isSpaceChar(c) || Character.isISOControl(c) || ",()&|!".indexOf(c) >= 0) {
        return false;
      }
    }
    return !text.isEmpty();
  }

  static DeclarationError error(Attribute attribute, String complaint) {
    return new DeclarationError(
        attribute.span().start(), "#[" + attribute.name() + "] " + complaint);
  }
}
