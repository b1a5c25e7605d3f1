package dev.pyrotest.coverage;

import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.lcov.tools.LcovWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * Counts, with all that reports and thresholds need to know about them.
 *
 * @param sources finds the file behind each path of the counts
 * @param versions for the paths where it is known, a mark of the contents that were measured
 * @param doubts why no threshold may pass, such as data that is cut, stale or ambiguous
 */
public record CoverageResult(
    Coverage counts, SourceResolver sources, Map<String, String> versions, List<String> doubts) {

  /** Returns the result of measuring nothing. */
  public static CoverageResult empty(Path directory) {
    return new CoverageResult(new Coverage(), new SourceResolver(directory), Map.of(), List.of());
  }

  /** Writes LCOV from which a later reader can tell whether the sources have changed. */
  public void writeLcov(Appendable out) throws IOException {
    LcovWriter.write(counts, versions, out);
  }
}
