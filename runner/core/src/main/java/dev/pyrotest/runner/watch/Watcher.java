package dev.pyrotest.runner.watch;

import dev.pyrotest.runner.Run;
import dev.pyrotest.runner.Runner;
import dev.pyrotest.runner.discovery.Discovery;
import dev.pyrotest.runner.discovery.PlannedFile;
import dev.pyrotest.runner.discovery.TestPlan;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.Progress;
import dev.pyrotest.runner.event.RunEvent;
import dev.pyrotest.runner.event.RunListener;
import dev.pyrotest.runner.event.TestResult;
import dev.pyrotest.runner.options.ProjectFile;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.runner.options.UsageException;
import dev.pyrotest.support.IoErrors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Runs all tests, and after each save those files that it can have affected, failures first. */
public final class Watcher {
  private static final long CANCEL_POLL_MILLIS = 100;

  /**
   * A round that has taken this long is cut short by a save, which may be the cure for its hang.
   */
  private static final long PATIENCE_NANOS = 2_000_000_000L;

  /** The host's part. All methods are called on the thread that called {@link #watch}. */
  public interface Round {
    /** Runs the plan, and reports the results. */
    void run(Run run, TestPlan plan);

    /** Tells the user of something that watching survives. */
    void problem(String message);

    /** Says that all is done until the next save. */
    void waiting();
  }

  private final Runner runner;
  private final RunOptions options;
  private final Dependencies dependencies;
  private final Set<String> failing = new TreeSet<>();

  /** Each source's content when it last set off a round. */
  private final Map<Path, Integer> fingerprints = new HashMap<>();

  private volatile boolean cancelled;
  private volatile @Nullable Run running;

  public Watcher(Runner runner, RunOptions options) {
    this.runner = runner;
    this.options = options;
    dependencies = new Dependencies(options.workingDirectory());
  }

  /** From any thread: stops the round that is running, and makes {@link #watch} return. */
  public void cancel() {
    cancelled = true;
    Run run = running;
    if (run != null) {
      run.cancel();
    }
  }

  /** The files whose latest run failed, in whichever round that was. */
  public List<String> failingFiles() {
    return List.copyOf(failing);
  }

  /**
   * Watches until cancelled.
   *
   * @throws UsageException if the first run cannot start
   */
  public void watch(Round round) throws UsageException {
    try (FolderWatch folders = new FolderWatch(round::problem)) {
      TestPlan plan = scan(folders);
      Set<Path> changed = run(round, folders, plan);
      boolean announce = true;
      while (!cancelled) {
        if (changed.isEmpty()) {
          if (announce) {
            round.waiting();
          }
          announce = false;
          changed = folders.changes(CANCEL_POLL_MILLIS);
          continue;
        }
        Set<Path> affected = dependencies.affectedBy(changed);
        if (changed.contains(
            Dependencies.real(options.workingDirectory()).resolve(ProjectFile.DEFAULT_NAME))) {
          round.problem(
              ProjectFile.DEFAULT_NAME + " has changed; start again for that to take effect");
        }
        if (affected.isEmpty() && changed.stream().noneMatch(Watcher::mayChangeThePlan)) {
          changed = Set.of();
          continue;
        }
        changed.stream().filter(Dependencies::isPyro).forEach(this::isNewContent);
        changed = Set.of();
        try {
          plan = scan(folders);
        } catch (UsageException e) {
          round.problem(String.valueOf(e.getMessage()));
          affected.forEach(dependencies::forget);
          continue;
        }
        announce |= forgetAllBut(plan);
        List<PlannedFile> due = due(plan, affected);
        if (!due.isEmpty()) {
          changed = run(round, folders, TestPlan.of(due));
          announce = true;
        }
      }
    } catch (IOException e) {
      throw new UsageException("cannot watch for changes: " + IoErrors.cause(e));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static boolean mayChangeThePlan(Path path) {
    return Dependencies.isPyro(path) || path.endsWith(".pyro_test") || Files.isDirectory(path);
  }

  /** Scans until no folder is new, since one may have been filled before it was watched. */
  private TestPlan scan(FolderWatch folders) throws UsageException {
    while (true) {
      TestPlan plan = Discovery.plan(options);
      boolean grown = folders.add(Dependencies.real(options.workingDirectory()));
      for (Path folder : plan.folders()) {
        grown |= folders.add(folder);
      }
      if (!grown) {
        return plan;
      }
    }
  }

  private boolean forgetAllBut(TestPlan plan) {
    Set<Path> paths = new HashSet<>();
    Set<String> names = new HashSet<>();
    for (PlannedFile file : plan.files()) {
      paths.add(file.path());
      names.add(file.name());
    }
    failing.retainAll(names);
    return dependencies.retain(paths);
  }

  private List<PlannedFile> due(TestPlan plan, Set<Path> affected) {
    List<PlannedFile> due = new ArrayList<>();
    for (PlannedFile file : plan.files()) {
      if (affected.contains(file.path()) || !dependencies.knows(file.path())) {
        due.add(file);
      }
    }
    due.sort(Comparator.comparing(file -> !failing.contains(file.name())));
    return due;
  }

  /** Runs one round, and returns the sources that were saved meanwhile. */
  private Set<Path> run(Round round, FolderWatch folders, TestPlan plan)
      throws InterruptedException, UsageException {
    Run run = runner.newRun(options);
    Observer observer = new Observer(run, folders);
    Map<Path, Set<Path>> used = new ConcurrentHashMap<>();
    running = run.observe(observer, used);
    if (cancelled) {
      return Set.of();
    }
    long startMillis = System.currentTimeMillis();
    round.run(run, plan);
    for (PlannedFile file : plan.files()) {
      boolean failed = observer.failed.contains(file.name());
      boolean cutShort = observer.cutShort.contains(file.name());
      dependencies.record(
          file.path(), used.getOrDefault(file.path(), Set.of()), !failed && !cutShort);
      if (failed) {
        failing.add(file.name());
      } else if (!cutShort) {
        failing.remove(file.name());
      }
      if (cutShort && observer.superseded) {
        observer.saved.add(Dependencies.real(file.path()));
      }
    }
    watchDependencies(folders, startMillis, observer);
    observer.collectSaves();
    return observer.saved;
  }

  private void watchDependencies(FolderWatch folders, long startMillis, Observer observer) {
    Map<Path, Boolean> newlyWatched = new HashMap<>();
    for (Path path : dependencies.all()) {
      Path folder = path.getParent();
      boolean unseen = folder != null && newlyWatched.computeIfAbsent(folder, folders::add);
      if (unseen && path.toFile().lastModified() >= startMillis) {
        observer.noteChange(path);
      }
    }
  }

  private boolean isNewContent(Path path) {
    int fingerprint;
    try {
      fingerprint = Files.isRegularFile(path) ? Arrays.hashCode(Files.readAllBytes(path)) : 0;
    } catch (IOException e) {
      fingerprint = 0;
    }
    Integer before = fingerprints.put(path, fingerprint);
    return before == null || before != fingerprint;
  }

  /** Follows a round: which files fail, and what is saved while it runs. */
  private final class Observer implements RunListener {
    final Set<String> failed = new HashSet<>();
    final Set<String> cutShort = new HashSet<>();
    final Set<Path> saved = new HashSet<>();
    boolean superseded;

    private final Run run;
    private final FolderWatch folders;
    private long endMillis = Long.MAX_VALUE;

    Observer(Run run, FolderWatch folders) {
      this.run = run;
      this.folders = folders;
    }

    @Override
    public void onEvent(RunEvent event) {
      if (event instanceof RunEvent.TestFinished finished) {
        TestResult result = finished.result();
        if (result.status().isFailure()) {
          failed.add(result.test().file());
        }
        if (result.notRun()
            || result.failures().stream().anyMatch(f -> f.kind() == Failure.Kind.INTERRUPTED)) {
          cutShort.add(result.test().file());
        }
      } else if (event instanceof RunEvent.RunFinished) {
        endMillis = System.currentTimeMillis();
      }
    }

    @Override
    public void onProgress(Progress progress) {
      try {
        collectSaves();
      } catch (InterruptedException e) {
        cancel();
      }
      if (progress.nanos() > PATIENCE_NANOS
          && saved.stream().anyMatch(path -> Dependencies.isPyro(path) && Files.exists(path))) {
        superseded = true;
        run.cancel();
      }
    }

    void collectSaves() throws InterruptedException {
      folders.changes(endMillis == Long.MAX_VALUE ? 0 : 2).forEach(this::noteChange);
    }

    /** Tests write files too. So that they cannot set themselves off for ever, only news counts. */
    void noteChange(Path path) {
      boolean afterTheTests = path.toFile().lastModified() > endMillis;
      if ((mayChangeThePlan(path) && isNewContent(path)) || afterTheTests) {
        saved.add(path);
      }
    }
  }
}
