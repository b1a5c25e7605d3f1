package dev.pyrotest.cli.internal.pyrotest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pyrotest.runner.event.FileRecord;
import dev.pyrotest.runner.event.RunRecord;
import dev.pyrotest.runner.event.TestResult;
import dev.pyrotest.runner.event.Warning;
import dev.pyrotest.runner.json.JsonReport;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * After each of many random edits, {@code --affected} must report what a full run does. {@code
 * -Dseed=N} makes other edits.
 */
class RandomEditsTest {
  private static final int EDITS = 240;
  private static final int NAMES = 4;

  /** Leaves time for edits. The test holds wherever in the run they fall. */
  private static final String PAUSE =
      "if $is_str($env(`PAUSE`)) { $write_file($env(`PAUSE`) + `/paused`, ``); $sleep(0.01); }";

  @TempDir Path root;
  @TempDir Path cache;
  @TempDir Path signals;

  private final Map<String, String> variables = new ConcurrentHashMap<>();
  private final Map<Path, String> earlier = new TreeMap<>();
  private Random random;

  private record Report(int exitCode, List<String> results, List<Warning> warnings, String lcov) {}

  private int cached;

  @Test
  void affectedEqualsAFullRun() throws Exception {
    long seed = Long.getLong("seed", 1);
    random = new Random(seed);
    variables.put("PAUSE", signals.toString());
    Files.createDirectories(root.resolve("src"));
    for (int i = 0; i < 25; i++) {
      edit();
    }
    Set<Integer> exitCodes = new HashSet<>();
    for (int step = 0; step < EDITS; step++) {
      if (step % 8 == 0) {
        editDuringARun();
      } else {
        edit();
      }
      Report affected = run("--cache-dir", cache.toString());
      assertThat(affected).as("seed %d, step %d", seed, step).isEqualTo(run());
      exitCodes.add(affected.exitCode());
    }
    assertThat(exitCodes).contains(0, 1);
    assertThat(cached).as("results from the record").isGreaterThan(EDITS);
  }

  /** A new test file uses an input, waits while that is edited, and uses it again. */
  private void editDuringARun() throws Exception {
    Files.deleteIfExists(signals.resolve("paused"));
    String value = value();
    Path test = root.resolve("tests/slow.pyro");
    put(
        test,
        "import std::fs;\necho "
            + value
            + ";\n"
            + PAUSE
            + "\necho "
            + value
            + ";\nassert "
            + random.nextInt()
            + " != 0;");
    Thread runner = new Thread(() -> run("--cache-dir", cache.toString()));
    runner.start();
    while (runner.isAlive() && !Files.exists(signals.resolve("paused"))) {
      Thread.sleep(1);
    }
    for (int i = 0; i < 4; i++) {
      edit();
    }
    runner.join();
    if (random.nextBoolean()) {
      for (Map.Entry<Path, String> file : Map.copyOf(earlier).entrySet()) {
        put(file.getKey(), file.getValue());
      }
    }
    earlier.clear();
  }

  private void edit() throws IOException {
    int n = random.nextInt(NAMES);
    switch (random.nextInt(9)) {
      case 0, 1 -> change("src/m" + n + ".pyro", module(n));
      // Beside the tests, a module is found only while the sources have none of its name.
      case 2 -> change("tests/modules/m" + n + ".pyro", module(n));
      case 3, 4 -> change("data/d" + n, String.valueOf(random.nextInt(3)));
      case 5 ->
          variables.compute(
              "V" + n, (name, old) -> random.nextInt(3) == 0 ? null : "" + random.nextInt(3));
      case 6 ->
          change("tests/" + (random.nextBoolean() ? "" : "deep/") + "t" + n + ".pyro", testFile());
      default -> change("tests/t" + n + ".pyro", testFile());
    }
  }

  private void change(String name, String text) throws IOException {
    Path file = root.resolve(name);
    if (Files.exists(file)) {
      earlier.put(file, Files.readString(file));
    }
    if (random.nextInt(5) == 0) {
      Files.deleteIfExists(file);
    } else {
      put(file, text);
    }
  }

  /** Every file has the same time stamp, and most edits keep its size. */
  private static void put(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.setLastModifiedTime(Files.writeString(file, text), FileTime.fromMillis(1_000_000));
  }

  private String module(int n) {
    String inner = n == 0 ? input() : random.nextBoolean() ? imported(n) : input();
    return "import std::fs;\npub let k = "
        + (random.nextBoolean() ? inner : random.nextInt(3))
        + ";\npub def f() {\n  if "
        + inner
        + " > "
        + random.nextInt(2)
        + " {\n    return k;\n  }\n  return "
        + random.nextInt(3)
        + ";\n}\n";
  }

  private String testFile() {
    StringBuilder text = new StringBuilder("import std::fs;\nlet loaded = " + value() + ";\n");
    for (int i = random.nextInt(3); i >= 0; i--) {
      text.append("test 't" + i + "' {\n  let v = " + value() + ";\n  echo v, loaded;\n")
          .append(
              random.nextInt(6) == 0
                  ? "  assert v != 2;\n"
                  : "  if v == 1 { t:skip(`one`); }\n  assert v < 9;\n")
          .append("}\n");
    }
    return text.toString();
  }

  private String value() {
    return random.nextBoolean() ? imported(NAMES) : input();
  }

  private String imported(int below) {
    return "(try $import(`m"
        + random.nextInt(below)
        + "`)::"
        + (random.nextBoolean() ? "k" : "f()")
        + " !! 0)";
  }

  private String input() {
    int n = random.nextInt(NAMES);
    return List.of(
            "(try $i64($read_file(`data/d" + n + "`)) !! 0)",
            "(fs::exists(`data/d" + n + "`) :? 1 :| 0)",
            "(try fs::listdir(`data`):count() !! 0)",
            "$i64($env(`V" + n + "`) !! `0`)",
            String.valueOf(n % 3))
        .get(random.nextInt(5));
  }

  private Report run(String... more) {
    Path json = signals.resolve("out.json");
    Path lcov = signals.resolve("out.lcov");
    List<String> words =
        new ArrayList<>(
            List.of(
                "--source",
                "src",
                "--fail-under",
                "40",
                "--json-file",
                json.toString(),
                "--cov-path",
                lcov.toString()));
    words.addAll(List.of(more));
    OutputStream nowhere = OutputStream.nullOutputStream();
    int exitCode =
        new Pyrotest(
                new Surroundings(root, Map.copyOf(variables), nowhere, nowhere, false, "pyrotest"))
            .run(words);
    try (InputStream in = Files.newInputStream(json)) {
      RunRecord record = JsonReport.read(in);
      List<String> results = new ArrayList<>();
      for (FileRecord file : record.files()) {
        results.add(file.name() + " printed " + file.end().output());
      }
      for (TestResult result : record.allResults()) {
        results.add(
            result.test()
                + " "
                + result.status()
                + " "
                + result.assertions()
                + " "
                + result.output());
        cached += result.cached() ? 1 : 0;
      }
      return new Report(exitCode, results, record.warnings(), Files.readString(lcov));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
