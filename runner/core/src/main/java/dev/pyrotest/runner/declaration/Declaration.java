package dev.pyrotest.runner.declaration;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A test or benchmark.
 *
 * @param name a block's title, or a function's name with its prefix
 * @param line that of the {@code test} or {@code def} keyword
 * @param firstLine that of the first attribute, or {@code line}
 * @param lastLine that of the closing brace
 * @param asksForT whether its first parameter is named {@code t}, and so gets it even if optional
 * @param attributes their checked values: a text, a count, milliseconds, words, or a sentence for
 *     each condition that is false
 */
public record Declaration(
    Kind kind,
    String name,
    int line,
    int firstLine,
    int lastLine,
    boolean asksForT,
    Map<AttributeKind, List<Object>> attributes) {
  public static final String TEST_PREFIX = "$test_";

  /** How it was declared. */
  public enum Kind {
    /** {@code test "name" {...}}. */
    BLOCK,
    /** A {@code $test_} function. */
    FUNCTION,
    /** A {@code $bench_} or {@code $time_} function. */
    BENCHMARK;

    /** What a global function of this name is, or null if it is an ordinary one. */
    public static @Nullable Kind ofFunction(String name) {
      if (name.startsWith(TEST_PREFIX)) {
        return FUNCTION;
      }
      return name.startsWith("$bench_") || name.startsWith("$time_") ? BENCHMARK : null;
    }
  }

  /** One without attributes. */
  public static Declaration plain(Kind kind, String name, int line, int lastLine) {
    return new Declaration(kind, name, line, line, lastLine, false, Map.of());
  }

  /** The name without {@code $test_}, {@code $bench_} or {@code $time_}. */
  public String shortName() {
    return kind == Kind.BLOCK ? name : name.substring(name.indexOf('_') + 1);
  }

  /** An attribute's texts or words; none if it is not there. */
  public List<String> texts(AttributeKind attribute) {
    List<String> texts = new ArrayList<>();
    for (Object value : attributes.getOrDefault(attribute, List.of())) {
      texts.add(value.toString());
    }
    return texts;
  }

  /** An attribute's text, which is empty if it was left out; null if the attribute is not there. */
  public @Nullable String text(AttributeKind attribute) {
    List<String> texts = texts(attribute);
    return texts.isEmpty() ? null : texts.get(0);
  }

  /** An attribute's count or milliseconds; 0 if it is not there. */
  public long number(AttributeKind attribute) {
    List<Object> values = attributes.get(attribute);
    return values == null ? 0 : (Long) values.get(0);
  }

  /** Why it must not run, or null if it runs. */
  public @Nullable String skipReason() {
    String reason = text(AttributeKind.SKIP);
    return reason == null ? text(AttributeKind.RUN_IF) : reason.isEmpty() ? "#[skip]" : reason;
  }
}
