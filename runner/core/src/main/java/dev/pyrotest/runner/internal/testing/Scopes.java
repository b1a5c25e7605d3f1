package dev.pyrotest.runner.internal.testing;

import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.Trace;
import dev.pyrotest.runner.declaration.AttributeKind;
import dev.pyrotest.runner.declaration.Declaration;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.event.Warning;
import dev.pyrotest.runner.internal.testing.TestScope.Kind;
import dev.pyrotest.runner.internal.testing.explain.Failures;
import dev.pyrotest.runner.internal.testing.lint.IdleChecks;
import dev.pyrotest.support.TempFolders;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the record of a file's running scopes, and judges them. It runs no code and knows no
 * interpreter, so every back end comes to the same outcome in the same words.
 */
public final class Scopes {
  private static final Declaration TOP_LEVEL =
      Declaration.plain(Declaration.Kind.FUNCTION, "", 1, 1);

  final TestContext file;

  /** How many assertions the file has made. The back end keeps this up to date. */
  public long assertions;

  private final Map<String, Declaration> declared = new HashMap<>();
  private final List<TestScope> open = new ArrayList<>();
  private final List<List<Failure>> failedTrials = new ArrayList<>();

  /** How often the attempt has asked for each full name of a subtest. */
  private final Map<String, Integer> subtestNames = new HashMap<>();

  private Declaration test = TOP_LEVEL;
  private @Nullable SubtestListener listener;
  private Findings findings = new Findings();
  private boolean settingUp;
  private boolean topLevelSeeded;

  public Scopes(TestContext file) {
    this.file = file;
    for (List<Declaration> group :
        List.of(file.declarations().tests(), file.declarations().benchmarks())) {
      for (Declaration each : group) {
        declared.put(each.name(), each);
      }
    }
  }

  public boolean declares(String name) {
    return declared.containsKey(name);
  }

  /** Adds a test that was not known before the top level ran. */
  public void declare(Declaration late) {
    declared.put(late.name(), late);
  }

  /**
   * Starts an attempt of the test or benchmark of this name, or of the top level if it is empty.
   *
   * @param subtests null if they are not reported
   */
  public Declaration begin(String name, @Nullable SubtestListener subtests) {
    test =
        name.isEmpty()
            ? TOP_LEVEL
            : declared.getOrDefault(name, Declaration.plain(Declaration.Kind.FUNCTION, name, 1, 1));
    listener = subtests;
    settingUp = false;
    failedTrials.clear();
    subtestNames.clear();
    TestScope scope = push(Kind.REPORTED, name, file.at(test.line()));
    findings = scope.findings;
    scope.seeded = topLevelSeeded;
    scope.whole = !leadsToAPick(name);
    return test;
  }

  public Findings findings() {
    return findings;
  }

  public Declaration test() {
    return test;
  }

  TestScope current() {
    if (open.isEmpty()) {
      throw new Panic("pyrotest's modules can only be used while a test file runs");
    }
    return open.get(open.size() - 1);
  }

  /** The place to report if a trace has no line of the user's. */
  public Location place() {
    return current().location;
  }

  private TestScope push(Kind kind, String name, Location location) {
    TestScope scope = new TestScope(kind, name, location, assertions);
    open.add(scope);
    return scope;
  }

  private Outcome pop() {
    return open.remove(open.size() - 1).end(assertions, file.options().seed());
  }

  /**
   * Starts a subtest, under a name that no other test or subtest has.
   *
   * @return null if it is not picked and must not run; otherwise whether it has a result of its own
   */
  public @Nullable Boolean openSubtest(String wanted, Trace call) {
    TestScope parent = current();

    String base = parent.name + "/" + file.program().source().readable(wanted);
    Location place = file.failures().blame(call, parent.location);
    if (listener == null || parent.kind != Kind.REPORTED) {
      push(Kind.MERGED, base, place);
      return false;
    }
    String name = base;
    while (subtestNames.putIfAbsent(name, 1) != null || declared.containsKey(name)) {
      int number = subtestNames.getOrDefault(base, 1) + 1;
      subtestNames.put(base, number);
      name = base + "#" + number;
    }
    boolean whole = parent.whole || file.pickedSubtests().contains(name);
    if (!whole && !leadsToAPick(name)) {
      return null;
    }
    TestScope scope = push(Kind.REPORTED, name, place);
    scope.seeded = parent.seeded;
    scope.whole = whole;
    listener.started(name, place);
    return true;
  }

  private boolean leadsToAPick(String name) {
    for (String picked : file.pickedSubtests()) {
      if (picked.startsWith(name + "/")) {
        return true;
      }
    }
    return false;
  }

  /** Starts a scope whose failures count only if the library adopts them. */
  public void openTrial(Trace call) {
    push(Kind.TRIAL, current().name, file.failures().blame(call, place()));
  }

  /**
   * Ends the innermost subtest or trial. If it was {@code interrupted}, its parent fails by itself.
   *
   * @return for a subtest, whether it did not fail; for a trial, null, the reason of its skip, or
   *     the number by which to {@link #adopt} its failures
   */
  public @Nullable Object close(boolean interrupted) {
    TestScope scope = current();
    Outcome outcome = pop();
    TestScope parent = current();
    boolean failed = scope.hasFailed();
    parent.seeded |= scope.seeded && scope.kind != Kind.REPORTED;
    if (scope.kind == Kind.TRIAL) {
      if (!failed) {
        return outcome.skipReason();
      }
      failedTrials.add(outcome.failures());
      return failedTrials.size() - 1L;
    }
    String subtest = "subtest '" + scope.name.substring(parent.name.length() + 1) + "'";
    if (scope.kind == Kind.REPORTED) {
      parent.subtestAssertions += assertions - scope.assertionsBefore;
      Objects.requireNonNull(listener).finished(outcome);
      if (failed && !interrupted) {
        fail(Failure.of(Failure.Kind.ASSERTION, subtest + " failed", scope.location));
      }
    } else if (!interrupted) {
      parent.adopt(outcome.failures(), "in the " + subtest);
    }
    return !failed;
  }

  /** Drops the innermost scope without a word, as when memory has run out. */
  void discard() {
    pop();
  }

  void adopt(int trial, String note) {
    current().adopt(failedTrials.get(trial), note);
  }

  /** Ends the attempt. */
  public Outcome finish() {
    // If the top level has drawn random values, any test of the file may use them.
    topLevelSeeded |= test.name().isEmpty() && current().seeded;
    if (test.kind() == Declaration.Kind.BENCHMARK) {
      // How often an assert in a benchmark runs depends on the machine.
      current().subtestAssertions = assertions - current().assertionsBefore;
    }
    return pop();
  }

  /** Fails every open scope, each at its own place unless the trace has a better one. */
  public void failAll(Failure.Kind kind, String reason, Trace trace) {
    for (TestScope scope : open) {
      scope.fail(file.failures().stopped(kind, reason, trace, scope.location));
    }
  }

  /** Ends an attempt whose interpreter has gone. */
  public Outcome abort(Failure.Kind kind, String reason) {
    failAll(kind, reason, new Trace(List.of(), 0));
    while (open.size() > 1) {
      close(true);
    }
    Outcome outcome = finish();
    return outcome.lostWith(outcome.failures());
  }

  /** Fails the innermost scope. */
  public void fail(Failure failure) {
    current()
        .fail(
            settingUp
                ? unexpected(Failures.noted(failure, "in a #[before_each] function"))
                : failure);
  }

  /** Keeps {@code #[xfail]} from taking this for the failure that it is waiting for. */
  private Failure unexpected(Failure failure) {
    return test.text(AttributeKind.XFAIL) == null
        ? failure
        : failure.withKind(Failure.Kind.INVALID);
  }

  /** Lets the innermost scope with a result of its own count as skipped, unless it fails. */
  public void skipReported(String reason) {
    int index = open.size() - 1;
    while (open.get(index).kind != Kind.REPORTED) {
      index--;
    }
    open.get(index).skipReason = reason;
  }

  void settingUp(boolean now) {
    settingUp = now;
  }

  /** Fails the attempt since what bears its name cannot be called. {@code type} is what that is. */
  public void refuse(String type, boolean isFunction) {
    String parameter = test.kind() == Declaration.Kind.BENCHMARK ? "b" : "t";
    String problem =
        isFunction
            ? " must be a function with no parameter, or with one for " + parameter
            : " holds "
                + (type.equals("null") ? "null" : "a value of type " + type)
                + ", not a function";
    fail(Failure.of(Failure.Kind.INVALID, test.name() + problem, place()));
  }

  /**
   * The innermost scope's function has returned: an err with this message, or false, or neither.
   */
  public void returned(@Nullable String error, boolean isFalse) {
    String wanted = mustPanic();
    if (error != null) {
      failHere(error.isEmpty() ? "returned an err" : "returned an err: " + error);
    } else if (wanted != null) {
      failHere("expected " + describePanic(wanted) + ", but the test finished without one");
    } else if (isFalse
        && listener != null
        && current().kind == Kind.REPORTED
        && !current().hasFailed()) {
      warn(IdleChecks.RETURNS_A_CONDITION, place());
    }
  }

  private void failHere(String message) {
    fail(Failure.of(Failure.Kind.ASSERTION, message, place()));
  }

  void warn(String message, Location place) {
    findings.warnings.add(new Warning(message, place));
  }

  /** Whether a panic with this message is the one that the innermost scope must end in. */
  public boolean expects(String panic) {
    String wanted = mustPanic();
    return wanted != null && panic.contains(wanted) && !MisuseOfT.caused(panic, file.program());
  }

  private @Nullable String mustPanic() {
    return open.size() == 1 && !settingUp ? test.text(AttributeKind.MUST_PANIC) : null;
  }

  /** Records a panic that was not expected, of the scope's function or else of a cleanup. */
  public void panicked(Failure panic, boolean inBody) {
    Failure failure = file.hints().apply(panic);
    String wanted = mustPanic();
    boolean isPanic = panic.kind() == Failure.Kind.PANIC;
    if (!inBody) {
      fail(unexpected(Failures.noted(failure, "in a cleanup")));
    } else if (isPanic
        && MisuseOfT.caused(panic.message().replace("panic: ", ""), file.program())) {
      fail(
          unexpected(
              wanted == null
                  ? failure
                  : Failures.noted(failure, "a wrong call of t does not satisfy #[must_panic]")));
    } else if (wanted == null) {
      fail(failure);
    } else {
      String got = (isPanic ? "" : "panic: ") + panic.message();
      fail(
          Failures.reworded(
              failure, "expected " + describePanic(wanted) + ", but got this " + got));
    }
  }

  private static String describePanic(String wanted) {
    return wanted.isEmpty() ? "a panic" : "a panic containing \"" + wanted + "\"";
  }

  /** Makes a folder in {@code parent} that lasts as long as the scope at that depth. */
  public Path tempDir(int depth, Path parent) throws IOException {
    Path folder = TempFolders.create(parent);
    open.get(depth).tempDirs.add(folder);
    return folder;
  }
}
