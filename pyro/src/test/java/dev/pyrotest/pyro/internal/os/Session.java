package dev.pyrotest.pyro.internal.os;

import dev.pyrotest.pyro.Interpreter;
import dev.pyrotest.pyro.ProgramCache;
import dev.pyrotest.pyro.Settings;
import dev.pyrotest.pyro.runtime.Environment;
import dev.pyrotest.pyro.runtime.PyroModule;
import dev.pyrotest.pyro.runtime.PyroThread;
import dev.pyrotest.pyro.runtime.Tier;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.pyro.syntax.Source;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;

/** An interpreter that a test drives from outside, one piece of code at a time. */
public final class Session implements AutoCloseable {
  private final ByteArrayOutputStream output = new ByteArrayOutputStream();
  private final PyroModule module = new PyroModule();
  private final Interpreter interpreter;
  private Thread thread;

  public Session(Path directory, Map<String, String> variables, InputStream stdin) {
    var environment = new Environment(directory, variables, stdin, output, output);
    interpreter =
        new Interpreter(
            new Settings(
                environment,
                List.of(),
                List.of(),
                false,
                Tier.INTERP,
                Map.of(),
                List.of(),
                null,
                new ProgramCache()));
  }

  public Session(Path directory) {
    this(directory, System.getenv(), InputStream.nullInputStream());
  }

  /** Runs the code in the first argument, for a test that kills the JVM. */
  public static void main(String[] args) throws Exception {
    try (var session = new Session(Path.of(""))) {
      session.run(args[0]);
    }
  }

  /** Runs code to its end, and returns what it printed. */
  public String run(String code) throws Exception {
    output.reset();
    start(code).get();
    return output.toString(StandardCharsets.UTF_8);
  }

  Future<PyroModule> start(String code) {
    Source source = Source.ofCode("code", code.getBytes(StandardCharsets.UTF_8));
    var task =
        new FutureTask<>(
            () ->
                vm().protect(
                        () -> {
                          vm().loader().execute(source, module);
                          return module;
                        }));
    thread = new PyroThread(task, "pyro");
    thread.start();
    return task;
  }

  boolean isWaiting() {
    return thread.getState() == Thread.State.TIMED_WAITING;
  }

  Vm vm() {
    return interpreter.vm();
  }

  @Override
  public void close() {
    interpreter.close();
  }
}
