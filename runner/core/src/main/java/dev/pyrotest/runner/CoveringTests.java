package dev.pyrotest.runner;

import dev.pyrotest.coverage.CoverageRun;
import dev.pyrotest.coverage.CoveredLines;
import dev.pyrotest.coverage.SourceResolver;
import dev.pyrotest.pyro.syntax.SyntaxError;
import dev.pyrotest.pyro.system.NativePaths;
import dev.pyrotest.runner.discovery.Selection;
import dev.pyrotest.runner.discovery.TestPlan;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.Progress;
import dev.pyrotest.runner.event.RunEvent;
import dev.pyrotest.runner.event.RunListener;
import dev.pyrotest.runner.event.Status;
import dev.pyrotest.runner.event.StopSignal;
import dev.pyrotest.runner.event.TestResult;
import dev.pyrotest.runner.event.Warning;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.runner.options.Section;
import dev.pyrotest.runner.options.UsageException;
import dev.pyrotest.support.IoErrors;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Picks the tests that reach the lines of {@code --covering}, by the record of each test's lines.
 */
final class CoveringTests {
  private final Runner runner;
  private final RunOptions options;
  private final SourceResolver sources;

  /** The lines that count for the wanted ones, by each file's identity. */
  private final Map<String, BitSet> wanted = new HashMap<>();

  private final Map<String, String> identities = new HashMap<>();

  CoveringTests(Runner runner, RunOptions options) throws UsageException {
    this.runner = runner;
    this.options = options;
    sources = new SourceResolver(options.workingDirectory());
    for (String place : options.all(Option.COVERING)) {
      add(place);
    }
  }

  private void add(String place) throws UsageException {
    String refusal = "cannot use --covering " + place + ": ";
    if (!place.matches("(?s).+:[1-9][0-9]{0,8}")) {
      throw new UsageException(refusal + "it takes FILE:LINE, such as src/calc.pyro:12");
    }
    String name = place.substring(0, place.lastIndexOf(':'));
    int line = Integer.parseInt(place.substring(name.length() + 1));
    try {
      BitSet lines =
          CoverageRun.statementLines(NativePaths.resolve(options.workingDirectory(), name), line);
      if (lines.isEmpty()) {
        throw new UsageException(refusal + "there is no statement on that line");
      }
      wanted.computeIfAbsent(sources.identity(name), file -> new BitSet()).or(lines);
    } catch (IOException e) {
      throw new UsageException(refusal + IoErrors.cause(e));
    } catch (SyntaxError e) {
      throw new UsageException(
          refusal + "line " + e.source().line(e.offset()) + " does not compile: " + e.getMessage());
    }
  }

  /** Runs the plan's files whose record is missing or stale, in silence, and then picks. */
  TestPlan narrow(TestPlan plan, StopSignal stop) throws UsageException {
    RunOptions whole = wholeFilesWithLines();
    Run update = runner.newRun(whole);
    List<String> measured =
        update.measuredFiles().stream()
            .map(file -> sources.identity(NativePaths.text(file)))
            .toList();
    if (whole.has(Option.SOURCE) && !measured.containsAll(wanted.keySet())) {
      // With sources, the lines of other files are not recorded.
      update =
          runner.newRun(
              whole.with(Option.IMPORT_ROOT, whole.importRoots()).with(Option.SOURCE, List.of()));
    }
    return narrow(plan, update, stop);
  }

  private TestPlan narrow(TestPlan plan, Run update, StopSignal stop) {
    Map<String, Set<String>> picked = new HashMap<>();
    List<RunEvent> notes = new ArrayList<>(plan.notes());
    update.execute(
        TestPlan.of(plan.files().stream().map(file -> file.with(Selection.ALL)).toList()),
        new RunListener() {
          @Override
          public void onEvent(RunEvent event) {
            if (event instanceof RunEvent.FileFinished file && reaches(file.covered())) {
              // What runs while a file loads can affect any of its tests.
              picked.put(file.file(), Set.of(file.file()));
            } else if (event instanceof RunEvent.TestFinished test) {
              TestResult result = test.result();
              if (reaches(result.covered()) || isUnknown(result)) {
                picked
                    .computeIfAbsent(test.file(), file -> new HashSet<>())
                    .add(test.test().name());
              } else if (result.status() == Status.ERROR) {
                notes.add(
                    new RunEvent.Warned(
                        new Warning(
                            "this file cannot run, so --covering cannot tell what its tests reach",
                            test.test().location())));
              }
            }
          }

          @Override
          public void onProgress(Progress progress) {
            if (stop.get() != null) {
              update.cancel();
            }
          }
        });
    return new TestPlan(
        plan.only(picked, options).files(), notes, plan.folders(), plan.shard(), plan.mayBeEmpty());
  }

  /** The options without those that leave tests or lines out, or that judge the run. */
  private RunOptions wholeFilesWithLines() {
    RunOptions whole = options.with(Option.AFFECTED, "true").with(Option.COV_PER_TEST, "true");
    for (Option option : Option.values()) {
      boolean picks =
          option.section == Section.CHOOSE
              && option != Option.AFFECTED
              && option != Option.CACHE_DIR;
      if (picks
          || List.of(Section.GATE, Section.BENCH, Section.JVM).contains(option.section)
          || List.of(Option.FAIL_FAST, Option.DEBUG, Option.UPDATE_SNAPSHOTS).contains(option)) {
        whole = whole.with(option, List.of());
      }
    }
    return whole;
  }

  private boolean reaches(@Nullable CoveredLines covered) {
    if (covered == null) {
      return false;
    }
    for (String file : covered.files()) {
      BitSet lines = wanted.get(identities.computeIfAbsent(file, sources::identity));
      if (lines != null && lines.intersects(covered.lines(file))) {
        return true;
      }
    }
    return false;
  }

  /** A test that was not run, or whose counts went down with its process, may reach any line. */
  private static boolean isUnknown(TestResult result) {
    return result.notRun()
        || result.failures().stream().anyMatch(failure -> failure.kind() == Failure.Kind.CRASH);
  }
}
