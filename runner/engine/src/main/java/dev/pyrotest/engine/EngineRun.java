package dev.pyrotest.engine;

import dev.pyrotest.runner.Run;
import dev.pyrotest.runner.Runner;
import dev.pyrotest.runner.discovery.PlannedFile;
import dev.pyrotest.runner.discovery.TestPlan;
import dev.pyrotest.runner.event.FileOrder;
import dev.pyrotest.runner.event.Progress;
import dev.pyrotest.runner.event.RunEvent;
import dev.pyrotest.runner.event.RunListener;
import dev.pyrotest.runner.event.Verdict;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.runner.options.UsageException;
import dev.pyrotest.support.ReportException;
import dev.pyrotest.support.ReportFile;
import dev.pyrotest.support.ReportFiles;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.ExecutionRequest;

/** Runs what is left of the tree after the client's filters, and writes the coverage file. */
final class EngineRun {
  private final RootDescriptor root;
  private final BooleanSupplier cancelled;
  private final EventBridge bridge;

  /** What fails the run, though it is no test's result. */
  private final List<String> faults = new ArrayList<>();

  EngineRun(ExecutionRequest request) {
    root = (RootDescriptor) request.getRootTestDescriptor();
    cancelled = cancellation(request);
    bridge = new EventBridge(root, request.getEngineExecutionListener(), cancelled);
  }

  void run() {
    boolean partial = root.isRerun;
    for (PyroFileDescriptor file : root.files.values()) {
      partial |= file.dropFilteredTests();
    }
    // A file in which no test is selected can only earn a warning, which a part of the suite skips.
    boolean all = !partial;
    List<PlannedFile> files =
        root.files.values().stream()
            .filter(file -> all || file.getParent().isPresent())
            .map(PyroFileDescriptor::toRun)
            .filter(Objects::nonNull)
            .toList();
    try {
      if (!files.isEmpty()) {
        runFiles(files);
      }
    } catch (ReportException | UsageException e) {
      faults.add(String.valueOf(e.getMessage()));
    }
    bridge.finish(faults);
  }

  private void runFiles(List<PlannedFile> files) throws ReportException, UsageException {
    RunOptions options = root.configuration().options();
    if (root.isRerun) {
      // A few tests that are run again say nothing of the suite's coverage.
      for (Option threshold :
          List.of(Option.FAIL_UNDER, Option.FAIL_UNDER_BRANCHES, Option.FAIL_UNDER_PER_FILE)) {
        options = options.with(threshold, List.of());
      }
    }
    ReportFile coverage = startCoverage(options);
    if (options.has(Option.SHUFFLE)) {
      bridge.note(root, "seed", String.valueOf(options.seed()));
    }
    try (Runner runner = new Runner()) {
      Run run = runner.newRun(options);
      RunListener told = root.client.expectsJavaTests() ? new FileOrder(bridge) : bridge;
      List<RunEvent> notes = root.warnings.stream().<RunEvent>map(RunEvent.Warned::new).toList();
      run.execute(
          new TestPlan(files, notes, List.of(), null, true),
          told.and(this::noteFaults).and(cancelling(run)));
      if (coverage != null) {
        coverage.write(run.coverage()::writeLcov);
      }
    }
  }

  /**
   * Not left to the verdict, which names one cause: Surefire may rerun the failed tests and pass.
   */
  private void noteFaults(RunEvent event) {
    if (event instanceof RunEvent.Warned warned
        && root.configuration().options().has(Option.STRICT)) {
      faults.add("strict: " + warned.warning().summary());
    } else if (event instanceof RunEvent.RunFinished end && !cancelled.getAsBoolean()) {
      if (end.stop() != null
          && (end.verdict() == Verdict.STOPPED || root.client == Client.SUREFIRE)) {
        faults.add(end.stop().description());
      }
      faults.addAll(end.missedThresholds());
    }
  }

  /** Returns a listener that stops the run once the client has cancelled it. */
  private RunListener cancelling(Run run) {
    Runnable check =
        () -> {
          if (cancelled.getAsBoolean()) {
            run.cancel();
          }
        };
    check.run();
    return new RunListener() {
      @Override
      public void onEvent(RunEvent event) {
        check.run();
      }

      @Override
      public void onProgress(Progress progress) {
        check.run();
      }
    };
  }

  /** When Surefire reruns failed tests, the coverage of the full run stays. */
  private @Nullable ReportFile startCoverage(RunOptions options) throws ReportException {
    Path path = options.path(Option.COV_PATH);
    if (path == null || (root.isRerun && root.client == Client.SUREFIRE)) {
      return null;
    }
    ReportFiles reports = new ReportFiles(root.configuration().inputs());
    ReportFile report = reports.add(path);
    reports.start();

    return report;
  }

  /** Platform 6 has a cancellation token, and the 1.14 that this is compiled against has none. */
  private static BooleanSupplier cancellation(ExecutionRequest request) {
    try {
      Method getter = ExecutionRequest.class.getMethod("getCancellationToken");
      Object token = getter.invoke(request);
      Method isRequested = getter.getReturnType().getMethod("isCancellationRequested");
      return () -> {
        try {
          return (Boolean) isRequested.invoke(token);
        } catch (ReflectiveOperationException e) {
          throw new LinkageError("cannot ask for cancellation", e);
        }
      };
    } catch (ReflectiveOperationException e) {
      return () -> false;
    }
  }
}
