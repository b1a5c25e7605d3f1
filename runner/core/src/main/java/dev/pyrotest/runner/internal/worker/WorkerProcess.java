package dev.pyrotest.runner.internal.worker;

import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.event.OutputCapture;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.support.ChildProcess;
import dev.pyrotest.support.TempFolders;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A worker, as the runner sees it. */
final class WorkerProcess {
  private static final long START_NANOS = 60_000_000_000L;
  private static final long EXIT_MILLIS = 2000;
  private static final int LONGEST_SOCKET_FOLDER = 60;
  private static final int SHOWN_LOG_LENGTH = 2000;

  final Connection connection;

  /** Those that the worker was last sent. */
  @Nullable RunOptions options;

  /** How many files it has run under {@code --batch}. */
  long filesRun;

  private final ChildProcess process;
  private final Log log;

  private WorkerProcess(ChildProcess process, Log log, Connection connection) {
    this.process = process;
    this.log = log;
    this.connection = connection;
  }

  /** Starts a worker and waits for it to connect. The socket's file is gone again by then. */
  static WorkerProcess start(List<String> command) throws IOException {
    String temporary = System.getProperty("java.io.tmpdir");
    Path parent =
        Path.of(
            temporary.length() > LONGEST_SOCKET_FOLDER && File.separatorChar == '/'
                ? "/tmp"
                : temporary);
    Path folder = TempFolders.create(parent);
    Path socket = folder.resolve("s");
    try (ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
      server.bind(UnixDomainSocketAddress.of(socket));
      List<String> arguments = new ArrayList<>(command);
      arguments.add(socket.toAbsolutePath().toString());
      ChildProcess process = ChildProcess.contained(new ProcessBuilder(arguments));
      process.input().close();
      Log log = new Log(process);
      log.start();
      try {
        return new WorkerProcess(process, log, new Connection(accept(server, process, log)));
      } catch (IOException e) {
        process.close();
        throw e;
      }
    } finally {
      TempFolders.delete(folder);
    }
  }

  private static SocketChannel accept(ServerSocketChannel server, ChildProcess process, Log log)
      throws IOException {
    long deadline = System.nanoTime() + START_NANOS;
    server.configureBlocking(false);
    try (Selector selector = Selector.open()) {
      server.register(selector, SelectionKey.OP_ACCEPT);
      while (process.isAlive() && System.nanoTime() - deadline < 0) {
        selector.select(50);
        SocketChannel channel = server.accept();
        if (channel != null) {
          return channel;
        }
      }
    }
    String how = process.isAlive() ? "did not answer" : process.describeEnd();
    throw new IOException(("the worker " + how + " " + log.text()).strip());
  }

  boolean isAlive() {
    return process.isAlive();
  }

  /** Ends the worker, which has stopped answering, and says what became of it. */
  Failure crashFailure(Location location) {
    boolean ended = awaitExit();
    kill();
    String how = ended ? process.describeEnd() : "stopped answering";
    return Failure.of(Failure.Kind.CRASH, "crashed: the worker process " + how, location)
        .withDetail(log.text());
  }

  /** Tells the worker to end, as the runner's death would. */
  void hangUp() {
    connection.close();
  }

  /** Gives the worker a moment to end, and says whether it has. */
  boolean awaitExit() {
    return process.awaitEnd(EXIT_MILLIS);
  }

  void kill() {
    connection.close();
    process.close();
    awaitExit();
  }

  /** What the worker's JVM itself prints. No test's output goes this way. */
  private static final class Log extends Thread {
    private final InputStream stream;
    private final OutputCapture captured = new OutputCapture();

    Log(ChildProcess process) {
      super("pyrotest-worker-log");
      setDaemon(true);
      stream = process.output();
    }

    @Override
    public void run() {
      try (stream) {
        stream.transferTo(captured);
      } catch (IOException e) {
        // The worker is gone, and what it said before is captured.
      }
    }

    String text() {
      try {
        join(200);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
      String text = captured.take().strip();
      return text.substring(Math.max(0, text.length() - SHOWN_LOG_LENGTH));
    }
  }
}
