package dev.pyrotest.runner.event;

/**
 * One sample of a benchmark. The counts are totals over all iterations, or -1 where the back end
 * cannot measure them.
 *
 * @param subName the name given to {@code b:run}, or empty
 * @param tier {@code INTERP}, {@code JIT} or {@code AOT}, or the name of another back end
 */
public record BenchmarkResult(
    String name,
    String subName,
    long iterations,
    long nanos,
    long allocations,
    long heapBytes,
    long stringAllocations,
    long stringBytes,
    String tier) {
  public BenchmarkResult named(String newName) {
    return new BenchmarkResult(
        newName,
        subName,
        iterations,
        nanos,
        allocations,
        heapBytes,
        stringAllocations,
        stringBytes,
        tier);
  }
}
