package dev.pyrotest.runner.internal.exec;

import dev.pyrotest.runner.discovery.TestFile;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.event.RunEvent;
import dev.pyrotest.runner.event.Stop;
import dev.pyrotest.runner.event.StopSignal;
import dev.pyrotest.runner.event.TestResult;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.runner.supervision.Supervisor;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One file under a {@link Supervisor}. The caller's thread does the work of the watchdog. */
public final class SupervisedRun {
  private final Supervisor supervisor;
  private final StopSignal stop;
  private final EventQueue queue;
  private final FileEvents report;
  private final FileRun run;
  private final CountDownLatch finished = new CountDownLatch(1);
  private volatile @Nullable Thread thread;

  public SupervisedRun(
      TestFile file, RunOptions options, EmbeddedBackend backend, Supervisor supervisor) {
    this.supervisor = supervisor;
    stop = new StopSignal(options.number(Option.TIMEOUT), System::nanoTime);
    queue = new EventQueue(stop, true);
    report = new FileEvents(queue, file.name());
    run =
        new FileRun(
            file,
            options,
            output -> backend.open(file, output, null, null, supervisor),
            stop,
            report);
  }

  /** Runs the file on one of the {@code threads}, and on another if that one gets stuck. */
  public List<TestResult> run(ExecutorService threads, StopSignal cancelled) {
    threads.execute(() -> proceed(null));
    for (long last = stop.now(); !awaitTick(cancelled); ) {
      long now = stop.now();
      long passed = now - last;
      long stalled = passed > Scheduler.STALL_NANOS ? passed : 0;
      last = now;
      SessionCall call = run.current();
      if (call != null && call.check(now, passed, stalled, cause(call, passed - stalled))) {
        threads.execute(() -> proceed(call));
      }
    }
    List<TestResult> results = new ArrayList<>();
    for (RunEvent event : queue.take()) {
      if (event instanceof RunEvent.TestFinished test) {
        results.add(test.result());
      }
    }
    return results;
  }

  private boolean awaitTick(StopSignal cancelled) {
    if (cancelled.get() != null) {
      stop.raise(Stop.INTERRUPTED);
    }
    try {
      return finished.await(Scheduler.TICK_NANOS, TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      cancelled.raise(Stop.INTERRUPTED);
      return false;
    } catch (OutOfMemoryError e) {
      // A test has filled the heap, and is about to fail for it.
      return false;
    }
  }

  private @Nullable Failure cause(SessionCall call, long nanos) {
    String overdue =
        supervisor.overdue(Objects.requireNonNull(thread), call.session.isPaused() ? 0 : nanos);
    return overdue != null && call.kind != SessionCall.Kind.CLOSE
        ? Failure.of(Failure.Kind.TIMEOUT, overdue, Location.NOWHERE)
        : stop.failure(Location.NOWHERE);
  }

  private void proceed(@Nullable SessionCall stuck) {
    thread = Thread.currentThread();
    try {
      if (stuck != null) {
        run.rescue(stuck);
      }
      if (!run.proceed()) {
        return;
      }
    } catch (RuntimeException | Error e) {
      report.abort(InternalFailure.of(e, new Location(report.file(), 0, 0)));
    }
    report.close();
    finished.countDown();
  }
}
