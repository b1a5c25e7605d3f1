package dev.pyrotest.runner.internal.testing.declaration;

import org.jspecify.annotations.Nullable;

/**
 * A test or benchmark, with its validated attributes.
 *
 * @param name a block's title, or a function's name with its prefix
 * @param line that of the {@code test} or {@code def} keyword
 * @param firstLine that of the first attribute, or {@code line}
 * @param lastLine that of the closing brace
 * @param skipReason why it must not run, from {@code skip} or {@code run_if}; null if it runs
 * @param mustPanic the text that its panic must contain, which may be empty; null if none is due
 * @param retries how often it may be run again after a failure
 * @param timeoutMillis the limit on one attempt; 0 for none
 * @param asksForT whether its first parameter is named {@code t}, and so gets it even if optional
 */
public record Declaration(
    Kind kind,
    String name,
    int line,
    int firstLine,
    int lastLine,
    @Nullable String skipReason,
    @Nullable String mustPanic,
    int retries,
    long timeoutMillis,
    boolean asksForT) {

  /** How it was declared. */
  public enum Kind {
    /** {@code test "name" {...}}. */
    BLOCK,
    /** A {@code $test_} function. */
    FUNCTION,
    /** A {@code $bench_} or {@code $time_} function. */
    BENCHMARK
  }

  /** One without attributes. */
  public static Declaration plain(Kind kind, String name, int line, int lastLine) {
    return new Declaration(kind, name, line, line, lastLine, null, null, 0, 0, false);
  }

  /** The name without {@code $test_}, {@code $bench_} or {@code $time_}. */
  public String shortName() {
    return kind == Kind.BLOCK ? name : name.substring(name.indexOf('_') + 1);
  }
}
