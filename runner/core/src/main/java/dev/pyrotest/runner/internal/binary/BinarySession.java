package dev.pyrotest.runner.internal.binary;

import dev.pyrotest.coverage.Counters;
import dev.pyrotest.coverage.CoveredLines;
import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.runner.declaration.AttributeKind;
import dev.pyrotest.runner.declaration.Declaration;
import dev.pyrotest.runner.discovery.TestFile;
import dev.pyrotest.runner.event.BenchmarkResult;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.event.StackFrame;
import dev.pyrotest.runner.event.TestCase;
import dev.pyrotest.runner.internal.exec.FileSession;
import dev.pyrotest.runner.internal.exec.Outcome;
import dev.pyrotest.runner.internal.exec.ScratchFiles;
import dev.pyrotest.runner.internal.testing.Judgement;
import dev.pyrotest.runner.internal.testing.Ledger;
import dev.pyrotest.runner.internal.testing.SubtestListener;
import dev.pyrotest.runner.internal.testing.bench.Timing;
import dev.pyrotest.runner.internal.testing.examples.StoredExamples;
import dev.pyrotest.support.IoErrors;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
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
  private final SourceServer sources;
  private final ScratchFiles.Claims claims;
  private final RemoteScopes.Setting setting;
  private final Map<String, Declaration> declared = new HashMap<>();
  private volatile @Nullable Interruption interruption;
  private boolean ready;
  private boolean topLevelSeeded;
  private long assertions;

  BinarySession(BinaryBackend backend, TestFile file, PyroProcess process, Path folder) {
    this.backend = backend;
    this.file = file;
    this.process = process;
    program = Objects.requireNonNull(file.program());
    recorder = backend.recorderFor(program.source());
    claims = backend.scratchFiles.newClaims();
    Sites sites = new Sites(!backend.options.runsBenchmarks());
    sources =
        new SourceServer(
            backend.programs, file.declarations().overrides(), recorder, sites, program);
    long seed = backend.options.seed();
    String name = program.source().name();
    String seedPrefix = seed + "/" + name.substring(name.lastIndexOf('/') + 1) + "/";
    setting =
        new RemoteScopes.Setting(
            new RemoteFailures(backend.failures, sites, sources),
            folder,
            seed,
            seedPrefix,
            new StoredExamples(
                Objects.requireNonNull(program.source().file()),
                seed,
                backend.options.environment()));
    file.declarations().tests().forEach(test -> declared.put(test.name(), test));
  }

  @Override
  public Outcome load(boolean again) {
    Step step = new Step(new Ledger("", at(1), null), null);
    Outcome outcome = step.run("load", program.source().name());
    topLevelSeeded = step.seeded;
    if (again && recorder != null) {
      recorder.discard();
    }
    return outcome;
  }

  @Override
  public Outcome runTest(String name, int attempt, SubtestListener subtests) {
    Declaration test = Objects.requireNonNull(declared.get(name), name);
    Step step =
        new Step(new Ledger(name, at(test.line()), test.text(AttributeKind.MUST_PANIC)), subtests);
    return step.run("test", name, test.kind() == Declaration.Kind.BLOCK, test.asksForT());
  }

  @Override
  public Outcome runBenchmark(String name) {
    Declaration benchmark =
        file.declarations().benchmarks().stream()
            .filter(b -> b.name().equals(name))
            .findFirst()
            .orElseThrow();
    return new Step(new Ledger(name, at(benchmark.line()), null), null).run("benchmark", name);
  }

  /** Forgets an interrupt that was meant for the step before. */
  private synchronized void begin() throws IOException {
    if (interruption != null) {
      interruption = null;
      process.withdrawStop();
    }
  }

  private Location at(int line) {
    return new Location(file.name(), line, 0);
  }

  /** One order to the process, and all the messages up to its end. */
  private final class Step {
    private final Ledger ledger;
    private final @Nullable SubtestListener subtests;
    private final RemoteScopes scopes;
    private final List<BenchmarkResult> benchmarks = new ArrayList<>();
    private final List<TestCase> undeclared = new ArrayList<>();
    private boolean leaving;
    private boolean seeded;

    Step(Ledger ledger, @Nullable SubtestListener subtests) {
      this.ledger = ledger;
      this.subtests = subtests;
      scopes = new RemoteScopes(setting, ledger, subtests, assertions, topLevelSeeded);
    }

    Outcome run(String order, Object... arguments) {
      Judgement judgement;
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
        assertions = end.number();
        seeded = scopes.isSeeded();
        judgement = scopes.finish(assertions);
        ready = !process.wasKilled() && !scopes.ranOutOfMemory();
      } catch (IOException e) {
        judgement = abort(e);
      }
      return new Outcome(
          scopes.ranOutOfMemory() ? namingTheLimit(judgement.failures()) : judgement.failures(),
          judgement.skipReason(),
          // How often an assert in a benchmark runs depends on the machine.
          order.equals("benchmark") ? 0 : judgement.assertions(),
          benchmarks,
          undeclared,
          !ready);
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

    private Judgement abort(IOException cause) {
      process.kill();
      Interruption stop = interruption;
      if (stop != null) {
        return scopes.abort(stop.kind(), stop.message());
      } else if (!(cause instanceof EOFException)) {
        return scopes.abort(Failure.Kind.CRASH, "lost touch with pyro: " + IoErrors.cause(cause));
      } else if (process.diedOfMemory()) {
        return scopes.abort(Failure.Kind.OUT_OF_MEMORY, backend.memoryMessage());
      }
      return leaving
          ? scopes.abort(Failure.Kind.EXIT, "$exit(" + process.exitCode() + ") was called")
          : scopes.abort(Failure.Kind.CRASH, process.describeEnd());
    }

    private PyroMessage serveUntil(String kind) throws IOException {
      PyroMessage message = process.receive();
      for (; !message.kind().equals(kind); message = process.receive()) {
        if (!sources.serve(message, process)) {
          serve(message);
        }
      }
      return message;
    }

    private void serve(PyroMessage message) throws IOException {
      switch (message.kind()) {
        case "defined" -> addTest(message.text(), message.flag());
        case "measure" -> measure(message.text());
        case "claim" -> {
          claims.accept(message.path().normalize());
          process.answer(null);
        }
        case "broken" -> throw new IOException(message.text());
        case "unfit" -> {
          String problem =
              " must be a function with no parameter, or with one for "
                  + (subtests == null ? "b" : "t");
          ledger.fail(Failure.of(Failure.Kind.INVALID, ledger.name() + problem, ledger.location()));
        }
        case "interrupted" -> {
          Interruption stop = Objects.requireNonNull(interruption);
          process.killIn(CLEANUP_MILLIS);
          scopes.interrupted(message, stop.kind(), stop.message());
        }
        case "leaving" -> {
          sources.addCounts(message.text());
          leaving = true;
        }
        default -> scopes.serve(message, process);
      }
    }

    private void addTest(String name, boolean holdsFunction) {
      Declaration test = declared.containsKey(name) ? null : file.lateTest(name, holdsFunction);
      if (test != null) {
        declared.put(name, test);
        undeclared.add(file.caseOf(test));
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
      String name = ledger.name().substring(ledger.name().indexOf('_') + 1);
      benchmarks.add(
          new BenchmarkResult(
              name,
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

  @Override
  public Set<Path> dependencies() {
    return sources.paths();
  }

  /** Lets the process end by itself, so that it writes out the files that the tests left open. */
  @Override
  public void close() {
    try {
      if (ready) {
        begin();
        process.answer(null);
        process.awaitEnd();
      }
    } catch (IOException ignored) {
      // Every result is in, and the process is ended below.
    } finally {
      release();
    }
  }

  private void release() {
    if (recorder != null) {
      recorder.flush();
    }
    backend.end(process);
    claims.release();
  }
}
