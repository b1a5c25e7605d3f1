package dev.pyrotest.runner.internal.worker;

import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.internal.testing.Outcome;
import dev.pyrotest.runner.internal.testing.SubtestListener;
import dev.pyrotest.runner.json.JsonObject;
import dev.pyrotest.runner.json.ResultJson;
import java.io.OutputStream;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A test's output and subtests in a worker. They go at once, so the runner has them after a crash.
 */
final class ForwardedOutput extends OutputStream implements SubtestListener {
  /**
   * After this many messages of one test, they are batched: a system call each would be too slow.
   */
  private static final int PROMPT_MESSAGES = 10_000;

  private static final int LARGEST_MESSAGE = 1 << 16;

  private final Connection connection;
  private final Runnable beforeSubtests;
  private final AtomicLong messages = new AtomicLong();

  /** {@code beforeSubtests} may send messages that must come before a subtest starts or ends. */
  ForwardedOutput(Connection connection, Runnable beforeSubtests) {
    this.connection = connection;
    this.beforeSubtests = beforeSubtests;
  }

  @Override
  public void write(int b) {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    for (int done = 0; done < length; done += LARGEST_MESSAGE) {
      int from = done;
      send(
          WorkerMessage.OUTPUT,
          out ->
              Codec.writeBytes(
                  out, bytes, offset + from, Math.min(LARGEST_MESSAGE, length - from)));
    }
  }

  @Override
  public void started(String name, Location location) {
    beforeSubtests.run();
    send(
        WorkerMessage.SUBTEST_STARTED,
        out ->
            Codec.writeJson(
                out, ResultJson.putPlace(new JsonObject().put("name", name), location)));
  }

  @Override
  public void finished(Outcome outcome) {
    beforeSubtests.run();

    send(WorkerMessage.SUBTEST_FINISHED, out -> Codec.writeOutcome(out, outcome));
  }

  void testEnded() {
    messages.set(0);
  }

  private void send(WorkerMessage message, Connection.Body body) {
    connection.tell(message, body, messages.incrementAndGet() <= PROMPT_MESSAGES);
  }
}
