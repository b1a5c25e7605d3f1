package dev.pyrotest.runner;

import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.event.RunEvent;
import dev.pyrotest.runner.event.StopSignal;
import dev.pyrotest.runner.internal.exec.EventQueue;
import dev.pyrotest.runner.internal.exec.FileEvents;
import dev.pyrotest.runner.internal.exec.InternalFailure;
import dev.pyrotest.runner.options.RunOptions;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs {@link OtherTests} on a thread that can be left behind, and closes what they leave open. */
final class OtherTestsThread implements Runnable, Consumer<RunEvent> {
  private static final long GIVE_UP_NANOS = 3_000_000_000L;

  private final OtherTests tests;
  private final RunOptions options;
  private final EventQueue queue;
  private final StopSignal stop;
  private @Nullable FileEvents file;
  private boolean begun;
  private long stoppedAt;
  private boolean ended;

  OtherTestsThread(OtherTests tests, RunOptions options, EventQueue queue, StopSignal stop) {
    this.tests = tests;
    this.options = options;
    this.queue = queue;
    this.stop = stop;
  }

  /** Called again and again, once the Pyro files are done. Returns whether the tests are over. */
  synchronized boolean supervise() {
    if (!begun) {
      begun = true;
      Thread thread = new Thread(this, "pyrotest-other-tests");
      thread.setDaemon(true);
      thread.start();
    }
    Failure stopped = stop.failure(Location.NOWHERE);
    if (stopped != null && stoppedAt == 0) {
      stoppedAt = System.nanoTime();
    } else if (stopped != null && System.nanoTime() - stoppedAt > GIVE_UP_NANOS) {
      end(stopped);
    }
    return ended;
  }

  @Override
  public void run() {
    try {
      tests.run(options, this, stop);
      end(null);
    } catch (RuntimeException | Error e) {
      end(InternalFailure.of(e, Location.NOWHERE));
    }
  }

  @Override
  public synchronized void accept(RunEvent event) {
    if (ended) {
      return;
    }
    if (event instanceof RunEvent.FileStarted started) {
      file = new FileEvents(queue, started.file());
    } else if (file == null) {
      queue.add(event);
    } else if (event instanceof RunEvent.TestStarted started) {
      file.start(started.test(), false);
    } else if (event instanceof RunEvent.TestFinished finished) {
      file.finish(finished.result());
    } else if (event instanceof RunEvent.FileFinished finished) {
      file.topLevel(finished.output(), finished.assertions());
      file.close();
      file = null;
    } else {
      file.add(event);
    }
  }

  private synchronized void end(@Nullable Failure cause) {
    if (!ended && cause != null) {
      file = file == null ? new FileEvents(queue, "JVM tests") : file;
      file.abort(
          Failure.of(cause.kind(), cause.message(), new Location(file.file(), 0, 0))
              .withDetail(cause.detail()));
    }
    if (file != null) {
      file.close();
    }
    ended = true;
  }
}
