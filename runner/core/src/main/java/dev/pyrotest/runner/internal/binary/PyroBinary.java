package dev.pyrotest.runner.internal.binary;

import dev.pyrotest.pyro.system.NativePaths;
import dev.pyrotest.runner.options.UsageException;
import dev.pyrotest.support.ChildProcess;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A {@code pyro} executable whose version has been checked. */
public final class PyroBinary {
  private static final String SUPPORTED = "0.24";
  private static final Pattern VERSION = Pattern.compile("Pyro v(\\d+\\.\\d+)\\S*");
  private static final int ANSWER_MILLIS = 20_000;
  private static final int MAX_ANSWER_BYTES = 200;

  private final String command;

  private PyroBinary(String command) {
    this.command = command;
  }

  /**
   * Asks a binary for its version.
   *
   * @param path relative to {@code directory}; a bare name that is no file there is sought on PATH
   * @throws UsageException if it does not run, or is no supported Pyro
   */
  public static PyroBinary find(String path, Path directory) throws UsageException {
    File file = NativePaths.resolve(directory, path).toFile();
    String refusal = "cannot use --pyro " + path + ": ";
    boolean onPath = !path.isEmpty() && !path.contains("/") && !file.isFile();
    if (!onPath && !(file.isFile() && file.canExecute())) {
      throw new UsageException(
          refusal
              + (!file.exists()
                  ? "no such file"
                  : file.isFile() ? "it is not executable" : "it is not a file"));
    }
    PyroBinary binary = new PyroBinary(onPath ? path : file.getPath());
    String answer;
    try {
      answer = binary.version();
    } catch (IOException e) {
      throw new UsageException(
          refusal
              + (onPath
                  ? "no such file, and no such command on PATH"
                  : "it does not start: " + e.getMessage()));
    }
    Matcher version = VERSION.matcher(answer);
    if (!version.lookingAt()) {
      String said = answer.isEmpty() ? "nothing" : "'" + answer + "'";
      throw new UsageException(
          refusal + "it is not Pyro " + SUPPORTED + "; to --version it says " + said);
    } else if (!version.group(1).equals(SUPPORTED)) {
      throw new UsageException(
          refusal + "it is " + version.group() + ", and only " + SUPPORTED + " is supported");
    }
    return binary;
  }

  /** The start of a command line, to add to. */
  ProcessBuilder command(
      Path directory, Map<String, String> environment, List<String> importRoots) {
    ProcessBuilder builder = new ProcessBuilder(command).directory(directory.toFile());
    for (String root : importRoots) {
      builder.command().addAll(List.of("--import-root", root));
    }
    // A variable that is left alone keeps its bytes, whatever the locale.
    builder.environment().keySet().retainAll(environment.keySet());
    environment.forEach(
        (name, value) -> {
          if (!value.equals(builder.environment().get(name))) {
            builder.environment().put(name, value);
          }
        });
    return builder;
  }

  /** The first line of its answer, as far as that has come in time. */
  private String version() throws IOException {
    ProcessBuilder asking = new ProcessBuilder(command, "--version").redirectErrorStream(true);
    try (ChildProcess process = ChildProcess.plain(asking);
        InputStream answer = process.output()) {
      process.input().close();
      process.awaitEnd(ANSWER_MILLIS);
      byte[] bytes = answer.readNBytes(Math.min(MAX_ANSWER_BYTES, answer.available()));
      return new String(bytes, StandardCharsets.UTF_8)
          .strip()
          .lines()
          .findFirst()
          .orElse("")
          .replaceAll("\\p{Cntrl}", "?");
    }
  }
}
