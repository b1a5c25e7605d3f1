package dev.pyrotest.runner.internal.engine;

import dev.pyrotest.runner.internal.event.FileOrder;
import dev.pyrotest.runner.Run;
import dev.pyrotest.runner.internal.event.Warning;

import dev.pyrotest.lcov.Lcov;
import dev.pyrotest.runner.internal.discovery.PlannedFile;
import dev.pyrotest.runner.internal.discovery.Selection;
import dev.pyrotest.runner.internal.discovery.TestPlan;
import dev.pyrotest.runner.internal.event.Progress;
import dev.pyrotest.runner.internal.event.RunEvent;
import dev.pyrotest.runner.internal.event.RunListener;
import dev.pyrotest.runner.internal.event.Stop;
import dev.pyrotest.runner.internal.event.Verdict;
import dev.pyrotest.runner.Runner;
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
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.EngineExecutionListener;
import org.junit.platform.engine.ExecutionRequest;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.reporting.ReportEntry;

/** Runs what is left of the tree after the client's filters, and writes the coverage file. */
final class Execution {
  private final ExecutionRequest request;
  private final TestTree tree;
  private final EngineExecutionListener listener;
  private final Map<String, Node> files = new LinkedHashMap<>();

  Execution(ExecutionRequest request) {
    this.request = request;
    tree = (TestTree) request.getRootTestDescriptor();
    listener = request.getEngineExecutionListener();
  }

  void run() {
    listener.executionStarted(tree);
    collectFiles(tree);
    EventBridge bridge = new EventBridge(tree, files, listener);
    String fault;
    try {
      fault = files.isEmpty() ? null : runFiles(bridge);
    } catch (ReportException | UsageException e) {
      fault = e.getMessage();
    }
    bridge.finish(fault);
    listener.executionFinished(tree, TestExecutionResult.successful());
  }

  /** In the tree's order, so that the files of a folder are reported together. */
  private void collectFiles(TestDescriptor parent) {
    for (TestDescriptor child : parent.getChildren()) {
      Node node = (Node) child;
      if (node.kind == Node.Kind.FILE) {
        files.put(node.name, node);
      } else {
        collectFiles(node);
      }
    }
  }

  /** Returns what went wrong outside any test, or null. */
  private @Nullable String runFiles(EventBridge bridge) throws ReportException, UsageException {
    RunOptions options = tree.configuration().options(List.of());
    ReportFile coverage = startCoverage();
    try (Runner runner = new Runner()) {
      return runFiles(runner.newRun(options), options, coverage, bridge);
    }
  }

  private @Nullable String runFiles(Run run, RunOptions options, @Nullable ReportFile coverage, EventBridge bridge) throws ReportException {
    List<Warning> warnings = new ArrayList<>(tree.warnings);
    if (options.has(Option.SHUFFLE)) {
      listener.reportingEntryPublished(
          tree, ReportEntry.from("seed", String.valueOf(options.seed())));
    }
    BooleanSupplier cancelled = cancellation();
    Runnable obeyCancellation =
        () -> {
          if (cancelled.getAsBoolean()) {
            run.cancel();
          }
        };
    obeyCancellation.run();
    RunEvent.RunFinished end =
        run.execute(plan(), new FileOrder(
            new RunListener() {
              @Override
              public void onEvent(RunEvent event) {
                if (event instanceof RunEvent.Warned warned) {
warnings.add(warned.warning());
}
bridge.accept(event, options.has(Option.FAIL_ON_FLAKY));
                obeyCancellation.run();
              }

              @Override
              public void onProgress(Progress progress) {
                obeyCancellation.run();
              }
            }));
warnings.forEach(warning -> System.err.println("pyrotest: warning: " + warning.summary()));
    if (coverage != null) {
      coverage.write(out -> Lcov.write(run.coverage(), out));
    }
    Stop stop = end.stop();
    return end.verdict() == Verdict.STOPPED && stop != null && !cancelled.getAsBoolean()
        ? stop.description()
        : null;
  }

  private TestPlan plan() {
    List<PlannedFile> planned = new ArrayList<>();
    for (Node file : files.values()) {
      Set<String> names = new HashSet<>();
      for (TestDescriptor child : file.getChildren()) {
        if (((Node) child).problem == null) {
          names.add(((Node) child).name);
        }
      }
      // Only a whole file also runs the tests that it binds while it runs.
      boolean whole = file.childrenIfWhole >= 0 && names.size() >= file.childrenIfWhole;
      if (whole || !names.isEmpty()) {
        planned.add(
            Objects.requireNonNull(file.planned)
                .with(whole ? Selection.ALL : new Selection(names, Set.of())));
      }
    }
    return TestPlan.of(planned);
  }

  /** When Surefire reruns failed tests, the coverage of the full run stays. */
  private @Nullable ReportFile startCoverage() throws ReportException {
    Path path = tree.configuration().coverageFile();
    if (path == null || (tree.isRerun && tree.client == Client.SUREFIRE)) {
      return null;
    }
    ReportFiles reports = new ReportFiles(tree.configuration().inputs());
    ReportFile report = reports.add(path);
    reports.start();
    return report;
  }

  /** Platform 6 has a cancellation token, and the 1.14 that this is compiled against has none. */
  private BooleanSupplier cancellation() {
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
