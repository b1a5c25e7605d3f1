package dev.pyrotest.runner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pyrotest.runner.discovery.PlannedFile;
import dev.pyrotest.runner.discovery.Selection;
import dev.pyrotest.runner.discovery.TestFile;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.RunEvent;
import dev.pyrotest.runner.internal.exec.FileSession;
import dev.pyrotest.runner.internal.worker.WorkerBackend;
import dev.pyrotest.runner.internal.worker.WorkerPool;
import dev.pyrotest.runner.options.RunOptions;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class WorkerDeathTest {
  @TempDir Path root;

  @Test
  void aKilledWorkersTemporaryFoldersAreRemoved() throws Exception {
    Files.writeString(
        root.resolve("a_test.pyro"),
        "test 'x' { $write_file(`where`, t:temp_dir()); $shell(`kill -9 $PPID; sleep 100`); }");
    List<RunEvent> events = new ArrayList<>();

    try (Runner runner = new Runner()) {
      Run run = runner.newRun(RunOptions.of(root, "--isolated-mode"));
      assertThat(run.execute(run.plan(), events::add).counts().failed()).isEqualTo(1);
    }

    assertThat(events.toString()).contains("the worker process was killed by SIGKILL");
    assertThat(Path.of(Files.readString(root.resolve("where")))).isAbsolute().doesNotExist();
  }

  @Test
  void aWorkerThatDiesAfterItsLastTestFailsToClose() throws Exception {
    Path file =
        Files.writeString(
            root.resolve("a_test.pyro"), "$write_file(`pid`, $shell(`echo $PPID`)[1]);");
    RunOptions options = RunOptions.of(root);
    TestFile parsed =
        TestFile.read(new PlannedFile("a_test.pyro", file, Selection.ALL, null), options);

    try (WorkerPool workers = new WorkerPool()) {
      FileSession session =
          new WorkerBackend(workers, options)
              .open(parsed, OutputStream.nullOutputStream(), null, null);
      assertThat(session.load(false).failures()).isEmpty();
      ProcessHandle worker =
          ProcessHandle.of(Long.parseLong(Files.readString(root.resolve("pid")).strip()))
              .orElseThrow();
      assertThat(worker.parent()).contains(ProcessHandle.current());
      worker.destroyForcibly();
      worker.onExit().join();

      assertThat(session.close().failures())
          .singleElement()
          .extracting(Failure::kind)
          .isEqualTo(Failure.Kind.CRASH);
    }
  }
}
