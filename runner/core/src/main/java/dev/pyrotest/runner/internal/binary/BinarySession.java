package dev.pyrotest.runner.internal.binary;

import dev.pyrotest.coverage.Counters;
import dev.pyrotest.coverage.CoveredLines;
import dev.pyrotest.pyro.runtime.AccessListener;
import dev.pyrotest.pyro.runtime.PathUse;
import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.runner.declaration.Declaration;
import dev.pyrotest.runner.discovery.TestFile;
import dev.pyrotest.runner.event.BenchmarkResult;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.event.StackFrame;
import dev.pyrotest.runner.internal.exec.FileSession;
import dev.pyrotest.runner.internal.exec.ScratchFiles;
import dev.pyrotest.runner.internal.testing.HostCalls;
import dev.pyrotest.runner.internal.testing.Outcome;
import dev.pyrotest.runner.internal.testing.Scopes;
import dev.pyrotest.runner.internal.testing.SubtestListener;
import dev.pyrotest.runner.internal.testing.bench.Timing;
import dev.pyrotest.support.IoErrors;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A test file in a {@code pyro} process of its own. A test that cannot be stopped in a loop or a
 * sleep is stopped by ending the process.
 */
final class BinarySession implements FileSession {
  /** What a benchmark's result shows as its tier. */
  private static final String TIER = "PYRO";

  private static final long NOT_MEASURED = -1;

  /** The time to notice an interrupt, and then that for cleanups. The runner waits for both. */
  private static final long NOTICE_MILLIS = 600;

  private static final long CLEANUP_MILLIS = 1200;

  private record Interruption(Failure.Kind kind, String message) {}

  /** Leaves the timing of a benchmark whose function has panicked. */
  private static final class CutShort extends RuntimeException {}

  private final BinaryBackend backend;
  private final TestFile file;
  private final Program program;
  private final PyroProcess process;
  private final @Nullable Counters recorder;
  private final AccessListener inputs;
  private final SourceServer sources;
  private final RemoteSystem system;
  private final ScratchFiles.Claims claims;
  private final Scopes scopes;
  private final HostCalls calls;
  private final RemoteFailures failures;
  private final Path folder;
  private volatile @Nullable Interruption interruption;
  private boolean ready;

  BinarySession(
      BinaryBackend backend,
      TestFile file,
      PyroProcess process,
      Path folder,
      @Nullable Counters recorder,
      AccessListener inputs) {
    this.backend = backend;
    this.file = file;
    this.process = process;
    program = Objects.requireNonNull(file.program());
    this.recorder = recorder;
    this.inputs = inputs;
    inputs.unseen("runs on your own pyro");
    claims = backend.scratchFiles.newClaims();
    Sites sites = new Sites(!backend.options.runsBenchmarks());
    sources =
        new SourceServer(
            backend.programs, file.declarations().overrides(), recorder, sites, program, inputs);
    this.folder = folder;
    scopes = new Scopes(file.context(backend.options, backend.failures));
    calls = new HostCalls(scopes);
    failures = new RemoteFailures(backend.failures, sites, sources);
    system = new RemoteSystem(backend, file, process, recorder, inputs);
  }

  @Override
  public Outcome load(boolean again) {
    scopes.begin("", null);
    Outcome outcome = new Order().run("load", program.source().name());
    if (again && recorder != null) {
      recorder.discard();
    }
    return outcome;
  }

  @Override
  public Outcome runTest(String name, int attempt, SubtestListener subtests) {
    Declaration test = scopes.begin(name, subtests);
    return new Order()
        .run(
            "test",
            name,
            test.kind() == Declaration.Kind.BLOCK,
            test.asksForT(),
            file.declarations().setUps());
  }

  @Override
  public Outcome runBenchmark(String name) {
    scopes.begin(name, null);
    return new Order().run("benchmark", name);
  }

  /** Forgets an interrupt that was meant for the order before. */
  private synchronized void begin() throws IOException {
    if (interruption != null) {
      interruption = null;
      process.withdrawStop();
    }
  }

  /** One order to the process, and all the messages up to its end. */
  private final class Order {
    private final RemoteScopes remote = new RemoteScopes(scopes, calls, failures, folder);
    private boolean leaving;

    Outcome run(String order, Object... arguments) {
      Outcome outcome;
      try {
        if (ready) {
          begin();
        } else {
          serveUntil("ready");
        }
        ready = false;
        process.answer(List.of(order, List.of(arguments)));
        PyroMessage end = serveUntil("ready");
        sources.addCounts(end.text());
        scopes.assertions = end.number();
        outcome = scopes.finish();
        ready = !process.wasKilled() && !remote.ranOutOfMemory();
      } catch (IOException e) {
        outcome = abort(e);
      }
      return ready
          ? outcome
          : outcome.lostWith(
              remote.ranOutOfMemory() ? namingTheLimit(outcome.failures()) : outcome.failures());
    }

    private List<Failure> namingTheLimit(List<Failure> failures) {
      List<Failure> named = new ArrayList<>();
      for (Failure failure : failures) {
        named.add(
            failure.message().contains("out of memory")
                ? Failure.of(
                    Failure.Kind.OUT_OF_MEMORY, backend.memoryMessage(), failure.location())
                : failure);
      }
      return named;
    }

    private Outcome abort(IOException cause) {
      process.kill();
      String uncaught =
          process.output().isCapturing()
              ? ", in a way that t:capture cannot catch on your own pyro"
              : "";
      process.output().passOnAllCaptures();
      Interruption stop = interruption;
      if (stop != null) {
        return scopes.abort(stop.kind(), stop.message());
      } else if (!(cause instanceof EOFException)) {
        return scopes.abort(Failure.Kind.CRASH, "lost touch with pyro: " + IoErrors.cause(cause));
      } else if (process.diedOfMemory()) {
        return scopes.abort(Failure.Kind.OUT_OF_MEMORY, backend.memoryMessage());
      }
      return leaving
          ? scopes.abort(
              Failure.Kind.EXIT, "$exit(" + process.exitCode() + ") was called" + uncaught)
          : scopes.abort(Failure.Kind.CRASH, process.describeEnd());
    }

    private PyroMessage serveUntil(String kind) throws IOException {
      PyroMessage message = process.receive();
      for (; !message.kind().equals(kind); message = process.receive()) {
        if (!sources.serve(message, process) && !system.serve(message, calls::seed)) {
          serve(message);
        }
      }
      return message;
    }

    private void serve(PyroMessage message) throws IOException {
      switch (message.kind()) {
        case "defined" -> file.declareLate(message.text(), message.text(), message.flag(), scopes);
        case "measure" -> measure(message.text());
        case "use" -> {
          PathUse use = PathUse.valueOf(message.text());
          Path path = message.path();
          inputs.pathUsed(path, use);
          if (use == PathUse.WRITE) {
            claims.accept(path.normalize());
          }
          process.answer(null);
        }
        case "broken" -> throw new IOException(message.text());
        case "unfit" -> scopes.refuse(message.text(), message.flag());
        case "interrupted" -> {
          Interruption stop = Objects.requireNonNull(interruption);
          process.killIn(CLEANUP_MILLIS);
          remote.interrupted(message, stop.kind(), stop.message());
        }
        case "leaving" -> {
          sources.addCounts(message.text());
          leaving = true;
        }
        default -> remote.serve(message, process);
      }
    }

    private void measure(String subName) throws IOException {
      Timing.Batch timed;
      try {
        timed = Timing.measure(this::time);
      } catch (UncheckedIOException e) {
        throw e.getCause();
      } catch (CutShort e) {
        return;
      }
      process.answer(null);
      scopes
          .findings()
          .benchmarks
          .add(
              new BenchmarkResult(
                  scopes.test().shortName(),
                  subName,
                  timed.calls(),
                  timed.nanos(),
                  NOT_MEASURED,
                  NOT_MEASURED,
                  NOT_MEASURED,
                  NOT_MEASURED,
                  TIER));
    }

    private Timing.Batch time(long calls) {
      try {
        long start = System.nanoTime();
        process.answer(calls);
        if (!serveUntil("batch").flag()) {
          throw new CutShort();
        }
        return new Timing.Batch(calls, System.nanoTime() - start, 0);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  @Override
  public synchronized void interrupt(Failure.Kind kind, String message) {
    if (interruption == null) {
      interruption = new Interruption(kind, message);
      process.askToStop(NOTICE_MILLIS);
      system.stopScript();
      claims.stopWaiting();
    }
  }

  @Override
  public CoveredLines takeLines() {
    return recorder == null ? CoveredLines.NONE : recorder.takeLines();
  }

  @Override
  public List<StackFrame> abandon() {
    release();
    return List.of();
  }

  @Override
  public boolean isPaused() {
    return claims.isWaiting();
  }

  /** Lets the process end by itself, so that it writes out the files that the tests left open. */
  @Override
  public Outcome close() {
    try {
      if (ready) {
        begin();
        process.answer(null);
        process.awaitEnd();
        if (process.exitCode() != 0 && !process.wasKilled()) {
          return Outcome.lost(
              Failure.of(
                  Failure.Kind.CRASH,
                  process.describeEnd() + " after the tests",
                  new Location(file.name(), 1, 0)));
        }
      }
    } catch (IOException ignored) {
      // Every result is in, and the process is ended below.
    } finally {
      release();
    }
    return Outcome.of(List.of());
  }

  private void release() {
    if (recorder != null) {
      recorder.flush();
    }
    system.stopScript();
    backend.end(process);
    claims.release();
  }
}
