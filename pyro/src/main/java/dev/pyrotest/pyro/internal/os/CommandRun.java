package dev.pyrotest.pyro.internal.os;

import dev.pyrotest.pyro.runtime.Buf;
import dev.pyrotest.pyro.runtime.Environment;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.pyro.runtime.Waiter;
import dev.pyrotest.pyro.syntax.Utf8;
import dev.pyrotest.pyro.system.NativePaths;
import dev.pyrotest.support.ProcessGroups;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a program until it has exited and its output has ended. A script waits for that however long
 * it takes, as in the reference. A test must not hang, so there a process that the program left in
 * the background has two seconds to finish printing.
 *
 * <p>The child starts as a shell that reads one line and then replaces itself with the program. So
 * nothing runs before {@link ProcessGroups} knows of it, and the arguments, directory and variables
 * arrive byte for byte, whatever the JVM's locale can encode.
 */
public final class CommandRun {

  private static final long LINGER_NANOS = 2_000_000_000L;

  /** A wait counts for no more than this, so that a stalled JVM loses no output. */
  private static final long TICK_NANOS = 50_000_000;

  /**
   * How a program ended.
   *
   * @param status the exit code times 256, as {@code waitpid} encodes it. The JVM reports death by
   *     a signal as the exit code 128 plus its number.
   */
  public record Result(long status, Buf output, Buf errors) {}

  private CommandRun() {}

  public static Result run(Vm vm, List<String> words, byte[] input) {
    vm.poll();
    Environment environment = vm.environment();
    environment.listener().unseen("runs a command");
    String program = words.get(0);
    if (!Files.isExecutable(Path.of(ProcessGroups.SHELL))) {
      throw new Panic(
          "exec: "
              + program
              + ": running a command needs "
              + ProcessGroups.SHELL
              + ", which this system lacks");
    }
    String obstacle = obstacle(environment, program);
    if (obstacle != null) {
      return new Result(
          1 << 8, new Buf(), new Buf(Utf8.encode("exec: " + program + ": " + obstacle + "\n")));
    }
    environment.listener().commandStarts(environment, words, input);
    ProcessBuilder builder = new ProcessBuilder(ProcessGroups.SHELL, "-c", LaunchLine.READER);
    byte[] line = LaunchLine.of(environment, builder.environment(), words);
    try {
      ProcessGroups groups = environment.processGroups();
      Process child = groups.start(builder);
      boolean finished = false;
      try {
        Result result = converse(vm, child, line, input);
        finished = true;
        environment.listener().commandEnded(result.output());
        return result;
      } finally {
        groups.end(child, !finished);
      }
    } catch (IOException e) {
      vm.poll();
      throw new Panic("exec: " + program + ": " + e.getMessage());
    }
  }

  /** Why {@code execvp} would fail, or null. */
  private static @Nullable String obstacle(Environment environment, String program) {
    String searched = Objects.requireNonNullElse(environment.variable("PATH"), "/bin:/usr/bin");
    String obstacle = "No such file or directory";
    for (String folder : (program.contains("/") ? "" : searched).split(":", -1)) {
      Path candidate =
          NativePaths.resolve(NativePaths.resolve(environment.directory(), folder), program);
      if (Files.isRegularFile(candidate) && Files.isExecutable(candidate)) {
        return null;
      } else if (!program.isEmpty() && Files.exists(candidate)) {
        obstacle = "Permission denied";
      }
    }
    return obstacle;
  }

  private static Result converse(Vm vm, Process child, byte[] line, byte[] input)
      throws IOException {
    Waiter waiter = vm.environment().waiter;
    CountDownLatch listening = new CountDownLatch(2);
    ChildOutput output = new ChildOutput(waiter, child.getInputStream(), listening);
    ChildOutput errors = new ChildOutput(waiter, child.getErrorStream(), listening);
    try {
      Waiter.Job<Integer> exit = waiter.start(() -> feed(child, listening, line, input));
      BooleanSupplier ended = () -> output.hasEnded() && errors.hasEnded();
      BooleanSupplier news = () -> output.hasChunk() || errors.hasChunk() || ended.getAsBoolean();
      BooleanSupplier lingers = () -> exit.isDone() && !vm.environment().hasProcessStreams();
      long lingered = 0;
      while (!ended.getAsBoolean() && lingered < LINGER_NANOS) {
        if (lingers.getAsBoolean()) {
          long start = System.nanoTime();
          waiter.briefly(vm, TICK_NANOS, news);
          lingered += Math.min(System.nanoTime() - start, TICK_NANOS);
        } else {
          waiter.until(vm, () -> news.getAsBoolean() || lingers.getAsBoolean());
        }
        output.storeChunk();
        errors.storeChunk();
      }
      return new Result((long) exit.await(vm) << 8, output.finish(), errors.finish());
    } finally {
      output.abandon();
      errors.abandon();
    }
  }

  private static int feed(Process child, CountDownLatch listening, byte[] line, byte[] input)
      throws IOException {
    try {
      listening.await();
      try (OutputStream stdin = child.getOutputStream()) {
        stdin.write(line);
        stdin.write(input);
      } catch (IOException e) {
        // A program need not read its input.
      }
      return child.waitFor();
    } catch (InterruptedException e) {
      throw new IOException("interrupted", e);
    }
  }
}
