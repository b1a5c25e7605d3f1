package dev.pyrotest.runner.internal.exec;

import dev.pyrotest.pyro.runtime.PyroThread;
import dev.pyrotest.runner.discovery.PlannedFile;
import dev.pyrotest.runner.discovery.TestFile;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.event.StopSignal;
import dev.pyrotest.runner.event.TestCase;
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
public final class Scheduler {
  private static final long TICK_NANOS = 10_000_000;

  /** A tick that comes this late was held up by the garbage collector or by Ctrl-Z. */
  private static final long STALL_NANOS = 100_000_000;

  private final RunOptions options;
  private final List<PlannedFile> files;
  private final Backend backend;
  private final EventQueue events;
  private final StopSignal stop;
  private final Runnable whenFileEnds;
  private final @Nullable Map<Path, Set<Path>> dependencies;
  private final AtomicInteger nextFile = new AtomicInteger();
  private final List<FileThread> threads = new ArrayList<>();
  private volatile boolean closed;

  /** If {@code dependencies} is not null, it is given what each file imported. */
  public Scheduler(
      RunOptions options,
      List<PlannedFile> files,
      Backend backend,
      EventQueue events,
      StopSignal stop,
      Runnable whenFileEnds,
      @Nullable Map<Path, Set<Path>> dependencies) {
    this.options = options;
    this.files = files;
    this.backend = backend;
    this.events = events;
    this.stop = stop;
    this.whenFileEnds = whenFileEnds;
    this.dependencies = dependencies;
  }

  public void start() {
    int count = Math.min(files.size(), options.jobs());
    for (int i = 0; i < count; i++) {
      threads.add(new FileThread());
    }
    for (FileThread thread : threads) {
      new PyroThread(thread, "pyrotest-file").start();
    }
    Thread watchdog = new Thread(new Watchdog(), "pyrotest-watchdog");
    watchdog.setDaemon(true);
    watchdog.start();
  }

  public void close() {
    closed = true;
  }

  /** The tests that are running, the oldest first. */
  public List<TestCase> running() {
    TreeMap<Long, TestCase> byStart = new TreeMap<>();
    for (FileThread thread : threads) {
      SessionCall call = thread.call();
      if (call != null && call.kind != SessionCall.Kind.CLOSE) {
        byStart.put(call.start, call.test);
      }
    }
    return new ArrayList<>(byStart.values());
  }

  private final class FileThread implements Runnable {
    private volatile @Nullable FileRun run;
    private volatile @Nullable SessionCall stuck;
    private int index;
    private @Nullable FileEvents report;

    @Nullable SessionCall call() {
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
          report = new FileEvents(events, files.get(index).name());
        }
        FileEvents current = report;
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
        whenFileEnds.run();
      }
    }

    /** Starts the file, or resumes it. Returns false if this thread has been replaced. */
    private boolean runFile(PlannedFile file, FileEvents current) {
      FileRun fileRun = run;
      SessionCall rescued = stuck;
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
    @Override
    public void run() {
      long last = System.nanoTime();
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
      Failure stopped = stop.failure(Location.NOWHERE);
      for (FileThread thread : threads) {
        SessionCall call = thread.call();
        if (call != null
            && call.check(now, sinceLast, sinceLast > STALL_NANOS ? sinceLast : 0, stopped)) {
          thread.stuck = call;
          new PyroThread(thread, "pyrotest-file").start();
        }
      }
    }
  }
}
