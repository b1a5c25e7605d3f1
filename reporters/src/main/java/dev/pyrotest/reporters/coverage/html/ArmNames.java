package dev.pyrotest.reporters.coverage.html;

import dev.pyrotest.lcov.FileCoverage;
import dev.pyrotest.lcov.FileCoverage.Branch;
import java.util.Map;

/** Words for a file's branches, from something that understands its language. */
public interface ArmNames {
  /**
   * Returns, for each arm that it can explain, what it means that the arm was never taken, such as
   * "the condition was never false".
   */
  Map<Branch, String> misses(FileCoverage file);
}
