package dev.pyrotest.runner.internal.affected;

import dev.pyrotest.coverage.CoverageRun;
import dev.pyrotest.pyro.runtime.PathUse;
import dev.pyrotest.runner.discovery.LastFailures;
import dev.pyrotest.runner.discovery.PlannedFile;
import dev.pyrotest.runner.discovery.TestFile;
import dev.pyrotest.runner.event.FileRecord;
import dev.pyrotest.runner.event.RunEvent;
import dev.pyrotest.runner.event.RunListener;
import dev.pyrotest.runner.event.TestCase;
import dev.pyrotest.runner.event.TestResult;
import dev.pyrotest.runner.event.Warning;
import dev.pyrotest.runner.internal.testing.SnapshotFile;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides for each file of one run whether its stored results still hold. That is decided only when
 * the file's turn comes, so that it sees what earlier files have written. Safe for any thread.
 */
public final class AffectedFiles {
  static final String FAILED = "it failed last time";

  private final RunOptions options;
  private final ResultStore store;
  private final @Nullable CoverageRun coverage;
  private final List<PlannedFile> files;
  private final InputStates states;
  private final LastFailures failures;

  /** The inputs that are the same for every file. */
  private final Map<Input, String> common = new LinkedHashMap<>();

  /** Most inputs are shared by many files. A file that runs may change any, and so empties this. */
  private volatile Map<Input, String> looked = new ConcurrentHashMap<>();

  private final Queue<Supplier<Map<Input, String>>> used = new ConcurrentLinkedQueue<>();

  /** Normalised paths, but with a last "." for a folder that is listed. */
  private @Nullable Set<Path> readByTests;

  /** Counts go to {@code coverage}, unless that is null. */
  public AffectedFiles(
      RunOptions options,
      ResultStore store,
      @Nullable CoverageRun coverage,
      List<PlannedFile> files) {
    this.options = options;
    this.store = store;
    this.coverage = coverage;
    this.files = files;
    states = new InputStates(options);
    failures = new LastFailures(options);
    for (Input.Kind kind : List.of(Input.Kind.VERSION, Input.Kind.OPTIONS)) {
      common.put(new Input(kind, ""), states.of(new Input(kind, "")));
    }
  }

  /** Whether a run with these options keeps a record. */
  public static boolean areRecorded(RunOptions options) {
    return options.has(Option.WATCH)
        || ((areReused(options) || options.has(Option.CACHE_DIR)) && runsTests(options));
  }

  private static boolean areReused(RunOptions options) {
    // An --affected that was turned off asks for every file to run, and for a new record.
    return options.all(Option.AFFECTED).isEmpty()
        ? options.has(Option.CACHE_DIR)
        : options.has(Option.AFFECTED);
  }

  private static boolean runsTests(RunOptions options) {
    return !options.has(Option.LIST) && !options.has(Option.COMPILE_ONLY);
  }

  /**
   * Sends a file's stored events to {@code events} and returns null, or else returns what is to
   * follow the file's run.
   */
  public @Nullable FileRecording replayOrRecord(
      PlannedFile file, boolean mayReplay, RunListener events) {
    String reason = "";
    if (mayReplay && areReused(options) && runsTests(options)) {
      StoredFile stored = store.get(key(file));
      reason = stored == null ? "there is no record of it" : whyRun(file, stored);
      if (reason == null) {
        replay(Objects.requireNonNull(stored), events);
        return null;
      }
    }
    InputRecorder inputs = new InputRecorder(states);
    common.forEach(inputs::put);
    inputs.pathUsed(file.path(), PathUse.READ);
    // Even a file that takes no snapshot is warned of obsolete ones.
    Path snapshots = SnapshotFile.of(file.path());
    inputs.pathUsed(snapshots, PathUse.READ);
    if (options.has(Option.UPDATE_SNAPSHOTS)) {
      inputs.look(states.input(Input.Kind.WRITABLE, snapshots));
    }
    // The folder that the file really lies in is an import root.
    inputs.look(states.input(Input.Kind.PLACE, file.path()));
    used.add(inputs::inputs);
    return new FileRecording(
        reason,
        inputs,
        coverage == null ? null : coverage.newPart(),
        stored -> {
          looked = new ConcurrentHashMap<>();
          store.put(key(file), stored);
        });
  }

  /** Runs with and without coverage keep a record each, so that they can take turns. */
  private String key(PlannedFile file) {
    String kind =
        options.has(Option.COV_PER_TEST) ? "lines " : coverage != null ? "coverage " : "plain ";
    return kind + file.name();
  }

  private @Nullable String whyRun(PlannedFile file, StoredFile stored) {
    if (stored.whyRun() != null) {
      return stored.whyRun();
    } else if (failures.includeAnyOf(file.name(), stored.record().results())) {
      return FAILED;
    } else if (!file.selection().isAll() || file.problem() != null) {
      return "only part of it is selected";
    } else if (options.runsBenchmarks() || options.has(Option.FUZZ)) {
      return "benchmarks and fuzzing always run";
    }
    Map<Input, String> seen = looked;
    for (Map.Entry<Input, String> entry : stored.inputs().entrySet()) {
      Input input = entry.getKey();
      boolean output = input.kind() == Input.Kind.OUTPUT || input.kind() == Input.Kind.APPENDED;
      if (output && !isReadByTests(states.path(input).normalize())) {
        continue;
      }
      String now = common.containsKey(input) ? common.get(input) : seen.get(input);
      if (now == null) {
        now = states.of(input);
        seen.put(input, now);
      }
      if (!now.equals(entry.getValue())) {
        return input.describe(entry.getValue(), now);
      }
    }
    return isStillSound(file, stored) ? null : "the files that import it changed";
  }

  /**
   * A helper with nearly a test's name is an error unless another file, which is no input, calls
   * it.
   */
  private boolean isStillSound(PlannedFile file, StoredFile stored) {
    TestResult first = stored.record().results().get(0);
    if (first.test().kind() != TestCase.Kind.FILE || first.assertions() > 0) {
      return true;
    }
    return TestFile.read(file, options).problems().isEmpty();
  }

  /** Whether some test file, when it last ran, read this file or listed its folder. */
  private synchronized boolean isReadByTests(Path output) {
    if (readByTests == null) {
      readByTests = new HashSet<>();
      for (PlannedFile file : files) {
        StoredFile stored = store.get(key(file));
        for (Input input : stored == null ? Set.<Input>of() : stored.inputs().keySet()) {
          if (input.kind().isRead()) {
            Path path = states.path(input).normalize();
            readByTests.add(input.kind() == Input.Kind.LISTING ? path.resolve(".") : path);
          }
        }
      }
    }
    return readByTests.contains(output) || readByTests.contains(output.resolveSibling("."));
  }

  private void replay(StoredFile stored, RunListener events) {
    if (coverage != null) {
      try {
        coverage.addSaved(Base64.getDecoder().decode(stored.counts()));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    used.add(stored::inputs);
    for (Warning warning : stored.warnings()) {
      events.onEvent(new RunEvent.Warned(warning));
    }
    FileRecord record = stored.record();
    new FileRecord(record.end(), 0, cached(record.results()), List.of()).replay(events);
  }

  private static List<TestResult> cached(List<TestResult> results) {
    List<TestResult> marked = new ArrayList<>();
    for (TestResult result : results) {
      marked.add(result.copy().cached(true).subtests(cached(result.subtests())).build());
    }
    return marked;
  }

  /** What the files have used so far. An input that two of them found different is unsteady. */
  public Map<Input, String> inputs() {
    Map<Input, String> all = new LinkedHashMap<>();
    for (Supplier<Map<Input, String>> ofFile : used) {
      ofFile.get().forEach((input, state) -> all.merge(input, state, Input::join));
    }
    return all;
  }
}
