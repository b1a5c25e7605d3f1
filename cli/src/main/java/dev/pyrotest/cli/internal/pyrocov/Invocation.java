package dev.pyrotest.cli.internal.pyrocov;

import dev.pyrotest.coverage.internal.Thresholds;
import dev.pyrotest.pyro.syntax.Parser;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.syntax.SyntaxError;
import dev.pyrotest.runner.internal.discovery.UsageException;
import dev.pyrotest.support.DisplayText;
import dev.pyrotest.support.Spelling;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A command line. Its second plain argument decides the mode: if that is a script, the first is the
 * output and all that follows belongs to the script. Otherwise every plain argument is an input.
 */
final class Invocation {
  /** A larger file is not read whole just to learn whether it is a script. */
  private static final int MAX_UNNAMED_SCRIPT_BYTES = 4 << 20;

  private final Map<Option, List<String>> values = new EnumMap<>(Option.class);
  private final List<Path> files = new ArrayList<>();
  private final Deque<String> words;

  private Invocation(List<String> arguments) {
    words = new ArrayDeque<>(arguments);
  }

  static Invocation parse(List<String> arguments) throws UsageException {
    Invocation invocation = new Invocation(arguments);
    invocation.readUpToScript();
    if (!invocation.has(Option.HELP)
        && !invocation.has(Option.VERSION)
        && !invocation.has(Option.COMPLETION)) {
      invocation.check();
    }
    return invocation;
  }

  /** Returns the inputs; or with a script, the output alone. */
  List<Path> files() {
    return files;
  }

  /** Returns the script and its arguments, or nothing if there is none. */
  List<String> script() {
    return List.copyOf(words);
  }

  boolean has(Option option) {
    return values.containsKey(option);
  }

  List<String> all(Option option) {
    return values.getOrDefault(option, List.of());
  }

  /** Returns an option's last value, or null if it was not given. */
  @Nullable String text(Option option) {
    List<String> all = all(option);
    return all.isEmpty() ? null : all.get(all.size() - 1);
  }

  @Nullable Path path(Option option) {
    String text = text(option);
    return text == null ? null : Path.of(text);
  }

  List<Path> paths(Option option) {
    List<Path> paths = new ArrayList<>();
    for (String text : all(option)) {
      paths.add(Path.of(text));
    }
    return paths;
  }

  Thresholds thresholds() throws UsageException {
    return new Thresholds(
        percent(Option.FAIL_UNDER),
        percent(Option.FAIL_UNDER_BRANCHES),
        percent(Option.FAIL_UNDER_PER_FILE));
  }

  private @Nullable BigDecimal percent(Option option) throws UsageException {
    String text = text(option);
    if (text == null) {
      return null;
    }
    BigDecimal percent = Thresholds.percent(text);
    if (percent == null) {
      throw new UsageException(
          option.longName
              + " takes a percentage from 0 to 100, not '"
              + DisplayText.printable(text)
              + "'");
    }
    return percent;
  }

  private void readUpToScript() throws UsageException {
    boolean optionsEnded = false;
    while (!words.isEmpty()) {
      String word = words.removeFirst();
      if (word.isEmpty()) {
        throw new UsageException("a path is empty");
      } else if (!optionsEnded && word.equals("--")) {
        optionsEnded = true;
      } else if (!optionsEnded && word.startsWith("-") && !word.equals("-")) {
        readOption(word);
      } else if (files.size() == 1 && isScript(Path.of(word))) {
        words.addFirst(word);
        return;
      } else {
        files.add(Path.of(word));
      }
    }
  }

  private void readOption(String word) throws UsageException {
    int equals = word.indexOf('=');
    String name = equals < 0 ? word : word.substring(0, equals);
    Option option = Option.named(name);
    if (option == null) {
      throw unknown(name);
    }
    String value = equals < 0 ? "" : word.substring(equals + 1);
    String next = words.peekFirst();
    if (option.takesValue()
        && equals < 0
        && next != null
        && !next.startsWith("--")
        && Option.named(next) == null) {
      value = words.removeFirst();
    }
    // An empty value is most likely an unset shell variable, and must not come to mean
    // "everything".
    if (option.takesValue() == value.isEmpty()) {
      throw new UsageException(
          name
              + (option.takesValue()
                  ? " needs a value, as in " + name + " " + option.label
                  : " takes no value"));
    }
    values.putIfAbsent(option, new ArrayList<>());
    all(option).add(value);
  }

  private static UsageException unknown(String name) {
    String meant =
        Spelling.nearest(
            name,
            Stream.of(Option.values())
                .map(option -> option.longName)
                .filter(
                    known ->
                        Spelling.isSlip(name, known) || (name.length() > 4 && known.contains(name)))
                .toList());
    return new UsageException(
        "unknown option "
            + DisplayText.printable(name)
            + (meant == null ? "" : ". Did you mean " + meant + "?"));
  }

  private void check() throws UsageException {
    if (files.isEmpty()) {
      throw new UsageException(
          "name a coverage file to summarise, or an output and a script to measure");
    }
    for (Path file : files) {
      if (isScript(file)) {
        throw new UsageException(
            file
                + " is a script. To measure it, name the output first: pyrocov coverage.lcov "
                + file);
      }
    }
    for (Option option : values.keySet()) {
      if (option.needsScript() && words.isEmpty()) {
        throw new UsageException(option.longName + " is for measuring a script, and none is named");
      }
    }
    if (has(Option.USE_AOT) && has(Option.NO_JIT)) {
      throw new UsageException("--use-aot and --no-jit cannot be used together");
    }
    for (Path folder : paths(Option.SOURCES)) {
      if (!Files.isDirectory(folder)) {
        throw new UsageException("--sources " + folder + " is not a folder");
      }
    }
  }

  /** A script is named {@code *.pyro}, holds Pyro code, or is a folder that Pyro can run. */
  private static boolean isScript(Path path) {
    if (path.toString().toLowerCase(Locale.ROOT).endsWith(".pyro")) {
      return true;
    }
    if (!Files.isRegularFile(path)) {
      return Files.isRegularFile(path.resolve("self.pyro"));
    }
    // On some systems, reading one of these would move the position of the real stream.
    if (path.startsWith("/dev/stdin") || path.startsWith("/dev/fd")) {
      return false;
    }
    try (InputStream in = Files.newInputStream(path)) {
      String start = new String(in.readNBytes(3), StandardCharsets.ISO_8859_1);
      boolean plainLcov = start.equals("TN:") || start.equals("SF:");
      return start.startsWith("#!") || (!plainLcov && parsesAsPyro(path));
    } catch (IOException reportedWhenRead) {
      return false;
    }
  }

  private static boolean parsesAsPyro(Path path) throws IOException {
    try {
      return Files.size(path) <= MAX_UNNAMED_SCRIPT_BYTES
          && !Parser.parse(Source.ofFile(path.toString(), path, Files.readAllBytes(path)))
              .statements()
              .isEmpty();
    } catch (SyntaxError notPyro) {
      return false;
    }
  }
}
