package dev.pyrotest.runner.internal.event;

/**
 * Something that may be a slip, but fails a run only under {@code --strict}.
 *
 * @param message the cause and the next step, without the location
 * @param location {@link Location#NOWHERE} if it concerns the run as a whole
 */
public record Warning(String message, Location location) {
  /** A warning about the run as a whole. */
  public static Warning of(String message) {
    return new Warning(message, Location.NOWHERE);
  }

  /** The form {@code file:line: message}, or the message alone if it concerns no file. */
  public String summary() {
    return location.file().isEmpty() ? message : location + ": " + message;
  }
}
