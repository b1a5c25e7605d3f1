package dev.pyrotest.runner.watch;

import dev.pyrotest.pyro.system.NativePaths;
import dev.pyrotest.runner.Run;
import dev.pyrotest.runner.Runner;
import dev.pyrotest.runner.discovery.PlannedFile;
import dev.pyrotest.runner.discovery.TestPlan;
import dev.pyrotest.runner.event.Progress;
import dev.pyrotest.runner.event.RunEvent;
import dev.pyrotest.runner.event.RunListener;
import dev.pyrotest.runner.internal.affected.Input;
import dev.pyrotest.runner.internal.affected.InputStates;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.ProjectFile;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.runner.options.UsageException;
import dev.pyrotest.support.IoErrors;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Runs the tests, and runs the affected ones again whenever an input changes. The system's events
 * only say when to look: what counts is whether an input differs from what the tests used.
 */
public final class Watcher {
  private static final long POLL_MILLIS = 50;

  /**
   * A round that has taken this long is cut short by a save, which may be the cure for its hang.
   */
  private static final long LONG_ROUND_NANOS = 2_000_000_000L;

  /** File systems round time stamps down by up to this much. */
  private static final long STAMP_MILLIS = 2000;

  /**
   * An input that changes during this many rounds in a row is taken to be the tests' own work. The
   * first is for data that a test's command may write, and the second for all else.
   */
  private static final int ROUNDS_IF_LIKELY = 2;

  private static final int ROUNDS_OTHERWISE = 5;

  /** The host's part. All methods are called on the thread that called {@link #watch}. */
  public interface Host {
    /**
     * Executes the plan, and reports the results.
     *
     * @param changes what set the round off, such as "src/a.pyro changed"; none for the first round
     *     and one that was asked for
     */
    void run(Run run, TestPlan plan, List<String> changes);

    /** Tells the user of something that watching survives. */
    void problem(String message);

    /** Says that all is done until the next save. */
    void waiting(List<String> failingFiles);
  }

  /** A run that is ready to start, and the files whose coming and going changes its reports. */
  private record Round(Run run, TestPlan plan, List<Path> suite) {}

  private final Runner runner;
  private final RunOptions options;
  private final RunOptions affectedOnly;
  private final Host host;
  private final InputStates states;
  private final Set<String> failing = new TreeSet<>();
  private final AtomicReference<@Nullable RunOptions> request = new AtomicReference<>();

  /** For each input, during how many rounds in a row it has changed. */
  private Map<Input, Integer> streaks = Map.of();

  private volatile boolean cancelled;
  private volatile @Nullable Run running;

  /** The options must have {@code --watch}. */
  public Watcher(Runner runner, RunOptions options, Host host) {
    this.runner = runner;
    this.options = options;
    this.host = host;
    affectedOnly = options.with(Option.AFFECTED, "true");
    states = new InputStates(options);
  }

  /** From any thread: stops the round that is running, and makes {@link #watch} return. */
  public void cancel() {
    cancelled = true;
    Run run = running;
    if (run != null) {
      run.cancel();
    }
  }

  /**
   * From any thread: starts a round, in place of one that is running.
   *
   * @param all whether it runs every file, or only those that failed or are affected
   * @param switches options to turn on for this round
   */
  public void rerun(boolean all, Option... switches) {
    RunOptions wanted = options.with(Option.AFFECTED, String.valueOf(!all));
    for (Option option : switches) {
      wanted = wanted.with(option, "true");
    }
    // The order keeps this from stopping the very round that it asks for.
    Run run = running;
    request.set(wanted);
    if (run != null) {
      run.cancel();
    }
  }

  /**
   * Watches until cancelled.
   *
   * @throws UsageException if the first run cannot start
   */
  public void watch() throws UsageException {
    try (FolderWatch folders = new FolderWatch(host::problem)) {
      Round round = prepare(options, folders);
      List<String> changes = new ArrayList<>();
      while (round != null) {
        WatchedInputs watched = execute(round, changes);
        changes = new ArrayList<>();
        round = awaitRound(watched, folders, changes);
      }
    } catch (IOException e) {
      throw new UsageException("cannot watch for changes: " + IoErrors.cause(e));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Scans until no folder is new, since one may have been filled before it was watched. */
  private Round prepare(RunOptions wanted, FolderWatch folders) throws UsageException {
    while (true) {
      Run run = runner.newRun(wanted);
      TestPlan plan = run.plan();
      List<Path> suite = new ArrayList<>(run.measuredFiles());
      List<Path> places = new ArrayList<>(plan.folders());
      places.add(options.workingDirectory());
      for (String root : options.importRoots()) {
        places.add(NativePaths.resolve(options.workingDirectory(), root));
      }
      plan.files().forEach(file -> suite.add(file.path()));
      suite.forEach(file -> places.add(file.getParent()));
      if (!folders.addAll(places)) {
        List<PlannedFile> files = new ArrayList<>(plan.files());
        files.sort(Comparator.comparing(file -> !failing.contains(file.name())));
        return new Round(run, plan.with(files), suite);
      }
    }
  }

  private WatchedInputs execute(Round round, List<String> changes) {
    WatchedInputs watched = new WatchedInputs(states, round.suite());
    Run run = round.run();
    long startMillis = System.currentTimeMillis() - STAMP_MILLIS;
    failing.clear();
    run.observe(
        new RunListener() {
          @Override
          public void onEvent(RunEvent event) {
            if (event instanceof RunEvent.TestFinished test && test.result().status().isFailure()) {
              failing.add(test.file());
            }
          }

          @Override
          public void onProgress(Progress progress) {
            if (progress.nanos() > LONG_ROUND_NANOS) {
              watched.add(run.inputs());
              // A round must get to its end before a change is put down to the tests.
              if (watched.hasNewerSource(
                  startMillis, input -> streaks.getOrDefault(input, 0) + 1 < ROUNDS_OTHERWISE)) {
                run.cancel();
              }
            }
          }
        });
    running = run;
    if (cancelled) {
      run.cancel();
    }
    host.run(run, round.plan(), changes);
    running = null;
    watched.add(run.inputs());
    return watched;
  }

  /** Returns the next round, having added its causes to {@code causes}, or null if cancelled. */
  private @Nullable Round awaitRound(
      WatchedInputs watched, FolderWatch folders, List<String> causes) throws InterruptedException {
    long endMillis = System.currentTimeMillis();
    Set<Path> paths = watched.paths();
    folders.follow(paths);
    Set<Path> events = new HashSet<>();
    for (boolean first = true; !cancelled; first = false) {
      RunOptions asked = request.getAndSet(null);
      if (first || asked != null || !events.isEmpty()) {
        try {
          Round round = prepare(asked == null ? affectedOnly : asked, folders);
          Map<Input, String> changes = watched.update(round.suite());
          if (first) {
            dropOwnChanges(changes, watched);
          }
          causes.addAll(new LinkedHashSet<>(changes.values()));
          if (causes.isEmpty() && watched.hasUnseen()) {
            addSavedSources(events, endMillis, causes);
          }
          if (asked != null || !causes.isEmpty()) {
            return round;
          }
        } catch (UsageException e) {
          host.problem(String.valueOf(e.getMessage()));
        }
        folders.follow(paths);
      }
      if (first) {
        streaks = Map.of();
        host.waiting(List.copyOf(failing));
      }
      events = folders.changes(POLL_MILLIS);
      if (events.stream().anyMatch(path -> path.endsWith(ProjectFile.DEFAULT_NAME))) {
        host.problem(
            ProjectFile.DEFAULT_NAME + " has changed; start again for that to take effect");
      }
    }
    return null;
  }

  /** Of the changes made during a round, drops those by which tests would set themselves off. */
  private void dropOwnChanges(Map<Input, String> changes, WatchedInputs watched) {
    Map<Input, Integer> before = streaks;
    streaks = new HashMap<>();
    for (Input input : List.copyOf(changes.keySet())) {
      // Test files with ever new names count as one input, the listing of their folder.
      boolean isNew = watched.isNewInSuite(input);
      Input counted =
          isNew
              ? states.input(
                  Input.Kind.LISTING, Objects.requireNonNull(states.path(input).getParent()))
              : input;
      int streak = before.getOrDefault(counted, 0) + 1;
      streaks.put(counted, streak);
      boolean likely = watched.mayBeChangedByTests(input) && !input.name().endsWith(".pyro");
      if (!isNew && watched.isWrittenByTests(input)) {
        changes.remove(input);
      } else if (streak >= (likely ? ROUNDS_IF_LIKELY : ROUNDS_OTHERWISE)) {
        host.problem(
            changes.remove(input)
                + " during each of the last "
                + streak
                + " rounds. A test probably does that, so no new round starts for it");
      }
    }
  }

  /** Any Pyro file may be one that a command or the user's own pyro reads. */
  private void addSavedSources(Set<Path> events, long sinceMillis, List<String> causes) {
    for (Path path : events) {
      if (path.toString().endsWith(".pyro") && path.toFile().lastModified() > sinceMillis) {
        causes.add(states.input(Input.Kind.CONTENT, path).name() + " was saved");
      }
    }
  }
}
