package dev.pyrotest.engine;

import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.StackFrame;
import java.util.List;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.MultipleFailuresError;
import org.opentest4j.TestAbortedException;

/** Failures as opentest4j errors, with Pyro's frames for a stack trace. */
final class Errors {
  private Errors() {}

  static AssertionError of(String message) {
    return withFrames(new AssertionFailedError(message), List.of());
  }

  static AssertionError of(List<Failure> failures) {
    List<AssertionError> errors = failures.stream().map(Errors::of).toList();
    if (errors.size() == 1) {
      return errors.get(0);
    }
    AssertionError all = new MultipleFailuresError(null, errors);
    all.setStackTrace(errors.isEmpty() ? new StackTraceElement[0] : errors.get(0).getStackTrace());
    errors.forEach(all::addSuppressed);
    return all;
  }

  private static AssertionError of(Failure failure) {
    String message =
        PyroDescriptor.label(
            failure.summary() + (failure.detail().isEmpty() ? "" : "\n" + failure.detail()));
    AssertionError error =
        failure.expected() == null
            ? new AssertionFailedError(message)
            : new AssertionFailedError(message, failure.expected(), failure.actual());
    StackFrame place = new StackFrame(failure.location().file(), failure.location());
    return withFrames(error, failure.frames().isEmpty() ? List.of(place) : failure.frames());
  }

  static Throwable skip(String reason) {
    return withFrames(new TestAbortedException(reason), List.of());
  }

  private static <T extends Throwable> T withFrames(T error, List<StackFrame> frames) {
    error.setStackTrace(frames.stream().map(Errors::element).toArray(StackTraceElement[]::new));
    return error;
  }

  /** Prints as {@code stack.pop(src/stack.pyro:12)}. */
  private static StackTraceElement element(StackFrame frame) {
    String file = PyroDescriptor.label(frame.location().file());
    String name = file.substring(file.lastIndexOf('/') + 1);
    String function =
        frame.function().endsWith(".pyro") ? "<top level>" : PyroDescriptor.label(frame.function());
    return new StackTraceElement(
        name.replaceAll("\\.pyro$", ""), function, file, frame.location().line());
  }
}
