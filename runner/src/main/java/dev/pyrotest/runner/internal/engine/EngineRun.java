package dev.pyrotest.runner.internal.engine;

import dev.pyrotest.lcov.Lcov;
import dev.pyrotest.runner.internal.discovery.PlannedFile;
import dev.pyrotest.runner.internal.discovery.TestPlan;
import dev.pyrotest.runner.internal.event.Progress;
import dev.pyrotest.runner.internal.event.RunEvent;
import dev.pyrotest.runner.internal.event.RunListener;
import dev.pyrotest.runner.internal.event.Verdict;
import dev.pyrotest.runner.internal.exec.Runner;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.runner.options.UsageException;
import dev.pyrotest.support.IoErrors;
import dev.pyrotest.support.ReportException;
import dev.pyrotest.support.ReportFile;
import dev.pyrotest.support.ReportFiles;
import java.io.IOException;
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
    Runner runner = new Runner(options);
    ReportFile coverage = startCoverage(runner);
    if (options.has(Option.SHUFFLE)) {
      bridge.note(root, "seed", String.valueOf(options.seed()));
    }
    Runnable obeyCancellation =
        () -> {
          if (cancelled.getAsBoolean()) {
            runner.cancel();
          }
        };
    obeyCancellation.run();
    RunEvent.RunFinished end =
        runner.run(
            new TestPlan(files, List.of(), List.of(), List.copyOf(root.warnings), null, true),
            new RunListener() {
              @Override
              public void onEvent(RunEvent event) {
                bridge.accept(event);
                // Not left to the verdict: Surefire may yet rerun the failed tests, and pass.
                if (event instanceof RunEvent.Warned warned && options.has(Option.STRICT)) {
                  faults.add("strict: " + warned.warning().summary());
                }
                obeyCancellation.run();
              }

              @Override
              public void onProgress(Progress progress) {
                obeyCancellation.run();
              }
            });
    if (end.stop() != null && !cancelled.getAsBoolean() && end.verdict() == Verdict.STOPPED) {
      faults.add(end.stop().description());
    }
    if (coverage != null) {
      coverage.write(out -> Lcov.write(runner.coverage(), out));
    }
  }

  /** When Surefire reruns failed tests, the coverage of the full run stays. */
  private @Nullable ReportFile startCoverage(Runner runner) throws ReportException, UsageException {
    Path path = root.configuration().coverageFile();
    if (path == null || (root.isRerun && root.client == Client.SUREFIRE)) {
      return null;
    }
    ReportFiles reports = new ReportFiles(root.configuration().inputs());
    ReportFile report = reports.add(path);
    reports.start();
    for (Path folder : root.configuration().coverageSources()) {
      try {
        runner.coverageRun().addSources(folder);
      } catch (IOException e) {
        throw new UsageException("cannot read cov-source " + folder + ": " + IoErrors.cause(e));
      }
    }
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
