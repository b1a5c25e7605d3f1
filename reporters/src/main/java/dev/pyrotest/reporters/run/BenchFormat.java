package dev.pyrotest.reporters.run;

/** The forms in which benchmark results are printed. */
public enum BenchFormat {
  /** Columns for people. */
  NATIVE,
  /** Go's benchmark format, which benchstat reads. */
  GO,
  /** One JSON object to a line. */
  JSON
}
