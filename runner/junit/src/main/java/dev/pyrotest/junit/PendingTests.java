package dev.pyrotest.junit;

import dev.pyrotest.junit.TestJvm.Received;
import dev.pyrotest.junit.internal.bridge.Thrown;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.event.StackFrame;
import dev.pyrotest.runner.event.Status;
import dev.pyrotest.runner.event.Stop;
import dev.pyrotest.runner.event.TestCase;
import dev.pyrotest.runner.event.TestResult;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Keeps account of the chosen tests, over however many JVMs they take. Each is waiting until it has
 * started, been skipped or been named in an error, so that none can go missing in silence.
 */
final class PendingTests {
  private static final int MAX_FRAMES = 40;

  private final JunitTree tree;
  private final Results results;
  private final Set<JunitNode> waiting = new LinkedHashSet<>();

  /** Innermost first. */
  private final Deque<JunitNode> running = new ArrayDeque<>();

  PendingTests(JunitTree tree, Results results) {
    this.tree = tree;
    this.results = results;
  }

  void expect(Collection<JunitNode> leaves) {
    waiting.addAll(leaves);
  }

  int waitingCount() {
    return waiting.size();
  }

  /** Returns the ids that the next JVM is to leave out. */
  List<String> leftOut() {
    return tree.leaves().stream()
        .filter(leaf -> !waiting.contains(leaf))
        .map(leaf -> leaf.id)
        .toList();
  }

  /** Returns the file of the outermost running class, if that has run for longer than a limit. */
  @Nullable String overdueFile(long limitMillis) {
    JunitNode outermost = null;
    for (JunitNode node : running) {
      if (node.className.isEmpty()) {
        break;
      }
      outermost = node;
    }
    if (outermost == null || (System.nanoTime() - outermost.startedAt) / 1_000_000 < limitMillis) {
      return null;
    }
    return outermost.test.file();
  }

  void started(JunitNode node, Received event) {
    results.printedOutsideTests(event.output());
    if (!node.className.isEmpty()) {
      results.enter(node.test.file());
    }
    node.startedAt = event.nanoTime();
    waiting.remove(node);
    running.push(node);
  }

  void passed(JunitNode node, Received event) {
    running.remove(node);
    if (node.isTest) {
      results.add(
          TestResult.of(node.test, Status.PASSED)
              .output(event.output())
              .nanos(event.nanoTime() - node.startedAt)
              .build());
    } else {
      results.printedOutsideTests(event.output());
    }
  }

  /** Takes a node that is disabled, or that a failed assumption has ended. */
  void skipped(JunitNode node, String reason, Received event) {
    running.remove(node);
    results.printedOutsideTests(event.output());
    List<JunitNode> skipped = take(node.leaves());
    for (JunitNode leaf : skipped.isEmpty() ? List.of(node) : skipped) {
      results.add(TestResult.skipped(leaf.test, reason));
    }
  }

  void failed(JunitNode node, Thrown thrown, Received event) {
    running.remove(node);
    fail(
        node,
        failure(node.test, kindOf(thrown), thrown.message(), thrown),
        event.output(),
        event.nanoTime());
  }

  /**
   * Blames whatever was running for the end of its JVM. If nothing was, no other JVM would fare
   * better, and all tests are given up.
   *
   * @param where the stack at the time, if it is known
   */
  void cutOff(Failure.Kind kind, String message, @Nullable Thrown where, String output) {
    JunitNode node = running.poll();
    if (node == null) {
      results.printedOutsideTests(output);
      giveUp(failure(JunitTree.EVERYTHING, kind, message, where));
      return;
    }
    Failure failure = failure(node.test, kind, message, where);
    if (running.stream().anyMatch(outer -> outer.children.isEmpty())) {
      failure = failure.withDetail("Any further invocations of this method did not run.");
    }
    running.clear();
    fail(node, failure, output, System.nanoTime());
  }

  /** Reports the waiting tests of a file as skipped. */
  void abandon(String file, String reason) {
    take(leaf -> leaf.test.file().equals(file))
        .forEach(leaf -> results.add(TestResult.skipped(leaf.test, reason)));
  }

  /** Reports one error that names all the waiting tests. */
  void giveUp(Failure failure) {
    results.error(JunitTree.EVERYTHING, failure, names(take(leaf -> true)));
  }

  /** Reports what is waiting, and any test that is still running, as not run. */
  void stop(Stop stop) {
    running.stream()
        .filter(node -> node.isTest || node.children.isEmpty())
        .findFirst()
        .ifPresent(node -> results.add(TestResult.notRun(node.test, stop)));
    running.clear();
    take(leaf -> true).forEach(leaf -> results.add(TestResult.notRun(leaf.test, stop)));
  }

  boolean isRunning() {
    return !running.isEmpty();
  }

  private void fail(JunitNode node, Failure failure, String output, long nanoTime) {
    if (node.isTest) {
      results.add(
          TestResult.of(node.test, Status.FAILED)
              .failures(List.of(failure))
              .output(output)
              .nanos(nanoTime - node.startedAt)
              .build());
    } else {
      results.printedOutsideTests(output);
      results.error(node.test, failure, names(take(node.leaves())));
    }
  }

  private List<JunitNode> take(Predicate<JunitNode> which) {
    return take(waiting.stream().filter(which).toList());
  }

  private List<JunitNode> take(List<JunitNode> leaves) {
    List<JunitNode> taken = new ArrayList<>();
    for (JunitNode leaf : leaves) {
      if (waiting.remove(leaf)) {
        taken.add(leaf);
      }
    }
    return taken;
  }

  private static List<String> names(List<JunitNode> nodes) {
    return nodes.stream().map(node -> node.test.name()).toList();
  }

  /** Places a failure at the innermost frame in the test's own file. */
  private Failure failure(
      TestCase test, Failure.Kind kind, String message, @Nullable Thrown thrown) {
    if (thrown == null) {
      return Failure.of(kind, message, test.location());
    }
    List<StackTraceElement> stack = new ArrayList<>(thrown.frames());
    int omitted = Math.max(0, stack.size() - MAX_FRAMES);
    if (omitted > 0) {
      stack.subList(MAX_FRAMES / 2, MAX_FRAMES / 2 + omitted).clear();
    }
    List<StackFrame> frames = new ArrayList<>();
    for (StackTraceElement frame : stack) {
      String type = frame.getClassName().substring(frame.getClassName().lastIndexOf('.') + 1);
      frames.add(new StackFrame(type + "." + frame.getMethodName(), tree.locate(frame)));
    }
    Location location =
        frames.stream()
            .map(StackFrame::location)
            .filter(place -> place.file().equals(test.file()))
            .findFirst()
            .orElse(test.location());
    return new Failure(
        kind,
        message,
        thrown.causes(),
        location,
        thrown.expected(),
        thrown.actual(),
        frames,
        omitted);
  }

  private static Failure.Kind kindOf(Thrown thrown) {
    return switch (thrown.kind()) {
      case ASSERTION -> Failure.Kind.ASSERTION;
      case TIMEOUT -> Failure.Kind.TIMEOUT;
      case OUT_OF_MEMORY -> Failure.Kind.OUT_OF_MEMORY;
      case OTHER -> Failure.Kind.PANIC;
    };
  }
}
