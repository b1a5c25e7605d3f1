package dev.pyrotest.runner.event;

/**
 * Something that may be a slip, but fails a run only under {@code --strict}.
 *
 * @param message the cause and the next step, without the location
 * @param location {@link Location#NOWHERE} if it concerns the run as a whole
 */
public record Warning(String message, Location location) implements Comparable<Warning> {
  /** A warning about the run as a whole. */
  public static Warning of(String message) {
    return new Warning(message, Location.NOWHERE);
  }

  /** The form {@code file:line: message}, or the message alone if it concerns no file. */
  public String summary() {
    return location.file().isEmpty() ? message : location + ": " + message;
  }

  /** By file and line, since they arrive in the order in which files happen to run. */
  @Override
  public int compareTo(Warning other) {
    int byFile = location.file().compareTo(other.location.file());
    return byFile != 0 ? byFile : Integer.compare(location.line(), other.location.line());
  }
}
