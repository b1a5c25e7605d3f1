package dev.pyrotest.runner.internal.engine;

import dev.pyrotest.runner.internal.event.RunEvent;
import dev.pyrotest.runner.internal.event.Status;
import dev.pyrotest.runner.internal.event.TestResult;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.EngineExecutionListener;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.reporting.ReportEntry;

/**
 * Tells the Platform what the runner's events mean, by its rules: each node is reported once,
 * inside its parent. A test that the runner never mentions fails, so that none can go missing.
 */
final class EventBridge {
  private final TestTree tree;
  private final Map<String, Node> files;
  private final EngineExecutionListener listener;

  /** The containers that have started and not finished, outermost first. */
  private final Deque<Node> open = new ArrayDeque<>();

  private final Set<TestDescriptor> started = new HashSet<>();
  private final Set<TestDescriptor> finished = new HashSet<>();

  /** Why the tests that the runner does not mention are skipped; null if they fail. */
  private @Nullable String excuse;

  EventBridge(TestTree tree, Map<String, Node> files, EngineExecutionListener listener) {
    this.tree = tree;
    this.files = files;
    this.listener = listener;
  }

  void accept(RunEvent event, boolean failOnFlaky) {
    if (event instanceof RunEvent.FileStarted start) {
      enter(Objects.requireNonNull(files.get(start.file())));
    } else if (event instanceof RunEvent.TestStarted start) {
      Node node = tree.find(open.getLast(), start.test());
      if (node != null && !node.skipped) {
        start(node);
      }
    } else if (event instanceof RunEvent.TestFinished end) {
      report(nodeFor(open.getLast(), end.result()), end.result(), failOnFlaky);
    } else if (event instanceof RunEvent.FileFinished end) {
      publish(open.getLast(), end.output());
      settleChildren(open.getLast(), /* fileRan= */ true);
      leave();
      excuse = null;
    } else if (event instanceof RunEvent.RunFinished end && end.stop() != null) {
      excuse = "not run: " + end.stop().description();
    }
  }

  /** Reports all that is left. A {@code fault} of the whole run is why it did not run. */
  void finish(@Nullable String fault) {
    if (fault != null) {
      excuse = "not run: " + fault;
    }
    while (!open.isEmpty()) {
      leave();
    }
    settleChildren(tree, /* fileRan= */ false);
    if (fault != null) {
      registerProblem(tree, "pyrotest run", fault);
    }
  }

  private void enter(Node container) {
    Node parent = container.getParent().orElseThrow() instanceof Node node ? node : null;
    if (parent != null && !open.contains(parent)) {
      enter(parent);
    }
    while (!Objects.equals(open.peekLast(), parent)) {
      leave();
    }
    start(container);
    open.addLast(container);
  }

  private void leave() {
    Node container = open.removeLast();
    settleChildren(container, /* fileRan= */ false);
    end(container, TestExecutionResult.successful());
  }

  private void settleChildren(TestDescriptor parent, boolean fileRan) {
    for (TestDescriptor child : List.copyOf(parent.getChildren())) {
      if (!finished.contains(child)) {
        settle((Node) child, fileRan);
      }
    }
  }

  private void settle(Node node, boolean fileRan) {
    if (!node.isTest()) {
      start(node);
      settleChildren(node, /* fileRan= */ false);
      end(node, TestExecutionResult.successful());
    } else if (node.problem == null && excuse != null) {
      skip(node, excuse);
    } else if (node.kind == Node.Kind.TOP_LEVEL && fileRan) {
      end(node, TestExecutionResult.successful());
    } else {
      String unknown =
          "there is no test '"
              + node.name
              + "' in "
              + node.getParent().orElseThrow().getLegacyReportingName();
      end(
          node,
          TestExecutionResult.failed(Errors.of(Objects.requireNonNullElse(node.problem, unknown))));
    }
  }

  private void report(Node node, TestResult result, boolean failOnFlaky) {
    if (result.status() == Status.ERROR) {
      excuse = "not run: the top level of " + result.test().file() + " failed";
    }
    if (result.status() == Status.SKIPPED
        && !started.contains(node)
        && result.subtests().isEmpty()
        && result.output().isEmpty()) {
      skip(node, reason(result));
      return;
    }
    start(node);
    reportSubtests(node, result, node.selectedSubtests);
    publish(node, result.output());
    if (result.flaky()) {
      listener.reportingEntryPublished(
          node, ReportEntry.from("flaky", "passed at attempt " + result.attempts()));
    }
    end(node, outcome(result, failOnFlaky));
  }

  /** The whole test has run. Of the subtests not asked for, only failures are worth telling. */
  private void reportSubtests(Node test, TestResult result, Set<UniqueId> selected) {
    for (TestResult subtest : result.subtests()) {
      UniqueId id = TestTree.idOf(test, subtest.test());
      List<UniqueId> below = selected.stream().filter(wanted -> wanted.hasPrefix(id)).toList();
      if (selected.isEmpty() || !below.isEmpty() || subtest.status().isFailure()) {
        Node node = nodeFor(test, subtest);
        node.selectedSubtests.addAll(below.contains(id) ? List.of() : below);
        report(node, subtest, /* failOnFlaky= */ false);
      }
    }
    int depth = test.getUniqueId().getSegments().size();
    for (UniqueId wanted : selected) {
      if (result.status() == Status.PASSED
          && test.getChildren().stream()
              .noneMatch(child -> wanted.hasPrefix(child.getUniqueId()))) {
        String name = test.name + "/" + wanted.getSegments().get(depth).getValue();
        registerProblem(test, name, "there is no subtest '" + name + "'");
      }
    }
  }

  private void registerProblem(TestDescriptor parent, String subject, String message) {
    Node node = tree.problem(parent, subject, message);
    TestDescriptor holder = node.getParent().orElseThrow();
    if (!finished.contains(node)) {
      if (!holder.equals(parent)) {
        listener.dynamicTestRegistered(holder);
      }
      listener.dynamicTestRegistered(node);
      settle(holder.equals(parent) ? node : (Node) holder, /* fileRan= */ false);
    }
  }

  /** A file can fail again after its one test has ended, when it is closed. */
  private Node nodeFor(Node parent, TestResult result) {
    Node node = tree.find(parent, result.test());
    if (node != null && !finished.contains(node)) {
      return node;
    }
    String again = result.test().name() + " #" + parent.getChildren().size();
    node =
        node == null
            ? tree.test(parent, result.test(), !result.subtests().isEmpty())
            : tree.problem(parent, again, again);
    listener.dynamicTestRegistered(node);
    return node;
  }

  private static TestExecutionResult outcome(TestResult result, boolean failOnFlaky) {
    if (result.flaky() && failOnFlaky) {
      return TestExecutionResult.failed(Errors.of(result.earlierAttempts().get(0).failures()));
    }
    return switch (result.status()) {
      case PASSED -> TestExecutionResult.successful();
      case FAILED, ERROR -> TestExecutionResult.failed(Errors.of(result.failures()));
      case SKIPPED -> TestExecutionResult.aborted(Errors.skip(reason(result)));
    };
  }

  private static String reason(TestResult result) {
    return result.skipReason().isBlank() ? "skipped" : Node.label(result.skipReason());
  }

  private void publish(Node node, String output) {
    if (output.isBlank()) {
      return;
    }
    if (tree.client.capturesSystemOut()) {
      System.out.print(output.endsWith("\n") ? output : output + "\n");
    } else {
      listener.reportingEntryPublished(node, ReportEntry.from("stdout", Node.label(output)));
    }
  }

  private void start(Node node) {
    if (started.add(node)) {
      listener.executionStarted(node);
    }
  }

  private void skip(Node node, String reason) {
    finished.add(node);
    listener.executionSkipped(node, reason);
  }

  private void end(Node node, TestExecutionResult result) {
    start(node);
    finished.add(node);
    listener.executionFinished(node, result);
  }
}
