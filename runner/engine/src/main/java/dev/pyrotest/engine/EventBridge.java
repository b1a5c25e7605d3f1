package dev.pyrotest.engine;

import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.RunEvent;
import dev.pyrotest.runner.event.RunListener;
import dev.pyrotest.runner.event.Status;
import dev.pyrotest.runner.event.TestCase;
import dev.pyrotest.runner.event.TestResult;
import dev.pyrotest.runner.options.Option;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.EngineExecutionListener;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.reporting.ReportEntry;

/**
 * Tells the Platform what the runner's events mean, by its rules: each descriptor is reported once,
 * inside its parent. A test that the runner never mentions fails, so that none can go missing.
 *
 * <p>Subtests are reported from their test's result. That keeps a client's tests from overlapping,
 * which those that capture {@code System.out} need.
 */
final class EventBridge implements RunListener {
  private final RootDescriptor root;
  private final EngineExecutionListener listener;
  private final BooleanSupplier cancelled;
  private final Set<TestDescriptor> started = new HashSet<>();
  private final Set<TestDescriptor> finished = new HashSet<>();
  private final Map<TestDescriptor, Integer> finishedChildren = new HashMap<>();

  /** The files whose top level failed, so that their tests could not run. */
  private final Set<String> brokenFiles = new HashSet<>();

  /** Lines that wait for the end of a test or file, since Gradle's XML has no other output. */
  private final List<String> notes = new ArrayList<>();

  /** Why the run ended early, if it did. */
  private @Nullable String stopReason;

  EventBridge(RootDescriptor root, EngineExecutionListener listener, BooleanSupplier cancelled) {
    this.root = root;
    this.listener = listener;
    this.cancelled = cancelled;
    started.add(root);
    listener.executionStarted(root);
  }

  @Override
  public void onEvent(RunEvent event) {
    // A file in which no test is selected has been pruned, and runs only for its warnings.
    if (event instanceof RunEvent.FileStarted start && file(start.file()).getParent().isPresent()) {
      start(file(start.file()));
    } else if (event instanceof RunEvent.TestStarted start) {
      PyroDescriptor test = root.test(file(start.test().file()), start.test(), true);
      if (!test.skipped && !finished.contains(test) && !cancelled.getAsBoolean()) {
        start(test);
      }
    } else if (event instanceof RunEvent.TestFinished end) {
      testFinished(file(end.file()), end.result());
    } else if (event instanceof RunEvent.FileFinished end && started.contains(file(end.file()))) {
      print(file(end.file()), end.output());
      settle(file(end.file()));
    } else if (event instanceof RunEvent.Warned warned) {
      note(root, "warning", warned.warning().summary());
    } else if (event instanceof RunEvent.RunFinished end && end.stop() != null) {
      stopReason = end.stop().description();
    }
  }

  /**
   * Reports all that is left, and one failing test if there are {@code faults} of the whole run.
   */
  void finish(List<String> faults) {
    if (stopReason == null && !faults.isEmpty()) {
      stopReason = faults.get(0);
    }
    List.copyOf(root.getChildren()).forEach(child -> settle((PyroDescriptor) child));
    if (!faults.isEmpty()) {
      PyroDescriptor problem = root.problem(null, "pyrotest run", String.join("\n", faults));
      settle(problem);
      end((PyroDescriptor) Objects.requireNonNull(problem.owner), TestExecutionResult.successful());
    }
    printNotes();
    listener.executionFinished(root, TestExecutionResult.successful());
  }

  /** Tells the user of something that is not a result. */
  void note(TestDescriptor about, String key, String text) {
    listener.reportingEntryPublished(about, ReportEntry.from(key, PyroDescriptor.label(text)));
    if (root.client.expectsJavaTests()) {
      String subject = about.equals(root) ? "" : about.getLegacyReportingName() + " ";
      notes.add("pyrotest: " + key + ": " + subject + text);
    }
  }

  private PyroFileDescriptor file(String name) {
    return Objects.requireNonNull(root.files.get(name), name);
  }

  private void testFinished(PyroFileDescriptor file, TestResult result) {
    if (result.status() == Status.ERROR) {
      brokenFiles.add(file.name);
    }
    PyroDescriptor test = root.test(file, result.test(), true);
    // A file can fail again after its one test has ended, when it is closed.
    String again = test.name + " #" + file.getChildren().size();
    report(finished.contains(test) ? root.problem(file, again, again) : test, result);
  }

  private void report(PyroDescriptor test, TestResult result) {
    if (result.status() == Status.SKIPPED
        && !started.contains(test)
        && result.subtests().isEmpty()
        && result.output().isEmpty()) {
      skip(test, reason(result));
      return;
    }
    start(test);
    if (root.client.nestsSubtests()) {
      reportSubtests(test, result);
    }
    print(test, result.output());
    if (result.flaky()) {
      note(test, "flaky", "passed at attempt " + result.attempts());
    }
    end(test, outcome(result));
    if (!root.client.nestsSubtests()) {
      reportSubtests(test, result);
    }
  }

  /** The whole test has run. Of the subtests not asked for, only failures are worth telling. */
  private void reportSubtests(PyroDescriptor test, TestResult result) {
    Map<UniqueId.Segment, List<UniqueId>> selected = new LinkedHashMap<>();
    int depth = test.getUniqueId().getSegments().size();
    for (UniqueId id : test.selectedSubtests) {
      selected.computeIfAbsent(id.getSegments().get(depth), step -> new ArrayList<>()).add(id);
    }
    for (TestResult each : result.subtests()) {
      PyroDescriptor subtest = root.subtest(test, each.test(), !each.subtests().isEmpty());
      List<UniqueId> below = selected.remove(subtest.getUniqueId().getLastSegment());
      if (below != null && !below.contains(subtest.getUniqueId())) {
        subtest.selectedSubtests.addAll(below);
      }
      if (below != null || test.selectedSubtests.isEmpty() || each.status().isFailure()) {
        report(subtest, each);
      }
    }
    if (result.status() == Status.PASSED) {
      for (UniqueId.Segment missing : selected.keySet()) {
        String name = test.name + "/" + missing.getValue();
        TestCase parent = result.test();
        PyroDescriptor subtest =
            root.subtest(
                test,
                new TestCase(TestCase.Kind.SUBTEST, parent.file(), name, parent.location()),
                false);
        end(subtest, TestExecutionResult.failed(Errors.of("there is no subtest '" + name + "'")));
      }
    }
  }

  private TestExecutionResult outcome(TestResult result) {
    if (result.flaky() && root.configuration().options().has(Option.FAIL_ON_FLAKY)) {
      return TestExecutionResult.failed(Errors.of(result.earlierAttempts().get(0).failures()));
    }
    return switch (result.status()) {
      case PASSED -> TestExecutionResult.successful();
      case SKIPPED -> TestExecutionResult.aborted(Errors.skip(reason(result)));
      case FAILED, ERROR ->
          cancelled.getAsBoolean()
                  && result.failures().stream()
                      .allMatch(failure -> failure.kind() == Failure.Kind.INTERRUPTED)
              ? TestExecutionResult.aborted(Errors.skip("the run was cancelled"))
              : TestExecutionResult.failed(Errors.of(result.failures()));
    };
  }

  private static String reason(TestResult result) {
    return result.whySkipped().isBlank() ? "skipped" : PyroDescriptor.label(result.whySkipped());
  }

  /** Ends a descriptor, and all below it, of which the runner will say no more. */
  private void settle(PyroDescriptor descriptor) {
    if (finished.contains(descriptor)) {
      return;
    }
    if (descriptor instanceof PyroFileDescriptor file) {
      boolean ran = started.contains(file);
      for (PyroDescriptor test : file.tests.values()) {
        if (!finished.contains(test)) {
          settleTest(file, test, ran);
        }
      }
    } else {
      List.copyOf(descriptor.getChildren()).forEach(child -> settle((PyroDescriptor) child));
    }
    end(
        descriptor,
        descriptor.problem == null
            ? TestExecutionResult.successful()
            : TestExecutionResult.failed(Errors.of(descriptor.problem)));
  }

  private void settleTest(PyroFileDescriptor file, PyroDescriptor test, boolean fileRan) {
    if (test.problem != null) {
      settle(test);
    } else if (brokenFiles.contains(file.name)) {
      skip(test, "not run: the top level of " + file.name + " failed");
    } else if (stopReason != null) {
      skip(test, "not run: " + stopReason);
    } else if (test.kind == PyroDescriptor.Kind.TOP_LEVEL && fileRan) {
      end(test, TestExecutionResult.successful());
    } else {
      end(
          test,
          TestExecutionResult.failed(
              Errors.of("there is no test '" + test.name + "' in " + file.name)));
    }
  }

  private void print(PyroDescriptor descriptor, String output) {
    if (output.isBlank()) {
      return;
    }
    if (root.client.expectsJavaTests()) {
      System.out.print(output.endsWith("\n") ? output : output + "\n");
    } else {
      listener.reportingEntryPublished(
          descriptor, ReportEntry.from("stdout", PyroDescriptor.label(output)));
    }
  }

  private void printNotes() {
    notes.forEach(System.err::println);
    notes.clear();
  }

  /** Starts its parents, and tells the client of it if that has not been done. */
  private void announce(PyroDescriptor descriptor) {
    TestDescriptor owner = Objects.requireNonNull(descriptor.owner);
    if (owner instanceof PyroDescriptor parent) {
      start(parent);
    }
    if (descriptor.getParent().isEmpty()) {
      descriptor.attachTo(owner);
      listener.dynamicTestRegistered(descriptor);
    }
  }

  private void start(PyroDescriptor descriptor) {
    if (started.add(descriptor)) {
      announce(descriptor);
      listener.executionStarted(descriptor);
    }
  }

  private void skip(PyroDescriptor test, String reason) {
    if (root.client == Client.GRADLE) {
      // Gradle drops the reason of a skipped test, but keeps that of an aborted one.
      end(test, TestExecutionResult.aborted(Errors.skip(reason)));
    } else {
      announce(test);
      finished.add(test);
      listener.executionSkipped(test, reason);
    }
  }

  /** A folder ends with the last of its children. */
  private void end(PyroDescriptor descriptor, TestExecutionResult result) {
    start(descriptor);
    if (finished.add(descriptor)) {
      printNotes();
      listener.executionFinished(descriptor, result);
      if (descriptor.owner instanceof PyroDescriptor parent
          && parent.kind == PyroDescriptor.Kind.FOLDER
          && finishedChildren.merge(parent, 1, Integer::sum) == parent.getChildren().size()) {
        end(parent, TestExecutionResult.successful());
      }
    }
  }
}
