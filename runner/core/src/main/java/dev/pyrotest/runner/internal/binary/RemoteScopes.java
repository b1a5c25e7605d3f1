package dev.pyrotest.runner.internal.binary;

import dev.pyrotest.pyro.system.NativePaths;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.internal.testing.HostCalls;
import dev.pyrotest.runner.internal.testing.Scopes;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Passes the messages of another process's {@code pyrotest::_host} on to {@link Scopes}, for one
 * attempt.
 */
final class RemoteScopes {
  private final Scopes scopes;
  private final HostCalls calls;
  private final RemoteFailures failures;
  private final Path folder;
  private boolean interrupted;
  private boolean outOfMemory;

  /** Temporary folders go into {@code folder}. */
  RemoteScopes(Scopes scopes, HostCalls calls, RemoteFailures failures, Path folder) {
    this.scopes = scopes;
    this.calls = calls;
    this.failures = failures;
    this.folder = folder;
  }

  void serve(PyroMessage message, PyroProcess process) throws IOException {
    scopes.assertions = message.number();
    String site = message.textOrNull();
    Location place = scopes.place();
    switch (message.kind()) {
      case "stop" -> {}
      case "private" ->
          scopes.skipReported(
              "on your own pyro, a test block cannot reach the private member '"
                  + message.text()
                  + "'; with a copy in its place, nothing failed");
      case "exit" -> scopes.fail(failures.exited(message.number(), message.textOrNull(), place));
      case "overran" -> scopes.fail(failures.overran(message.number(), site, place));
      case "returned" -> scopes.returned(message.textOrNull(), message.flag());
      case "expects" -> process.answer(expects(message.text()));
      case "panicked", "asserted" -> {
        boolean inBody = message.flag();
        scopes.panicked(
            message.kind().equals("panicked")
                ? failures.panicked(message, site, place)
                : failures.asserted(message, place),
            inBody);
      }
      case "operand" -> failures.addOperand(message.number(), message.text());
      case "sides" -> process.answer(failures.sides(message.number()));
      case "subtest" -> process.answer(scopes.openSubtest(message.text(), failures.trace(site)));
      case "trial" -> scopes.openTrial(failures.trace(site));
      case "close" -> process.answer(scopes.close(interrupted));
      case "temp_dir" ->
          process.answer(NativePaths.text(scopes.tempDir((int) message.number(), folder)));
      case "tell" -> calls.call(message.text(), message.rest(), failures.trace(site));
      case "ask" ->
          process.answer(calls.call(message.text(), message.rest(), failures.trace(site)));
      default -> throw new IllegalStateException("unknown message from pyro: " + message.kind());
    }
  }

  /**
   * Pyro raises a lack of memory as a panic, but a bare {@code must_panic} does not mean that one.
   */
  private boolean expects(String panic) {
    boolean lacksMemory = panic.contains("out of memory");
    boolean expected = scopes.expects(panic) && !(lacksMemory && scopes.expects(""));
    outOfMemory |= lacksMemory && !expected;
    return expected;
  }

  /** If so, the globals may hold the memory, and only a new process gives it back. */
  boolean ranOutOfMemory() {
    return outOfMemory;
  }

  /** The process has noticed an interrupt, which fails every scope that is open. */
  void interrupted(PyroMessage message, Failure.Kind kind, String reason) {
    scopes.assertions = message.number();
    interrupted = true;
    scopes.failAll(kind, reason, failures.trace(message.textOrNull()));
  }
}
