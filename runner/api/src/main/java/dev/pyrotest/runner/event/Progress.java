package dev.pyrotest.runner.event;

import java.util.List;

/**
 * How far a run has come.
 *
 * @param running the tests that are running now, the oldest first
 */
public record Progress(
    int filesDone, int files, Counts counts, List<TestCase> running, long nanos) {}
