package dev.pyrotest.runner.internal.testing;

import dev.pyrotest.runner.declaration.Declaration;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.internal.testing.explain.Failures;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Judges one attempt from what happens in it. It knows no interpreter, so every back end comes to
 * the same verdict in the same words.
 */
public final class Ledger {
  /** A check that fails in a long loop must not fill the memory. */
  static final int MAX_FAILURES = 100;

  private final String name;
  private final Location location;
  private final @Nullable String mustPanic;
  private final List<Failure> failures = new ArrayList<>();
  private final Map<String, Integer> subtestNames = new HashMap<>();
  private long dropped;
  private @Nullable String skipReason;

  /** {@code mustPanic} is as in {@link Declaration}. */
  public Ledger(String name, Location location, @Nullable String mustPanic) {
    this.name = name;
    this.location = location;
    this.mustPanic = mustPanic;
  }

  public String name() {
    return name;
  }

  public Location location() {
    return location;
  }

  /** Records a failure that no attribute can excuse. */
  public void fail(Failure failure) {
    if (failures.size() < MAX_FAILURES || failure.kind() != Failure.Kind.ASSERTION) {
      failures.add(failure);
    } else {
      dropped++;
    }
  }

  public void skip(String reason) {
    skipReason = reason;
  }

  /** The body returned. {@code error} is the message of the err that it returned, or null. */
  public void returned(@Nullable String error) {
    if (error != null) {
      failHere(error.isEmpty() ? "returned an err" : "returned an err: " + error);
    } else if (mustPanic != null) {
      failHere("expected " + wantedPanic() + ", but the test finished without one");
    }
  }

  /** Whether a panic of the body with this message is the one that the test must have. */
  public boolean expects(String panicMessage) {
    return mustPanic != null && panicMessage.contains(mustPanic);
  }

  /** The body ended in a panic that it {@link #expects} not. */
  public void panicked(Failure panic) {
    fail(
        mustPanic == null
            ? panic
            : Failures.reworded(
                panic, "expected " + wantedPanic() + ", but got this " + describe(panic)));
  }

  private static String describe(Failure panic) {
    return panic.kind() == Failure.Kind.PANIC ? panic.message() : "panic: " + panic.message();
  }

  private String wantedPanic() {
    return mustPanic == null || mustPanic.isEmpty()
        ? "a panic"
        : "a panic containing \"" + mustPanic + "\"";
  }

  /** The full name for a new subtest. One that is taken gets a number, as in {@code name#2}. */
  public String nameSubtest(String wanted) {
    String unique = wanted;
    while (subtestNames.putIfAbsent(unique, 1) != null) {
      int number = subtestNames.getOrDefault(wanted, 1) + 1;
      subtestNames.put(wanted, number);
      unique = wanted + "#" + number;
    }
    return name + "/" + unique;
  }

  public void subtestFailed(String fullName, Location call) {
    String own = fullName.substring(name.length() + 1);
    fail(Failure.of(Failure.Kind.ASSERTION, "subtest '" + own + "' failed", call));
  }

  /** Takes over the failures of a property's example, with a note on what the example was. */
  public void adopt(List<Failure> found, String note) {
    for (int i = 0; i < found.size(); i++) {
      fail(i == found.size() - 1 ? Failures.noted(found.get(i), note) : found.get(i));
    }
  }

  /** Adds lines to the last failure, if there is one. */
  public void note(String text) {
    if (!failures.isEmpty()) {
      failures.add(Failures.noted(failures.remove(failures.size() - 1), text));
    }
  }

  private void failHere(String message) {
    fail(Failure.of(Failure.Kind.ASSERTION, message, location));
  }

  /** {@code seed} is the run's if the attempt used random values, and otherwise null. */
  public Judgement judge(long assertions, @Nullable Long seed) {
    if (failures.isEmpty()) {
      return new Judgement(List.of(), skipReason, assertions);
    }
    List<Failure> all = new ArrayList<>(failures);
    if (dropped > 0) {
      all.add(Failure.of(Failure.Kind.ASSERTION, "and " + dropped + " more failures", location));
    }
    if (seed != null) {
      Failure last = all.remove(all.size() - 1);
      all.add(Failures.noted(last, "to draw the same random values again, use --seed " + seed));
    }
    return new Judgement(all, null, assertions);
  }
}
