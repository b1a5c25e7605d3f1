package dev.pyrotest.runner.event;

/**
 * A place in a source file.
 *
 * @param file relative to the working directory, with {@code /}, if under it; otherwise absolute
 * @param line counted from 1, or 0 if unknown
 * @param column counted from 1, or 0 if unknown
 */
public record Location(String file, int line, int column) {
  public static final Location NOWHERE = new Location("", 0, 0);

  /** The form {@code file:line}, or the file alone if the line is unknown. */
  @Override
  public String toString() {
    return line > 0 ? file + ":" + line : file;
  }
}
