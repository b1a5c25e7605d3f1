package dev.pyrotest.runner.watch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pyrotest.runner.Run;
import dev.pyrotest.runner.Runner;
import dev.pyrotest.runner.discovery.TestPlan;
import dev.pyrotest.runner.event.FileOrder;
import dev.pyrotest.runner.event.RunEvent;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.runner.options.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Elsewhere the JDK may poll, with seconds between two looks. */
@EnabledOnOs(OS.LINUX)
@Timeout(120)
class WatcherTest implements Watcher.Round {
  @TempDir Path root;
  @TempDir Path elsewhere;

  private final BlockingQueue<List<String>> rounds = new LinkedBlockingQueue<>();
  private final List<String> ran = new ArrayList<>();
  private Watcher watcher;
  private Thread thread;

  @Override
  public void run(Run run, TestPlan plan) {
    run.execute(
        plan,
        new FileOrder(
            event -> {
              if (event instanceof RunEvent.TestFinished finished) {
                ran.add(finished.result().test().file() + " " + finished.result().status());
              }
            }));
  }

  @Override
  public void problem(String message) {
    rounds.add(List.of(message));
  }

  @Override
  public void waiting() {
    rounds.add(List.copyOf(ran));
    ran.clear();
  }

  private void start() throws UsageException {
    watcher = new Watcher(new Runner(), RunOptions.of(root, "-i", "src"));
    thread =
        new Thread(
            () -> {
              try {
                watcher.watch(this);
              } catch (UsageException e) {
                problem(e.getMessage());
              }
            });
    thread.start();
  }

  @AfterEach
  void stop() throws InterruptedException {
    watcher.cancel();
    thread.join();
  }

  /** As editors do it, by a rename. */
  private void save(String name, String text) throws IOException {
    Files.createDirectories(root.resolve(name).getParent());
    Files.move(
        Files.writeString(elsewhere.resolve("saving"), text),
        root.resolve(name),
        StandardCopyOption.ATOMIC_MOVE);
  }

  @Test
  void aSaveRerunsTheFilesThatImportItFailuresFirst() throws Exception {
    save("src/inner.pyro", "pub let n = 1;");
    save("src/outer.pyro", "import inner; pub let n = inner::n;");
    save("tests/a.pyro", "import outer;");
    save("tests/b.pyro", "import outer; assert outer::n == 2;");
    save("tests/c.pyro", "");
    start();
    assertThat(rounds.take())
        .containsExactly("tests/a.pyro PASSED", "tests/b.pyro FAILED", "tests/c.pyro PASSED");

    save("src/inner.pyro", "pub let n = 2;");

    assertThat(rounds.take()).containsExactly("tests/b.pyro PASSED", "tests/a.pyro PASSED");
  }

  @Test
  void aModuleThatWasMissingAndADataFileCountToo() throws Exception {
    save("tests/a.pyro", "import deep::later; assert $read_file(\"data/x.txt\") == \"new\";");
    save("data/x.txt", "old");
    start();
    assertThat(rounds.take()).containsExactly("tests/a.pyro FAILED");

    Files.createDirectories(elsewhere.resolve("src/deep"));
    Files.writeString(elsewhere.resolve("src/deep/later.pyro"), "");
    Files.move(elsewhere.resolve("src"), root.resolve("src"));
    assertThat(rounds.take()).containsExactly("tests/a.pyro FAILED");
    save("data/x.txt", "new");

    assertThat(rounds.take()).containsExactly("tests/a.pyro PASSED");
  }

  @Test
  void filesAndFoldersMayComeMoveAndGo() throws Exception {
    save("tests/a.pyro", "");
    start();
    rounds.take();

    save("tests/b.pyro", "assert false;");
    assertThat(rounds.take()).containsExactly("tests/b.pyro FAILED");
    Files.move(root.resolve("tests"), root.resolve("test"));
    assertThat(rounds.take()).containsExactly("test/a.pyro PASSED", "test/b.pyro FAILED");
    Files.delete(root.resolve("test/b.pyro"));
    assertThat(rounds.take()).isEmpty();
    assertThat(watcher.failingFiles()).isEmpty();
    save("test/a.pyro", "assert false;");

    assertThat(rounds.take()).containsExactly("test/a.pyro FAILED");
  }

  @Test
  void aTestThatWritesItsOwnImportDoesNotRunForEver() throws Exception {
    save("src/made.pyro", "");
    save("tests/a.pyro", "$write_file(\"src/made.pyro\", \"echo 1;\"); import made;");
    start();

    assertThat(rounds.take()).hasSizeLessThan(4);
  }

  @Test
  void aSaveEndsARoundThatHangs() throws Exception {
    save("tests/a.pyro", "$write_file(\"started\", \"\"); $sleep(1000);");
    start();
    while (!Files.exists(root.resolve("started"))) {
      Thread.sleep(20);
    }

    save("tests/a.pyro", "");

    assertThat(rounds.take()).containsExactly("tests/a.pyro FAILED", "tests/a.pyro PASSED");
  }
}
