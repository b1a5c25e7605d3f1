package dev.pyrotest.runner.internal.binary;

import dev.pyrotest.coverage.Counters;
import dev.pyrotest.pyro.runtime.AccessListener;
import dev.pyrotest.pyro.syntax.Utf8;
import dev.pyrotest.pyro.system.NativePaths;
import dev.pyrotest.runner.discovery.TestFile;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Serves {@code t:capture} and {@code t:script} for a test file's process. */
final class RemoteSystem {
  private final BinaryBackend backend;
  private final TestFile file;
  private final PyroProcess process;
  private final @Nullable Counters recorder;
  private final AccessListener inputs;
  private volatile @Nullable PyroProcess script;

  RemoteSystem(
      BinaryBackend backend,
      TestFile file,
      PyroProcess process,
      @Nullable Counters recorder,
      AccessListener inputs) {
    this.inputs = inputs;
    this.backend = backend;
    this.file = file;
    this.process = process;
    this.recorder = recorder;
  }

  /** Answers the message if it is one of {@code pyrotest::_system}'s, and says whether it was. */
  boolean serve(PyroMessage message, LongSupplier seed) throws IOException {
    ProcessOutput output = process.output();
    Object answer = null;
    switch (message.kind()) {
      case "sync" -> {}
      case "capture" -> output.beginCapture();
      case "captured" -> {
        if (message.flag()) {
          answer = output.takeCapture();
        } else {
          output.passCaptureTo(output);
          answer = List.of("", "");
        }
      }
      case "script" -> answer = runScript(message, seed);
      case "script_folders" ->
          answer =
              List.of(
                  NativePaths.text(backend.options.workingDirectory()),
                  NativePaths.text(file.planned().path().resolveSibling("")));
      default -> {
        return false;
      }
    }
    process.answer(answer);
    return true;
  }

  /** The two outputs and the exit code; null if it was stopped, or ran out of memory. */
  private @Nullable List<Object> runScript(PyroMessage order, LongSupplier seed)
      throws IOException {
    long number = order.number();
    Path directory = order.directory();
    Map<String, String> variables = variables(order.text());
    byte[] input = Utf8.encode(order.text());
    List<String> args = new ArrayList<>();
    while (order.hasMore()) {
      args.add(order.text());
    }
    Path path = NativePaths.resolve(directory, args.get(0));
    PyroProcess started = backend.startScript(path, directory, variables, input);
    script = started;
    try {
      if (process.isAskedToStop()) {
        started.kill();
      }
      String main = Files.isDirectory(path) ? args.get(0) + "/self.pyro" : args.get(0);
      serveToEnd(started, List.of(main, args, true), () -> seed.getAsLong() + 1 + number);
      if (started.wasKilled() || started.diedOfMemory()) {
        started.output().passCaptureTo(process.output());
        return null;
      }
      List<Object> result = new ArrayList<>(started.output().takeCapture());
      result.add(started.exitCode());
      return result;
    } finally {
      script = null;
      backend.end(started);
    }
  }

  private void serveToEnd(PyroProcess started, List<Object> order, LongSupplier seed)
      throws IOException {
    SourceServer sources =
        new SourceServer(
            backend.programs, file.declarations().overrides(), recorder, null, null, inputs);
    try {
      while (true) {
        PyroMessage message = started.receive();
        switch (message.kind()) {
          case "ready" -> started.answer(order);
          case "seed" -> started.answer(seed.getAsLong());
          case "leaving" -> sources.addCounts(message.text());
          default -> sources.serve(message, started);
        }
      }
    } catch (EOFException ended) {
      // That is what was waited for.
    }
  }

  private static Map<String, String> variables(String block) {
    Map<String, String> variables = new HashMap<>();
    for (String entry : block.split("\0", -1)) {
      int equals = entry.indexOf('=');
      if (equals > 0) {
        variables.put(entry.substring(0, equals), entry.substring(equals + 1));
      }
    }
    return variables;
  }

  /** From any thread: ends the script that the test is waiting for, if any. */
  void stopScript() {
    PyroProcess running = script;
    if (running != null) {
      running.kill();
    }
  }
}
