package dev.pyrotest.runner.internal.exec;

import dev.pyrotest.runner.internal.event.Failure;
import dev.pyrotest.runner.internal.event.Location;
import dev.pyrotest.runner.internal.event.RunEvent;
import dev.pyrotest.runner.internal.event.Status;
import dev.pyrotest.runner.internal.event.TestCase;
import dev.pyrotest.runner.internal.event.TestResult;
import dev.pyrotest.runner.options.RunOptions;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@link ExternalTests} on a thread that can be left behind, and closes what they leave open.
 */
final class ExternalRun implements Runnable, Consumer<RunEvent> {
  private static final long GIVE_UP_NANOS = 3_000_000_000L;

  private final List<ExternalTests> sources;
  private final RunOptions options;
  private final EventQueue events;
  private final int index;
  private final StopSignal stop;

  private boolean begun;
  private long stoppedAt;
  private @Nullable String openFile;
  private @Nullable TestCase openTest;
  private boolean ended;

  ExternalRun(
      List<ExternalTests> sources,
      RunOptions options,
      EventQueue events,
      int index,
      StopSignal stop) {
    this.sources = sources;
    this.options = options;
    this.events = events;
    this.index = index;
    this.stop = stop;
  }

  /** Called again and again, once the Pyro files are done. */
  void supervise() {
    if (!begun) {
      begun = true;
      start(this);
    }
    Failure stopped = Lanes.stopFailure(stop.get(), options);
    if (stopped != null && stoppedAt == 0) {
      stoppedAt = System.nanoTime();
    } else if (stopped != null && System.nanoTime() - stoppedAt > GIVE_UP_NANOS) {
      stoppedAt = 0;
      // Not on this thread: adding an event may wait for it to take some.
      start(() -> end(stopped));
    }
  }

  private static void start(Runnable task) {
    Thread thread = new Thread(task, "pyrotest-external");
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void run() {
    try {
      for (ExternalTests source : sources) {
        source.run(options, this, stop);
      }
      end(null);
    } catch (RuntimeException | Error e) {
      end(InternalFailure.of(e, new Location("", 0, 0)));
    }
  }

  @Override
  public synchronized void accept(RunEvent event) {
    if (ended) {
      return;
    }
    if (event instanceof RunEvent.FileStarted started) {
      openFile = started.file();
    } else if (event instanceof RunEvent.FileFinished) {
      openFile = null;
    } else if (event instanceof RunEvent.TestStarted started) {
      openTest = started.test();
    } else if (event instanceof RunEvent.TestFinished) {
      openTest = null;
    }
    events.add(index, event);
  }

  private synchronized void end(@Nullable Failure cause) {
    if (ended) {
      return;
    }
    if (cause != null) {
      String file = openFile == null ? "JVM tests" : openFile;
      TestCase test = openTest == null ? TestCase.ofFile(file) : openTest;
      Status status = openTest == null ? Status.ERROR : Status.FAILED;
      if (openFile == null) {
        accept(new RunEvent.FileStarted(file));
      }
      if (openTest == null) {
        accept(new RunEvent.TestStarted(test));
      }
      Failure failure =
          Failure.of(cause.kind(), cause.message(), test.location()).withDetail(cause.detail());
      accept(new RunEvent.TestFinished(TestResult.of(test, status, List.of(failure), "", 0, 0)));
      accept(new RunEvent.FileFinished(file, 0, "", 0));
    }
    ended = true;
    events.close(index);
  }
}
