package dev.pyrotest.runner.internal.exec;

import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.Location;
import java.io.PrintWriter;
import java.io.StringWriter;

/** Words a Java exception that nothing expected. */
public final class InternalFailure {
  private static final int DETAIL_LIMIT = 4000;

  private InternalFailure() {}

  public static Failure of(Throwable thrown, Location location) {
    if (thrown instanceof OutOfMemoryError) {
      return Failure.of(Failure.Kind.OUT_OF_MEMORY, "out of memory", location);
    }
    StringWriter trace = new StringWriter();
    thrown.printStackTrace(new PrintWriter(trace));
    String detail = trace.toString().strip();
    return Failure.of(
            Failure.Kind.INTERNAL, "internal error, a bug in pyrotest: " + thrown, location)
        .withDetail(detail.substring(0, Math.min(detail.length(), DETAIL_LIMIT)));
  }
}
