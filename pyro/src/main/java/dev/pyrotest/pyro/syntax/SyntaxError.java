package dev.pyrotest.pyro.syntax;

/** Source that is not valid Pyro. The message is the cause alone, in the reference's words. */
public final class SyntaxError extends RuntimeException {
  private final Source source;
  private final int offset;

  public SyntaxError(Source source, int offset, String message) {
    super(message, null, false, false);
    this.source = source;
    this.offset = offset;
  }

  public Source source() {
    return source;
  }

  /** A byte of the source on the line that the reference reports. */
  public int offset() {
    return offset;
  }
}
