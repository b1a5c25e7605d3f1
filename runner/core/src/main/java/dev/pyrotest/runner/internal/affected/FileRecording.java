package dev.pyrotest.runner.internal.affected;

import dev.pyrotest.coverage.CoverageRun;
import dev.pyrotest.runner.discovery.FileSlips;
import dev.pyrotest.runner.discovery.TestFile;
import dev.pyrotest.runner.event.Counts;
import dev.pyrotest.runner.event.FileRecord;
import dev.pyrotest.runner.event.RunEvent;
import dev.pyrotest.runner.event.RunListener;
import dev.pyrotest.runner.event.TestResult;
import dev.pyrotest.runner.event.Warning;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Follows one file as it runs, and stores what it used and what it came to. */
public final class FileRecording implements RunListener {
  private final String reason;
  private final InputRecorder inputs;
  private final @Nullable CoverageRun counts;
  private final Consumer<StoredFile> store;
  private final List<TestResult> results = new ArrayList<>();
  private final List<Warning> warnings = new ArrayList<>();
  private boolean whole;

  FileRecording(
      String reason,
      InputRecorder inputs,
      @Nullable CoverageRun counts,
      Consumer<StoredFile> store) {
    this.reason = reason;
    this.inputs = inputs;
    this.counts = counts;
    this.store = store;
  }

  /** Why the file runs, or empty if every file does. */
  public String reason() {
    return reason;
  }

  public InputRecorder inputs() {
    return inputs;
  }

  /** Where the file's counts go, on their way to the run's; null without coverage. */
  public @Nullable CoverageRun counts() {
    return counts;
  }

  /** Notes whether all of the file's tests are selected. */
  public void parsed(TestFile file) {
    if (FileSlips.dependOnOtherFiles(file)) {
      inputs.unseen(
          "has a function named almost like a test, which is a slip unless another file uses it");
    }
    whole =
        file.planned().selection().isAll()
            && file.tests().size() == file.declarations().tests().size();
  }

  @Override
  public void onEvent(RunEvent event) {
    if (event instanceof RunEvent.TestFinished finished) {
      results.add(finished.result());
    } else if (event instanceof RunEvent.Warned warned) {
      warnings.add(warned.warning());
    } else if (event instanceof RunEvent.FileFinished end && ranAnything()) {
      inputs.finish();
      String whyRun = whyRunAgain();
      boolean reusable = whyRun == null;
      store.accept(
          new StoredFile(
              inputs.inputs(),
              whyRun,
              new FileRecord(end, 0, reusable ? results : List.of(), List.of()),
              warnings,
              reusable && counts != null ? Base64.getEncoder().encodeToString(counts.save()) : ""));
    }
  }

  /** A file that a filter or a stop left out keeps its earlier record. */
  private boolean ranAnything() {
    for (TestResult result : results) {
      if (!result.notRun()) {
        return true;
      }
    }
    return false;
  }

  private @Nullable String whyRunAgain() {
    Counts all = Counts.NONE;
    for (TestResult result : results) {
      all = all.plus(result);
    }
    if (all.failed() + all.errors() > 0) {
      return AffectedFiles.FAILED;
    } else if (all.flaky() > 0) {
      return "it was flaky last time";
    }
    return whole && all.notRun() == 0 ? null : "it was only partly run last time";
  }
}
