package dev.pyrotest.runner.watch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pyrotest.runner.Run;
import dev.pyrotest.runner.Runner;
import dev.pyrotest.runner.discovery.TestPlan;
import dev.pyrotest.runner.event.FileOrder;
import dev.pyrotest.runner.event.RunEvent;
import dev.pyrotest.runner.event.Verdict;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.runner.options.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Elsewhere the JDK may poll, with seconds between two looks. The clock stands still unless a test
 * moves it, so no round is ever long by chance.
 */
@EnabledOnOs(OS.LINUX)
@Timeout(120)
class WatcherTest implements Watcher.Host {
  private static final String AWAIT_GO =
      "$write_file(`started`, ``); while $shell(`test -e go`)[0] != 0 { $sleep(0.01); }";

  @TempDir Path root;
  @TempDir Path elsewhere;

  private final AtomicLong clock = new AtomicLong();
  private final Runner runner = new Runner(null, clock::get);

  /** For each time that the watcher came to rest: what ran since, with "|" between rounds. */
  private final BlockingQueue<String> rests = new LinkedBlockingQueue<>();

  private final List<String> rounds = new ArrayList<>();
  private volatile List<String> lastChanges;
  private volatile RunEvent.RunFinished lastEnd;
  private Watcher watcher;
  private Thread thread;

  @Override
  public void run(Run run, TestPlan plan, List<String> changes) {
    List<String> ran = new ArrayList<>();
    lastChanges = changes;
    lastEnd =
        run.execute(
            plan,
            new FileOrder(
                event -> {
                  if (event instanceof RunEvent.TestFinished test && !test.result().cached()) {
                    ran.add(test.file().replace(".pyro", "") + " " + test.result().status());
                  }
                }));
    rounds.add(String.join(", ", ran));
  }

  @Override
  public void problem(String message) {
    rounds.add(message);
  }

  @Override
  public void waiting(List<String> failingFiles) {
    rests.add(String.join(" | ", rounds));
    rounds.clear();
  }

  private void start(String... more) throws UsageException {
    List<String> words = new ArrayList<>(List.of("--watch", "-i", "src"));
    words.addAll(List.of(more));
    RunOptions given = RunOptions.of(root, words.toArray(String[]::new));
    RunOptions options =
        new RunOptions(root, Map.of("PATH", System.getenv("PATH")), given.values());
    watcher = new Watcher(runner, options, this);
    thread =
        new Thread(
            () -> {
              try {
                watcher.watch();
              } catch (UsageException e) {
                rests.add(e.getMessage());
              }
            });
    thread.start();
  }

  @AfterEach
  void stop() throws InterruptedException {
    watcher.cancel();
    thread.join();
    runner.close();
  }

  /** As editors do it, by a rename. */
  private void save(String name, String text) throws IOException {
    Files.createDirectories(root.resolve(name).getParent());
    Files.move(
        Files.writeString(elsewhere.resolve("saving"), text),
        root.resolve(name),
        StandardCopyOption.ATOMIC_MOVE);
  }

  private void awaitStart() throws InterruptedException {
    while (!Files.exists(root.resolve("started"))) {
      Thread.sleep(10);
    }
  }

  /** Shows that no round came by itself: the next one is the one that a new file sets off. */
  private void assertAtRest(String alsoRuns) throws Exception {
    save("tests/z.pyro", "assert true;");
    assertThat(rests.take()).startsWith(alsoRuns + "tests/z PASSED");
  }

  @Test
  void aSaveRerunsTheFilesThatImportItFailuresFirstAndReportsAll() throws Exception {
    save("src/inner.pyro", "pub let n = 1;");
    save("src/outer.pyro", "import inner; pub let n = inner::n;");
    save("tests/a.pyro", "import outer;");
    save("tests/b.pyro", "import outer; assert outer::n == 2;");
    save("tests/c.pyro", "assert true;");
    start();
    assertThat(rests.take()).isEqualTo("tests/a PASSED, tests/b FAILED, tests/c PASSED");

    save("src/inner.pyro", "pub let n = 2;");

    assertThat(rests.take()).isEqualTo("tests/b PASSED, tests/a PASSED");
    assertThat(lastChanges).containsExactly("src/inner.pyro changed");
    assertThat(lastEnd.counts().passed()).isEqualTo(3);
  }

  @Test
  void aModuleThatWasMissingAndADataFileCountToo() throws Exception {
    save("tests/a.pyro", "import deep::later; assert $read_file(`data/x.txt`) == `new`;");
    save("data/x.txt", "old");
    start();
    assertThat(rests.take()).isEqualTo("tests/a FAILED");

    Files.createDirectories(elsewhere.resolve("src/deep"));
    Files.writeString(elsewhere.resolve("src/deep/later.pyro"), "");
    Files.move(elsewhere.resolve("src"), root.resolve("src"));
    assertThat(rests.take()).isEqualTo("tests/a FAILED");

    save("data/x.txt", "new");
    assertThat(rests.take()).isEqualTo("tests/a PASSED");
  }

  @Test
  void theTargetOfALinkIsFollowed() throws Exception {
    Path target =
        Files.writeString(Files.createDirectory(elsewhere.resolve("d")).resolve("target"), "old");
    Files.createSymbolicLink(root.resolve("link"), target);
    save("tests/a.pyro", "assert $read_file(`link`) == `old`;");
    start();
    assertThat(rests.take()).isEqualTo("tests/a PASSED");

    Files.writeString(target, "er", StandardOpenOption.APPEND);

    assertThat(rests.take()).isEqualTo("tests/a FAILED");
  }

  @Test
  void filesAndFoldersMayComeMoveAndGo() throws Exception {
    save("tests/a.pyro", "assert true;");
    start();
    rests.take();

    save("tests/b.pyro", "assert false;");
    assertThat(rests.take()).isEqualTo("tests/b FAILED");
    Files.move(root.resolve("tests"), root.resolve("test"));
    assertThat(rests.take()).isEqualTo("test/a PASSED, test/b FAILED");
    Files.delete(root.resolve("test/b.pyro"));
    assertThat(rests.take()).isEmpty();
    assertThat(lastEnd.verdict()).isEqualTo(Verdict.PASSED);
    save("test/a.pyro", "assert false;");
    assertThat(rests.take()).isEqualTo("test/a FAILED");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--no-color", "--isolated-mode"})
  void aNewFileInAListedFolderStartsARound(String mode) throws Exception {
    save("cases/a.txt", "good");
    save(
        "tests/a.pyro",
        "import std::fs; for name in fs::listdir(`cases`) { assert $read_file(`cases/` + name) == `good`; }");
    start(mode);
    assertThat(rests.take()).isEqualTo("tests/a PASSED");

    save("cases/b.txt", "bad");

    assertThat(rests.take()).isEqualTo("tests/a FAILED");
  }

  @Test
  void aSaveDuringARoundIsFollowedByAnother() throws Exception {
    save("limit.txt", "10");
    save("tests/a.pyro", "assert $read_file(`limit.txt`) == `10`; " + AWAIT_GO);
    start();
    awaitStart();

    save("limit.txt", "99");
    save("go", "");

    assertThat(rests.take()).isEqualTo("tests/a PASSED | tests/a FAILED");
  }

  @Test
  void aNewSourceChangesTheCoverageOfTheWholeSuite() throws Exception {
    save("src/m.pyro", "pub let n = 1;");
    save("tests/a.pyro", "import m; assert m::n == 1;");
    start("--source", "src", "--fail-under", "100");
    rests.take();
    save("tests/b.pyro", "assert true;");
    assertThat(rests.take()).isEqualTo("tests/b PASSED");
    assertThat(lastEnd.verdict()).isEqualTo(Verdict.PASSED);

    save("src/unused.pyro", "pub let n = 1;");

    assertThat(rests.take()).isEmpty();
    assertThat(lastEnd.verdict()).isEqualTo(Verdict.COVERAGE_TOO_LOW);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "$write_file(`src/made.pyro`, \"pub let n = ${$clock()};\"); import made; assert made::n >= 0;",
        "import made; $write_file(`src/made.pyro`, \"pub let n = ${made::n + 1};\"); assert true;",
        "$write_file(`count`, $read_file(`src/made.pyro`) + $str($clock())); assert true;"
      })
  void aTestThatWritesItsOwnImportDoesNotRunForEver(String test) throws Exception {
    save("src/made.pyro", "pub let n = 0;");
    save("tests/a.pyro", test);
    start();

    assertThat(rests.take()).isEqualTo("tests/a PASSED");
    // The second has changed its own input, so its result no longer holds.
    assertAtRest(test.startsWith("import") ? "tests/a PASSED, " : "");
  }

  @Test
  void aCommandThatMakesNewFoldersStartsNoRound() throws Exception {
    save("tests/a.pyro", "assert $shell(`mktemp -d tests/XXXXXX`)[0] == 0;");
    start();

    assertThat(rests.take()).isEqualTo("tests/a PASSED");
    assertAtRest("tests/a PASSED, ");
  }

  @Test
  void aCommandThatChangesAnInputEachTimeIsToldOf() throws Exception {
    save("out/first", "");
    save(
        "tests/a.pyro",
        "import std::fs; fs::listdir(`out`); assert $shell(`mktemp out/XXXXXX`)[0] == 0;");
    start();

    assertThat(rests.take())
        .startsWith(
            "tests/a PASSED | tests/a PASSED | the files in out changed during each of the last 2 rounds");
  }

  @Test
  void aSaveEndsALongRound() throws Exception {
    save("tests/a.pyro", "$write_file(`started`, ``); $sleep(1000);");
    start();
    awaitStart();

    save("tests/a.pyro", "assert true;");
    clock.addAndGet(3_000_000_000L);

    assertThat(rests.take()).isEqualTo("tests/a FAILED | tests/a PASSED");
  }

  @Test
  void aRoundCanBeAskedFor() throws Exception {
    save("tests/a.pyro", "assert true;");
    save("tests/b.pyro", "assert false;");
    start();
    rests.take();

    watcher.rerun(false);
    assertThat(rests.take()).isEqualTo("tests/b FAILED");
    watcher.rerun(true);
    assertThat(rests.take()).isEqualTo("tests/b FAILED, tests/a PASSED");
  }
}
