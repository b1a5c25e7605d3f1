package dev.pyrotest.lcov;

import java.io.IOException;

/** A tracefile is damaged, or is not LCOV. The message names the file, the line and the cause. */
public final class LcovFormatException extends IOException {
  private final long line;

  /** Creates the error for a line of the tracefile called {@code name}. */
  public LcovFormatException(String name, long line, String cause) {
    super(name + ":" + line + ": " + cause);
    this.line = line;
  }

  /** Returns the line of the tracefile that is at fault, counted from 1. */
  public long line() {
    return line;
  }
}
