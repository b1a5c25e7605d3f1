package dev.pyrotest.runner.event;

import java.util.List;

/** A failed attempt of a test that was then run again. */
public record Attempt(List<Failure> failures, String output, long nanos) {
  public Attempt {
    failures = List.copyOf(failures);
  }
}
