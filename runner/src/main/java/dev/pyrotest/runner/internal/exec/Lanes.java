package dev.pyrotest.runner.internal.exec;

import dev.pyrotest.pyro.runtime.PyroThread;
import dev.pyrotest.runner.internal.discovery.PlannedFile;
import dev.pyrotest.runner.internal.discovery.TestFile;
import dev.pyrotest.runner.internal.event.Failure;
import dev.pyrotest.runner.internal.event.Location;
import dev.pyrotest.runner.internal.event.Stop;
import dev.pyrotest.runner.internal.event.TestCase;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The threads that take files from the plan, and the watchdog that holds them to their limits. */
final class Lanes {
  private static final long TICK_NANOS = 10_000_000;

  /** A tick that comes this late was held up by the garbage collector or by Ctrl-Z. */
  private static final long STALL_NANOS = 100_000_000;

  private final RunOptions options;
  private final List<PlannedFile> files;
  private final Backend backend;
  private final EventQueue events;
  private final StopSignal stop;
  private final @Nullable Map<Path, Set<Path>> dependencies;
  private final AtomicInteger nextFile = new AtomicInteger();
  private final List<Lane> lanes = new ArrayList<>();
  private volatile boolean closed;

  /** If {@code dependencies} is not null, it is given what each file imported. */
  Lanes(
      RunOptions options,
      List<PlannedFile> files,
      Backend backend,
      EventQueue events,
      StopSignal stop,
      @Nullable Map<Path, Set<Path>> dependencies) {
    this.options = options;
    this.files = files;
    this.backend = backend;
    this.events = events;
    this.stop = stop;
    this.dependencies = dependencies;
  }

  void start() {
    int count = Math.min(files.size(), options.jobs());
    for (int i = 0; i < count; i++) {
      lanes.add(new Lane());
    }
    for (Lane lane : lanes) {
      new PyroThread(lane, "pyrotest-lane").start();
    }
    Thread watchdog = new Thread(new Watchdog(), "pyrotest-watchdog");
    watchdog.setDaemon(true);
    watchdog.start();
  }

  void close() {
    closed = true;
  }

  /** The tests that are running, the oldest first. */
  List<TestCase> running() {
    TreeMap<Long, TestCase> byStart = new TreeMap<>();
    for (Lane lane : lanes) {
      Step step = lane.step();
      if (step != null && step.kind != Step.Kind.CLOSE) {
        byStart.put(step.start, step.test);
      }
    }
    return new ArrayList<>(byStart.values());
  }

  private final class Lane implements Runnable {
    private volatile @Nullable FileRun run;
    private volatile @Nullable Step stuck;
    private int index;
    private @Nullable FileReport report;

    @Nullable Step step() {
      FileRun now = run;
      return now == null ? null : now.current();
    }

    @Override
    public void run() {
      while (true) {
        if (report == null) {
          index = nextFile.getAndIncrement();
          if (index >= files.size()) {
            return;
          }
          report = new FileReport(events, index, files.get(index).name());
        }
        FileReport current = report;
        PlannedFile file = files.get(index);
        try {
          if (!runFile(file, current)) {
            return;
          }
        } catch (RuntimeException | Error e) {
          current.abort(InternalFailure.of(e, new Location(file.name(), 0, 0)));
        }
        run = null;
        report = null;
        current.close();
      }
    }

    /** Starts the file, or resumes it. Returns false if this thread has been replaced. */
    private boolean runFile(PlannedFile file, FileReport current) {
      FileRun fileRun = run;
      Step rescued = stuck;
      stuck = null;
      if (fileRun != null && rescued != null) {
        fileRun.rescue(rescued);
      } else {
        fileRun = new FileRun(TestFile.read(file, options), options, backend, stop, current);
        run = fileRun;
      }
      if (!fileRun.proceed()) {
        return false;
      }
      if (dependencies != null) {
        dependencies.put(file.path(), fileRun.dependencies());
      }
      return true;
    }
  }

  private final class Watchdog implements Runnable {
    private final long start = System.nanoTime();

    @Override
    public void run() {
      long last = start;
      while (!closed) {
        LockSupport.parkNanos(TICK_NANOS);
        long now = System.nanoTime();
        try {
          check(now, now - last);
        } catch (OutOfMemoryError e) {
          // A test has filled the heap, and is about to fail for it. Limits must outlive that.
          continue;
        }
        last = now;
      }
    }

    private void check(long now, long sinceLast) {
      long timeout = options.number(Option.TIMEOUT);
      if (timeout > 0 && now - start > Durations.nanos(timeout)) {
        stop.raise(Stop.TIMEOUT);
      }
      Failure stopped = stopFailure(stop.get(), options);
      for (Lane lane : lanes) {
        Step step = lane.step();
        if (step != null
            && step.check(now, sinceLast, sinceLast > STALL_NANOS ? sinceLast : 0, stopped)) {
          lane.stuck = step;
          new PyroThread(lane, "pyrotest-lane").start();
        }
      }
    }
  }

  /** What a test that is running fails with when the run stops. It has no location yet. */
  static @Nullable Failure stopFailure(@Nullable Stop stopped, RunOptions options) {
    if (stopped == null) {
      return null;
    }
    Location nowhere = new Location("", 0, 0);
    if (stopped == Stop.TIMEOUT) {
      String limit = Durations.text(options.number(Option.TIMEOUT));
      return Failure.of(
          Failure.Kind.TIMEOUT, "timed out: the run took " + limit + " (--timeout)", nowhere);
    }
    return Failure.of(Failure.Kind.INTERRUPTED, stopped.description(), nowhere);
  }
}
