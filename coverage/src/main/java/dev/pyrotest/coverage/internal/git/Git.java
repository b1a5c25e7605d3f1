package dev.pyrotest.coverage.internal.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pyrotest.support.DisplayText;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** Runs git commands that only read, without a shell. */
public final class Git {
  /** Makes something of a command's output. */
  interface Output<T> {
    T read(InputStream in) throws IOException;
  }

  private final Path directory;

  public Git(Path directory) {
    this.directory = directory;
  }

  /** Returns what a command prints. */
  public String text(String... arguments) throws IOException {
    return run(in -> new String(in.readAllBytes(), UTF_8), arguments);
  }

  /**
   * Streams a command's output.
   *
   * @throws IOException with git's own first line of complaint, if the command fails
   */
  <T> T run(Output<T> output, String... arguments) throws IOException {
    Process process = start(arguments);
    FutureTask<byte[]> errors = new FutureTask<>(process.getErrorStream()::readAllBytes);
    new Thread(errors, "git errors").start();
    try (InputStream in = new BufferedInputStream(process.getInputStream())) {
      process.getOutputStream().close();
      T result = output.read(in);
      if (process.waitFor() != 0) {
        String first = new String(errors.get(), UTF_8).lines().findFirst().orElse("it failed");
        throw new IOException(
            "git says: " + DisplayText.printable(first.replaceFirst("^fatal: ", "")));
      }
      return result;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("git was interrupted");
    } catch (ExecutionException e) {
      throw new IOException("git failed", e);
    } finally {
      process.destroy();
    }
  }

  private Process start(String... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of("git", "--no-optional-locks"));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(directory.toFile());
    // This variable would override --unified.
    builder.environment().remove("GIT_DIFF_OPTS");
    try {
      return builder.start();
    } catch (IOException e) {
      throw new IOException("git could not be started: is it installed, and on the PATH?", e);
    }
  }
}
