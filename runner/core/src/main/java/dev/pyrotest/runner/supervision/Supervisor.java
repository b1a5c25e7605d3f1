package dev.pyrotest.runner.supervision;

import dev.pyrotest.pyro.ProgramCache;
import dev.pyrotest.pyro.runtime.AccessListener;
import dev.pyrotest.pyro.runtime.Instrumentation;
import dev.pyrotest.pyro.runtime.Vm;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Watches one test file run in this process, and may change what runs. A step is the file's top
 * level or one attempt of a test. All calls but {@link #overdue} come on the file's thread.
 */
public interface Supervisor extends AccessListener {
  /** The name of the step that runs the top level. */
  String TOP_LEVEL = "";

  /** Parses what the file imports or runs. */
  ProgramCache programs();

  /** Returns the interpreter's probes, which must be those of {@code coverage} if there is any. */
  Instrumentation instrumentation(@Nullable Instrumentation coverage);

  /**
   * An interpreter is ready. Another follows if this one is lost.
   *
   * @param timeOut fails the running step as timed out, with a message
   */
  void opened(Vm vm, Consumer<String> timeOut);

  /** Returns whether to run the step. A test that is refused is reported as skipped. */
  boolean stepStarts(String name);

  void stepEnded();

  /**
   * Asked every few milliseconds by a {@code FileRunner}: why the file has had time enough, or
   * null.
   *
   * @param thread the one that runs the file
   * @param nanos the time since the last call for which the file was not held up for another's sake
   */
  default @Nullable String overdue(Thread thread, long nanos) {
    return null;
  }
}
