package dev.pyrotest.runner.internal.worker;

import dev.pyrotest.coverage.Counters;
import dev.pyrotest.coverage.CoverageRun;
import dev.pyrotest.pyro.ProgramCache;
import dev.pyrotest.pyro.runtime.PyroThread;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.runner.discovery.PlannedFile;
import dev.pyrotest.runner.discovery.Selection;
import dev.pyrotest.runner.discovery.TestFile;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.event.StackFrame;
import dev.pyrotest.runner.internal.affected.InputRecorder;
import dev.pyrotest.runner.internal.affected.InputStates;
import dev.pyrotest.runner.internal.exec.EmbeddedBackend;
import dev.pyrotest.runner.internal.exec.FileSession;
import dev.pyrotest.runner.internal.exec.InternalFailure;
import dev.pyrotest.runner.internal.testing.Outcome;
import dev.pyrotest.runner.json.JsonObject;
import dev.pyrotest.runner.json.ResultJson;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A worker process. Its main thread listens to the runner, and so can interrupt the thread that
 * runs Pyro. It ends as soon as the connection does, however the runner went.
 */
public final class WorkerMain {
  private static final long BATCH_NANOS = 50_000_000;
  private static final long CLEANUP_MILLIS = 1000;

  private record CurrentRun(
      RunOptions options, EmbeddedBackend backend, @Nullable CoverageRun coverage) {}

  private final Connection connection;
  private final ProgramCache programs = new ProgramCache();
  private final ForwardedOutput output;
  private final BlockingQueue<Supplier<Outcome>> calls = new LinkedBlockingQueue<>();
  private final Semaphore claimed = new Semaphore(0);
  private volatile @Nullable CurrentRun run;
  private volatile @Nullable FileSession session;
  private volatile @Nullable Counters recorder;
  private @Nullable InputRecorder inputs;
  private volatile Location place = new Location("", 0, 0);

  private WorkerMain(Connection connection) {
    this.connection = connection;
    output =
        new ForwardedOutput(
            connection,
            () -> {
              if (Objects.requireNonNull(run).options().has(Option.COV_PER_TEST)) {
                sendCoverage();
              }
            });
  }

  /** The one argument is the path of the runner's socket. Never returns. */
  public static void main(String[] args) {
    Connection connection;
    try {
      connection = new Connection(SocketChannel.open(UnixDomainSocketAddress.of(args[0])));
    } catch (IOException e) {
      System.err.println(
          "pyrotest: --run is for pyrotest's own use: no runner listens at " + args[0]);
      Runtime.getRuntime().halt(2);
      return;
    }
    new WorkerMain(connection).serve();
  }

  private void serve() {
    new PyroThread(this::makeCalls, "pyrotest-worker").start();
    Thread batches = new Thread(this::sendBatches, "pyrotest-worker-output");
    batches.setDaemon(true);
    batches.start();
    int exitCode = 1;
    try {
      listen(connection.in);
      exitCode = 0;
    } catch (IOException runnerGone) {
      exitCode = 0;
    } finally {
      end(exitCode);
    }
  }

  private void listen(DataInputStream in) throws IOException {
    while (true) {
      WorkerMessage message = WorkerMessage.read(in);
      switch (message) {
        case OPTIONS -> startRun(Codec.readOptions(in));
        case LOAD -> {
          PlannedFile file =
              new PlannedFile(
                  Codec.readText(in),
                  Codec.readPath(in),
                  new Selection(
                      Set.copyOf(Codec.readJson(in).list("subtests", String.class)), Set.of()),
                  null);
          byte[] source = Codec.readBytes(in);
          boolean again = in.readBoolean();
          boolean recorded = in.readBoolean();
          calls.add(() -> load(file, source, again, recorded));
        }
        case TEST -> {
          String name = Codec.readText(in);
          int attempt = in.readInt();
          calls.add(() -> Objects.requireNonNull(session).runTest(name, attempt, output));
        }
        case BENCHMARK -> {
          String name = Codec.readText(in);
          calls.add(() -> Objects.requireNonNull(session).runBenchmark(name));
        }
        case CLAIMED -> claimed.release();
        case CLOSE -> calls.add(this::closeSession);
        case INTERRUPT -> {
          Failure.Kind kind = Codec.readEnum(in, Failure.Kind.values());
          String reason = Codec.readText(in);
          FileSession running = session;
          if (running != null) {
            running.interrupt(kind, reason);
          }
        }
        case ABANDON -> {
          abandon();
          return;
        }
        default -> throw new IOException("unexpected " + message);
      }
    }
  }

  private void startRun(RunOptions options) {
    CurrentRun last = run;
    if (last != null) {
      last.backend().close();
    }
    CoverageRun coverage = options.coverage() ? new CoverageRun(options.workingDirectory()) : null;
    run = new CurrentRun(options, new EmbeddedBackend(options, programs), coverage);
  }

  private Outcome load(PlannedFile planned, byte[] content, boolean again, boolean recorded) {
    CurrentRun current = Objects.requireNonNull(run);
    CoverageRun coverage = current.coverage();
    place = new Location(planned.name(), 1, 0);
    TestFile file =
        TestFile.parse(
            planned, Source.ofFile(planned.name(), planned.path(), content), current.options());
    recorder = coverage == null ? null : coverage.newCounters();
    ForwardedInputs forwarded = new ForwardedInputs(connection, new InputStates(current.options()));
    inputs = forwarded;
    FileSession opened =
        current
            .backend()
            .open(
                file,
                output,
                recorder,
                this::claim,
                recorded ? forwarded : forwarded.temporaryFoldersOnly());
    session = opened;
    return opened.load(again);
  }

  private void claim(Path scratchFile) {
    connection.tell(WorkerMessage.CLAIM, out -> Codec.writePath(out, scratchFile), true);
    claimed.acquireUninterruptibly();
  }

  private Outcome closeSession() {
    FileSession open = session;
    session = null;
    if (open != null) {
      open.close();
      Objects.requireNonNull(inputs).finish();
    }
    return Outcome.of(List.of());
  }

  private void makeCalls() {
    try {
      while (true) {
        Outcome outcome = make(calls.take());
        output.testEnded();
        sendCoverage();
        connection.send(WorkerMessage.OUTCOME, out -> Codec.writeOutcome(out, outcome), true);
      }
    } catch (IOException | InterruptedException | RuntimeException | Error e) {
      // The runner shows this as the detail of the crash.
      System.err.println(e);
    } finally {
      end(1);
    }
  }

  private Outcome make(Supplier<Outcome> call) {
    try {
      return call.get();
    } catch (RuntimeException | Error e) {
      return Outcome.lost(InternalFailure.of(e, place));
    }
  }

  private void sendCoverage() {
    Counters counts = recorder;
    if (counts != null) {
      connection.tell(WorkerMessage.COVERAGE, counts::send, false);
    }
  }

  private void sendBatches() {
    try {
      while (true) {
        LockSupport.parkNanos(BATCH_NANOS);
        connection.flush();
      }
    } catch (IOException runnerGone) {
      // The main thread is about to end the process.
    }
  }

  private void abandon() throws IOException {
    FileSession stuck = session;
    session = null;
    List<StackFrame> frames = stuck == null ? List.of() : stuck.abandon();
    sendCoverage();
    connection.send(
        WorkerMessage.ABANDONED,
        out -> Codec.writeJson(out, new JsonObject().put("stack", frames, ResultJson::of)),
        true);
  }

  /** Ends the test's child processes, unless that hangs, and then this one. */
  private void end(int exitCode) {
    try {
      FileSession open = session;
      if (open != null) {
        Thread cleanup = new Thread(open::abandon, "pyrotest-worker-cleanup");
        cleanup.start();
        cleanup.join(CLEANUP_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      Runtime.getRuntime().halt(exitCode);
    }
  }
}
