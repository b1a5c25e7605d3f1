package dev.pyrotest.runner.event;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One reason why a test failed.
 *
 * @param message the cause, without the location, such as {@code expected 3, got 2}
 * @param detail lines to show under the message (source line, operands, diff), or empty
 * @param expected for an IDE's diff view; null, like {@code actual}, unless two values were
 *     compared
 * @param frames innermost first
 * @param omittedFrames how many are missing from the middle of {@code frames}
 */
public record Failure(
    Kind kind,
    String message,
    String detail,
    Location location,
    @Nullable String expected,
    @Nullable String actual,
    List<StackFrame> frames,
    int omittedFrames) {

  /** The ways to fail. */
  public enum Kind {
    /** An {@code assert}, a check of {@code t}, a returned {@code err} or a failed subtest. */
    ASSERTION,
    PANIC,
    /** The code called {@code $exit}. */
    EXIT,
    TIMEOUT,
    OUT_OF_MEMORY,
    /** The process that ran the test died. */
    CRASH,
    /** The run was stopped from outside while the test ran. */
    INTERRUPTED,
    /** The file cannot be read or parsed, or declares its tests wrongly. */
    INVALID,
    /** A bug in pyrotest. */
    INTERNAL
  }

  public Failure {
    frames = List.copyOf(frames);
  }

  public static Failure of(Kind kind, String message, Location location) {
    return new Failure(kind, message, "", location, null, null, List.of(), 0);
  }

  public Failure withKind(Kind newKind) {
    return new Failure(newKind, message, detail, location, expected, actual, frames, omittedFrames);
  }

  public Failure withDetail(String newDetail) {
    return new Failure(kind, message, newDetail, location, expected, actual, frames, omittedFrames);
  }

  /** The form {@code file:line: message}. */
  public String summary() {
    return location + ": " + message;
  }
}
