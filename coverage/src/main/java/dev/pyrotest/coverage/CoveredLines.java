package dev.pyrotest.coverage;

import java.util.BitSet;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The lines that some code ran, by the path that coverage reports give each file. Immutable. */
public final class CoveredLines {
  public static final CoveredLines NONE = new CoveredLines(Map.of());

  private final SortedMap<String, BitSet> byFile;

  /** Takes over the sets, which nothing may change afterwards. */
  public CoveredLines(Map<String, BitSet> byFile) {
    this.byFile = new TreeMap<>(byFile);
  }

  /** Returns the files in order of path. */
  public Set<String> files() {
    return Collections.unmodifiableSet(byFile.keySet());
  }

  /** Returns a copy of one file's lines. */
  public BitSet lines(String file) {
    BitSet lines = byFile.get(file);
    return lines == null ? new BitSet() : (BitSet) lines.clone();
  }

  /** Returns the lines that are in either. */
  public CoveredLines plus(CoveredLines other) {
    if (byFile.isEmpty() || other.byFile.isEmpty()) {
      return byFile.isEmpty() ? other : this;
    }
    CoveredLines sum = new CoveredLines(byFile);
    for (Map.Entry<String, BitSet> file : other.byFile.entrySet()) {
      BitSet lines = lines(file.getKey());
      lines.or(file.getValue());
      sum.byFile.put(file.getKey(), lines);
    }
    return sum;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CoveredLines lines && byFile.equals(lines.byFile);
  }

  @Override
  public int hashCode() {
    return byFile.hashCode();
  }

  @Override
  public String toString() {
    return byFile.toString();
  }
}
