package dev.pyrotest.runner.internal.worker;

import dev.pyrotest.coverage.CoveredLines;
import dev.pyrotest.coverage.RemoteCounters;
import dev.pyrotest.runner.declaration.Declaration;
import dev.pyrotest.runner.discovery.TestFile;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.event.StackFrame;
import dev.pyrotest.runner.internal.affected.Input;
import dev.pyrotest.runner.internal.affected.InputRecorder;
import dev.pyrotest.runner.internal.exec.FileSession;
import dev.pyrotest.runner.internal.exec.ScratchFiles;
import dev.pyrotest.runner.internal.testing.Outcome;
import dev.pyrotest.runner.internal.testing.SubtestListener;
import dev.pyrotest.runner.json.JsonObject;
import dev.pyrotest.runner.json.ResultJson;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.support.TempFolders;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A test file in a worker. Output arrives as it is printed and coverage after each test, so a crash
 * loses nothing but the counts of the test that it ends.
 */
final class WorkerSession implements FileSession {
  private static final long ABANDON_MILLIS = 1000;

  private final WorkerBackend backend;
  private final WorkerProcess worker;
  private final TestFile file;
  private final OutputStream output;
  private final @Nullable RemoteCounters coverage;
  private final @Nullable InputRecorder inputs;
  private final Queue<Path> temporaryFolders = new ConcurrentLinkedQueue<>();
  private final ScratchFiles.Claims claims;
  private final Map<String, Location> places = new HashMap<>();
  private final CountDownLatch disconnected = new CountDownLatch(1);
  private volatile List<StackFrame> lastFrames = List.of();

  private volatile boolean lost;
  private @Nullable SubtestListener subtests;

  WorkerSession(
      WorkerBackend backend,
      WorkerProcess worker,
      TestFile file,
      OutputStream output,
      @Nullable RemoteCounters coverage,
      @Nullable InputRecorder inputs) {
    this.inputs = inputs;
    this.backend = backend;
    this.worker = worker;
    this.file = file;
    this.output = output;
    this.coverage = coverage;
    claims = backend.scratchFiles.newClaims();
    for (List<Declaration> declared : List.of(file.tests(), file.benchmarks())) {
      for (Declaration test : declared) {
        places.put(test.name(), file.caseOf(test).location());
      }
    }
  }

  @Override
  public Outcome load(boolean again) {
    byte[] source = Objects.requireNonNull(file.program()).source().bytes();
    return call(
        WorkerMessage.LOAD,
        "",
        out -> {
          Codec.writeText(out, file.name());
          Codec.writePath(out, file.planned().path());
          Codec.writeJson(
              out, new JsonObject().put("subtests", List.copyOf(file.pickedSubtests())));
          Codec.writeBytes(out, source, 0, source.length);
          out.writeBoolean(again);
          out.writeBoolean(inputs != null);
        });
  }

  @Override
  public Outcome runTest(String name, int attempt, SubtestListener listener) {
    subtests = listener;
    return call(
        WorkerMessage.TEST,
        name,
        out -> {
          Codec.writeText(out, name);
          out.writeInt(attempt);
        });
  }

  @Override
  public Outcome runBenchmark(String name) {
    return call(WorkerMessage.BENCHMARK, name, out -> Codec.writeText(out, name));
  }

  private Outcome call(WorkerMessage request, String name, Connection.Body body) {
    try {
      if (!backend.options.equals(worker.options)) {
        worker.options = backend.options;
        send(WorkerMessage.OPTIONS, out -> Codec.writeOptions(out, backend.options));
      }
      send(request, body);
      Outcome outcome = receive();
      lost |= outcome.lost();
      return outcome;
    } catch (IOException e) {
      lost = true;
      disconnected.countDown();
      return Outcome.lost(
          worker.crashFailure(places.getOrDefault(name, new Location(file.name(), 1, 0))));
    }
  }

  private void send(WorkerMessage request, Connection.Body body) throws IOException {
    worker.connection.send(request, body, true);
  }

  private Outcome receive() throws IOException {
    DataInputStream in = worker.connection.in;
    while (true) {
      WorkerMessage message = WorkerMessage.read(in);
      switch (message) {
        case OUTPUT -> output.write(Codec.readBytes(in));
        case CLAIM -> {
          claims.accept(Codec.readPath(in));
          send(WorkerMessage.CLAIMED, out -> {});
        }
        case SUBTEST_STARTED -> {
          JsonObject subtest = Codec.readJson(in);
          Objects.requireNonNull(subtests).started(subtest.text("name"), ResultJson.place(subtest));
        }
        case SUBTEST_FINISHED -> {
          Objects.requireNonNull(subtests).finished(Codec.readOutcome(in));
        }
        case COVERAGE -> Objects.requireNonNull(coverage).receive(in);
        case INPUT ->
            Objects.requireNonNull(inputs)
                .put(
                    new Input(Codec.readEnum(in, Input.Kind.values()), Codec.readText(in)),
                    Codec.readText(in));
        case TEMPORARY_FOLDER -> temporaryFolders.add(Codec.readPath(in));
        case ABANDONED -> lastFrames = Codec.readJson(in).list("stack", ResultJson::frame);
        case OUTCOME -> {
          return Codec.readOutcome(in);
        }
        default -> throw new IOException("unexpected " + message);
      }
    }
  }

  @Override
  public void interrupt(Failure.Kind kind, String message) {
    tell(
        WorkerMessage.INTERRUPT,
        out -> {
          Codec.writeEnum(out, kind);
          Codec.writeText(out, message);
        });
    claims.stopWaiting();
  }

  @Override
  public boolean isPaused() {
    return claims.isWaiting();
  }

  @Override
  public CoveredLines takeLines() {
    return coverage == null ? CoveredLines.NONE : coverage.takeLines();
  }

  @Override
  public List<StackFrame> abandon() {
    lost = true;
    tell(WorkerMessage.ABANDON, out -> {});
    try {
      disconnected.await(ABANDON_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    discardWorker();
    claims.release();
    return lastFrames;
  }

  /** Sends from a thread of its own, since a frozen worker would block the sender. */
  private void tell(WorkerMessage request, Connection.Body body) {
    Thread sender =
        new Thread(
            () -> {
              try {
                send(request, body);
              } catch (IOException e) {
                // The worker is dead, which the thread that waits for its answer will report.
              }
            },
            "pyrotest-worker-signal");
    sender.setDaemon(true);
    sender.start();
    try {
      // Normally it is sent long before this, and so cannot hit a later call.
      sender.join(ABANDON_MILLIS / 4);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public Outcome close() {
    Outcome outcome =
        disconnected.getCount() > 0
            ? call(WorkerMessage.CLOSE, "", out -> {})
            : Outcome.of(List.of());
    claims.release();
    long batch = backend.options.number(Option.BATCH);
    if (lost || (batch > 0 && ++worker.filesRun >= batch)) {
      discardWorker();
    } else {
      backend.workers.reuse(worker);
    }
    return outcome;
  }

  private void discardWorker() {
    worker.kill();
    temporaryFolders.forEach(TempFolders::delete);
  }
}
