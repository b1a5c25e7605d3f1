package dev.pyrotest.junit.internal.bridge;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * A throwable as text, since its class may exist only in the test JVM.
 *
 * @param causes a line for each cause and each suppressed throwable
 * @param expected null, like {@code actual}, unless two values were compared
 * @param frames those of the user's code and its libraries, innermost first
 */
public record Thrown(
    Kind kind,
    String message,
    String causes,
    @Nullable String expected,
    @Nullable String actual,
    List<StackTraceElement> frames) {

  /** The sorts of throwable that reports tell apart. */
  public enum Kind {
    ASSERTION,
    TIMEOUT,
    OUT_OF_MEMORY,
    OTHER
  }

  private static final int HEAD_FIELDS = 6;
  private static final int FRAME_FIELDS = 4;
  private static final int MAX_TEXT = 1 << 18;
  private static final int MAX_CAUSES = 20;
  private static final List<String> MACHINERY =
      List.of(
          "org.junit.",
          "org.opentest4j.",
          "java.",
          "jdk.",
          "sun.",
          Thrown.class.getPackageName() + ".");

  /** Describes a throwable that compared no values. */
  static Thrown of(Throwable thrown) {
    List<String> causes = new ArrayList<>();
    for (Throwable cause = thrown.getCause();
        cause != null && causes.size() < MAX_CAUSES;
        cause = cause.getCause()) {
      causes.add("caused by " + cause + place(cause));
    }
    for (Throwable other : thrown.getSuppressed()) {
      causes.add("also " + other + place(other));
    }
    String message = thrown.getMessage();
    boolean speaksForItself =
        thrown instanceof AssertionError && message != null && !message.isBlank();
    return new Thrown(
        kindOf(thrown),
        speaksForItself ? Objects.requireNonNull(message) : thrown.toString(),
        String.join("\n", causes),
        null,
        null,
        ownFrames(thrown.getStackTrace()));
  }

  /** Describes where a thread is. */
  static Thrown stackOf(Thread thread) {
    return new Thrown(Kind.OTHER, "", "", null, null, ownFrames(thread.getStackTrace()));
  }

  /** Reads what {@link #fields} returned. */
  public static Thrown from(List<String> fields) {
    List<StackTraceElement> frames = new ArrayList<>();
    for (int i = HEAD_FIELDS; i < fields.size(); i += FRAME_FIELDS) {
      frames.add(
          new StackTraceElement(
              fields.get(i),
              fields.get(i + 1),
              fields.get(i + 2),
              Integer.parseInt(fields.get(i + 3))));
    }
    boolean compared = Boolean.parseBoolean(fields.get(3));
    return new Thrown(
        Kind.valueOf(fields.get(0)),
        fields.get(1),
        fields.get(2),
        compared ? fields.get(4) : null,
        compared ? fields.get(5) : null,
        frames);
  }

  Thrown comparing(String wanted, String found) {
    return new Thrown(kind, message, causes, wanted, found, frames);
  }

  List<String> fields() {
    List<String> fields = new ArrayList<>();
    fields.addAll(List.of(kind.name(), cut(message), cut(causes)));
    fields.addAll(List.of(String.valueOf(expected != null), cut(expected), cut(actual)));
    for (StackTraceElement frame : frames) {
      fields.addAll(List.of(frame.getClassName(), frame.getMethodName(), cut(frame.getFileName())));
      fields.add(String.valueOf(frame.getLineNumber()));
    }
    return fields;
  }

  private static Kind kindOf(Throwable thrown) {
    if (thrown instanceof AssertionError) {
      return Kind.ASSERTION;
    }
    if (thrown instanceof TimeoutException) {
      return Kind.TIMEOUT;
    }
    return thrown instanceof OutOfMemoryError ? Kind.OUT_OF_MEMORY : Kind.OTHER;
  }

  private static List<StackTraceElement> ownFrames(StackTraceElement[] stack) {
    List<StackTraceElement> frames = new ArrayList<>(List.of(stack));
    frames.removeIf(frame -> MACHINERY.stream().anyMatch(frame.getClassName()::startsWith));
    return frames;
  }

  private static String place(Throwable thrown) {
    List<StackTraceElement> frames = ownFrames(thrown.getStackTrace());
    return frames.isEmpty() ? "" : ", at " + frames.get(0);
  }

  private static String cut(@Nullable String text) {
    if (text == null) {
      return "";
    }
    return text.length() > MAX_TEXT ? text.substring(0, MAX_TEXT) + "..." : text;
  }
}
