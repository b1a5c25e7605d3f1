package dev.pyrotest.runner.internal.exec;

import dev.pyrotest.coverage.CoverageRun;
import dev.pyrotest.pyro.runtime.PyroThread;
import dev.pyrotest.runner.discovery.PlannedFile;
import dev.pyrotest.runner.discovery.TestFile;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.event.StopSignal;
import dev.pyrotest.runner.event.TestCase;
import dev.pyrotest.runner.internal.affected.AffectedFiles;
import dev.pyrotest.runner.internal.affected.FileRecording;
import dev.pyrotest.runner.internal.affected.InputRecorder;
import dev.pyrotest.runner.options.RunOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The threads that take files from the plan, and the watchdog that holds them to their limits. */
public final class Scheduler {
  static final long TICK_NANOS = 10_000_000;

  /** A tick that comes this late was held up by the garbage collector or by Ctrl-Z. */
  static final long STALL_NANOS = 100_000_000;

  private final RunOptions options;
  private final List<PlannedFile> files;
  private final Backend backend;
  private final EventQueue events;
  private final StopSignal stop;
  private final Runnable whenFileEnds;
  private final @Nullable CoverageRun coverage;
  private final @Nullable AffectedFiles affected;
  private final AtomicInteger nextFile = new AtomicInteger();
  private final List<FileThread> threads = new ArrayList<>();
  private volatile boolean closed;

  /** Counts go to {@code coverage}, and a record to {@code affected}, unless they are null. */
  public Scheduler(
      RunOptions options,
      List<PlannedFile> files,
      Backend backend,
      EventQueue events,
      StopSignal stop,
      Runnable whenFileEnds,
      @Nullable CoverageRun coverage,
      @Nullable AffectedFiles affected) {
    this.options = options;
    this.files = files;
    this.backend = backend;
    this.events = events;
    this.stop = stop;
    this.whenFileEnds = whenFileEnds;
    this.coverage = coverage;
    this.affected = affected;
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
    List<SessionCall> calls = new ArrayList<>();
    List<TestCase> tests = new ArrayList<>();
    for (FileThread thread : threads) {
      SessionCall call = thread.call();
      if (call != null && call.kind != SessionCall.Kind.CLOSE) {
        // No sort or stream here: linking those would slow the start of every run.
        int place = 0;
        while (place < calls.size() && calls.get(place).start <= call.start) {
          place++;
        }
        calls.add(place, call);
        tests.add(place, call.test);
      }
    }
    return tests;
  }

  private final class FileThread implements Runnable {
    private volatile @Nullable FileRun run;
    private volatile @Nullable SessionCall stuck;
    private int index;
    private @Nullable FileEvents report;
    private @Nullable FileRecording recording;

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
          if (replayed(files.get(index))) {
            whenFileEnds.run();
            continue;
          }
          report = new FileEvents(events, files.get(index).name(), recording);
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

    /**
     * Reports the file's stored results if they still hold, or else prepares to record new ones.
     */
    private boolean replayed(PlannedFile file) {
      if (affected == null) {
        return false;
      }
      try {
        recording = affected.replayOrRecord(file, stop.get() == null, events::add);
        return recording == null;
      } catch (RuntimeException | Error e) {
        FileEvents broken = new FileEvents(events, file.name());
        broken.abort(InternalFailure.of(e, new Location(file.name(), 0, 0)));
        broken.close();
        return true;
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
        TestFile parsed = TestFile.read(file, options);
        if (recording != null) {
          recording.parsed(parsed);
        }
        CoverageRun counts = recording == null ? coverage : recording.counts();
        InputRecorder inputs = recording == null ? null : recording.inputs();
        fileRun =
            new FileRun(
                parsed,
                options,
                output -> backend.open(parsed, output, counts, inputs),
                stop,
                current);
        run = fileRun;
      }
      return fileRun.proceed();
    }
  }

  private final class Watchdog implements Runnable {
    @Override
    public void run() {
      long last = stop.now();
      long lastReal = System.nanoTime();
      while (!closed) {
        LockSupport.parkNanos(TICK_NANOS);
        long now = stop.now();
        long real = System.nanoTime();
        try {
          check(
              now,
              now - last,
              real - lastReal > STALL_NANOS ? Math.min(real - lastReal, now - last) : 0);
        } catch (OutOfMemoryError e) {
          // A test has filled the heap, and is about to fail for it. Limits must outlive that.
          continue;
        }
        last = now;
        lastReal = real;
      }
    }

    private void check(long now, long sinceLast, long stalled) {
      Failure stopped = stop.failure(Location.NOWHERE);
      for (FileThread thread : threads) {
        SessionCall call = thread.call();
        if (call != null && call.check(now, sinceLast, stalled, stopped)) {
          thread.stuck = call;
          new PyroThread(thread, "pyrotest-file").start();
        }
      }
    }
  }
}
