package dev.pyrotest.pyro.runtime;

import dev.pyrotest.pyro.syntax.Function;
import dev.pyrotest.pyro.syntax.Source;
import org.jspecify.annotations.Nullable;

/**
 * A place in running code, and so one line of a stack trace.
 *
 * @param name that of the function, or the file's at the top level
 * @param function null at the top level and in a default value
 * @param offset the byte that reports point to
 * @param end the end of the operation; the reference reports the line that this is on
 */
public record Frame(Source source, String name, @Nullable Function function, int offset, int end) {
  public int line() {
    return source.line(offset);
  }
}
