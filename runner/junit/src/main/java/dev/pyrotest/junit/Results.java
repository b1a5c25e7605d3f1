package dev.pyrotest.junit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.OutputCapture;
import dev.pyrotest.runner.event.RunEvent;
import dev.pyrotest.runner.event.Status;
import dev.pyrotest.runner.event.TestCase;
import dev.pyrotest.runner.event.TestResult;
import dev.pyrotest.runner.event.Warning;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Emits results as a run's events, opening and closing their files on the way. */
final class Results implements AutoCloseable {
  private final Consumer<RunEvent> events;

  /** What was printed outside any test, as by {@code @BeforeAll}. */
  private final OutputCapture fileOutput = new OutputCapture();

  private @Nullable String file;
  private long fileStartedAt = System.nanoTime();

  Results(Consumer<RunEvent> events) {
    this.events = events;
  }

  /** Makes a file the current one. */
  void enter(String next) {
    if (!next.equals(file)) {
      close();
      file = next;
      fileStartedAt = System.nanoTime();
      events.accept(new RunEvent.FileStarted(next));
    }
  }

  void printedOutsideTests(String output) {
    byte[] bytes = output.getBytes(UTF_8);
    fileOutput.write(bytes, 0, bytes.length);
  }

  void warn(Warning warning) {
    events.accept(new RunEvent.Warned(warning));
  }

  void list(TestCase test) {
    enter(test.file());
    events.accept(new RunEvent.TestListed(test, test.location().line(), test.location().line()));
  }

  /** JUnit's tests can nest, and a run's cannot, so a start is told only with its result. */
  void add(TestResult result) {
    enter(result.test().file());
    events.accept(new RunEvent.TestStarted(result.test()));
    events.accept(new RunEvent.TestFinished(result));
  }

  /**
   * Adds an error that is no single test's, with the names of the tests that it kept from running.
   */
  void error(TestCase container, Failure failure, List<String> blocked) {
    enter(container.file());
    add(
        TestResult.of(container, Status.ERROR)
            .failures(List.of(failure))
            .output(fileOutput.take())
            .blockedTests(blocked)
            .build());
  }

  /** Adds an error of the JVM tests as a whole. */
  void error(String message) {
    TestCase all = JunitTree.EVERYTHING;
    error(all, Failure.of(Failure.Kind.INVALID, message, all.location()), List.of());
  }

  /** Finishes the current file, if there is one. */
  @Override
  public void close() {
    if (file != null) {
      events.accept(
          new RunEvent.FileFinished(
              file, System.nanoTime() - fileStartedAt, fileOutput.take(), 0, null));
      file = null;
    }
  }
}
