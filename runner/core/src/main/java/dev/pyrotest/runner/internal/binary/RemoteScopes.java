package dev.pyrotest.runner.internal.binary;

import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.system.NativePaths;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.internal.testing.Judgement;
import dev.pyrotest.runner.internal.testing.Ledger;
import dev.pyrotest.runner.internal.testing.SubtestListener;
import dev.pyrotest.runner.internal.testing.examples.StoredExamples;
import dev.pyrotest.runner.internal.testing.explain.Failures;
import dev.pyrotest.support.TempFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The records of the scopes that one step opens in another process: its test, subtests and trials.
 */
final class RemoteScopes {
  private enum Kind {
    /** The step itself, or a subtest with a result of its own. */
    REPORTED,
    /** A subtest in a trial or benchmark, whose failures become its parent's. */
    MERGED,
    TRIAL
  }

  private static final class Scope {
    final Kind kind;
    final Ledger ledger;
    final String shortName;
    final long assertionsBefore;
    final List<Path> tempDirs = new ArrayList<>();
    long subtestAssertions;
    boolean seeded;

    Scope(Kind kind, Ledger ledger, String shortName, long assertionsBefore) {
      this.kind = kind;
      this.ledger = ledger;
      this.shortName = shortName;
      this.assertionsBefore = assertionsBefore;
    }
  }

  /** What all the steps of a process share. */
  record Setting(
      RemoteFailures failures,
      Path folder,
      long seed,
      String seedPrefix,
      StoredExamples examples) {}

  private final Setting setting;
  private final RemoteFailures failures;
  private final @Nullable SubtestListener subtests;
  private final List<Scope> open = new ArrayList<>();
  private final List<List<Failure>> failedTrials = new ArrayList<>();
  private long assertions;
  private boolean interrupted;
  private boolean outOfMemory;

  /**
   * Starts a step.
   *
   * @param subtests null where they are not reported
   * @param assertions how many the process has made so far
   * @param seeded whether the top level has drawn random values
   */
  RemoteScopes(
      Setting setting,
      Ledger ledger,
      @Nullable SubtestListener subtests,
      long assertions,
      boolean seeded) {
    this.setting = setting;
    this.failures = setting.failures();
    this.subtests = subtests;
    this.assertions = assertions;
    push(Kind.REPORTED, ledger, "").seeded = seeded;
  }

  boolean isSeeded() {
    return open.get(0).seeded;
  }

  private Scope current() {
    return open.get(open.size() - 1);
  }

  private Scope push(Kind kind, Ledger ledger, String shortName) {
    Scope scope = new Scope(kind, ledger, shortName, assertions);
    open.add(scope);
    return scope;
  }

  /** Acts on a message of {@code pyrotest::_host}. */
  void serve(PyroMessage message, PyroProcess process) throws IOException {
    assertions = message.number();
    String site = message.textOrNull();
    Ledger ledger = current().ledger;
    Location place = ledger.location();
    switch (message.kind()) {
      case "fail" -> ledger.fail(failures.checked(message, site, place));
      case "stop" -> {}
      case "skip" -> ledger.skip(message.text());
      case "private" -> usedPrivate(message.text());
      case "exit" -> ledger.fail(failures.exited(message.number(), message.textOrNull(), place));
      case "returned" -> ledger.returned(message.textOrNull());
      case "expects" -> process.answer(expects(message.text()));
      case "panicked" -> panicked(message.flag(), failures.panicked(message, site, place));
      case "operand" -> failures.addOperand(message.number(), message.text());
      case "sides" -> process.answer(failures.sides(message.number()));
      case "asserted" -> panicked(message.flag(), failures.asserted(message, place));
      case "subtest" -> process.answer(openSubtest(message.text(), failures.locate(site, place)));
      case "trial" ->
          push(Kind.TRIAL, new Ledger(ledger.name(), failures.locate(site, place), null), "");
      case "close" -> process.answer(close());
      case "adopt" -> ledger.adopt(failedTrials.get((int) message.number()), message.text());
      case "note" -> ledger.note(message.text());
      case "caller" -> process.answer(failures.caller(site));
      case "recall" -> process.answer(setting.examples().recall(ledger.name(), message.number()));
      case "remember" ->
          setting.examples().remember(ledger.name(), message.number(), message.textOrNull());
      case "temp_dir" -> process.answer(tempDir(open.get((int) message.number())));
      case "seed" -> process.answer(seed());
      default -> throw new IllegalStateException("unknown message from pyro: " + message.kind());
    }
  }

  /** The test goes on, so it can still fail. If it does not, it counts as skipped. */
  private void usedPrivate(String member) {
    int index = open.size() - 1;
    while (open.get(index).kind != Kind.REPORTED) {
      index--;
    }
    open.get(index)
        .ledger
        .skip(
            "on your own pyro, a test block cannot reach the private member '"
                + member
                + "'; with a copy in its place, nothing failed");
  }

  /**
   * Pyro raises a lack of memory as a panic, but a bare {@code must_panic} does not mean that one.
   */
  private boolean expects(String panic) {
    Ledger ledger = current().ledger;
    boolean lacksMemory = panic.contains("out of memory");
    boolean expected = ledger.expects(panic) && !(lacksMemory && ledger.expects(""));
    outOfMemory |= lacksMemory && !expected;
    return expected;
  }

  /** If so, the globals may hold the memory, and only a new process gives it back. */
  boolean ranOutOfMemory() {
    return outOfMemory;
  }

  private void panicked(boolean inBody, Failure failure) {
    if (inBody) {
      current().ledger.panicked(failure);
    } else {
      current().ledger.fail(Failures.noted(failure, "in a cleanup"));
    }
  }

  /** Returns whether the subtest has a result of its own. */
  private boolean openSubtest(String name, Location call) {
    Scope parent = current();
    Ledger ledger = new Ledger(parent.ledger.nameSubtest(name), call, null);
    if (subtests == null || parent.kind != Kind.REPORTED) {
      push(Kind.MERGED, ledger, name);
      return false;
    }
    push(Kind.REPORTED, ledger, name).seeded = parent.seeded;
    subtests.started(ledger.name(), call);
    return true;
  }

  /** Returns what {@code subtest} or {@code trial} is to return. */
  private @Nullable Object close() {
    Scope scope = current();
    Judgement judgement = pop();
    Scope parent = current();
    boolean passed = judgement.failures().isEmpty();
    parent.seeded |= scope.seeded && scope.kind != Kind.REPORTED;
    if (scope.kind == Kind.TRIAL) {
      return passed ? judgement.skipReason() : keep(judgement.failures());
    } else if (scope.kind == Kind.MERGED) {
      parent.ledger.adopt(judgement.failures(), "in the subtest '" + scope.shortName + "'");
    } else {
      report(scope, judgement);
      if (!passed && !interrupted) {
        parent.ledger.subtestFailed(scope.ledger.name(), scope.ledger.location());
      }
    }
    return passed;
  }

  private void report(Scope subtest, Judgement judgement) {
    current().subtestAssertions += assertions - subtest.assertionsBefore;
    Objects.requireNonNull(subtests).finished(judgement);
  }

  private Object keep(List<Failure> found) {
    failedTrials.add(found);
    return failedTrials.size() - 1;
  }

  private Judgement pop() {
    Scope scope = open.remove(open.size() - 1);
    scope.tempDirs.forEach(TempFolders::delete);
    boolean namesSeed = scope.seeded && scope.kind == Kind.REPORTED;
    return scope.ledger.judge(
        assertions - scope.assertionsBefore - scope.subtestAssertions,
        namesSeed ? setting.seed() : null);
  }

  private String tempDir(Scope scope) throws IOException {
    Path directory = Files.createTempDirectory(setting.folder(), "pyrotest-");
    scope.tempDirs.add(directory);
    return NativePaths.text(directory);
  }

  private long seed() {
    current().seeded = true;
    return Str.of(setting.seedPrefix() + current().ledger.name()).hash();
  }

  /** The process has noticed an interrupt, which fails every scope that is open. */
  void interrupted(PyroMessage message, Failure.Kind kind, String reason) {
    assertions = message.number();
    interrupted = true;
    String site = message.textOrNull();
    for (Scope scope : open) {
      scope.ledger.fail(failures.stopped(kind, reason, site, scope.ledger.location()));
    }
  }

  /** Ends a step that ran to its end, by when the process had made {@code total} assertions. */
  Judgement finish(long total) {
    assertions = total;
    return pop();
  }

  /** Ends a step that has lost its process. Every open subtest fails with it. */
  Judgement abort(Failure.Kind kind, String message) {
    while (true) {
      Scope scope = current();
      scope.ledger.fail(Failure.of(kind, message, scope.ledger.location()));
      Judgement judgement = pop();
      if (open.isEmpty()) {
        return judgement;
      } else if (scope.kind == Kind.REPORTED) {
        report(scope, judgement);
      } else {
        current().seeded |= scope.seeded;
      }
    }
  }
}
