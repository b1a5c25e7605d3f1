package dev.pyrotest.lcov.tools;

import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.lcov.FileCoverage.Line;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a tracefile says besides its counts, by which a reader can tell whether to trust them. */
public final class TracefileNotes {
  /** The length of an MD5 in base64 without padding, which is what lcov writes in a DA record. */
  static final int CHECKSUM_LENGTH = 22;

  final List<String> doubts = new ArrayList<>();
  final Map<String, String> versions = new HashMap<>();

  /** A compact map from path and line to checksum, which it holds as the line's count. */
  final Coverage checksums = new Coverage();

  final Set<String> pathsWithChecksums = new HashSet<>();

  /** Adds the notes of later sections, unless they give a source a second version. */
  boolean absorb(TracefileNotes later) {
    for (Map.Entry<String, String> version : later.versions.entrySet()) {
      if (!versions.getOrDefault(version.getKey(), version.getValue()).equals(version.getValue())) {
        return false;
      }
    }
    versions.putAll(later.versions);
    for (String path : later.pathsWithChecksums) {
      if (pathsWithChecksums.add(path)) {
        checksums.file(path).merge(later.checksums.file(path));
      }
    }
    return true;
  }

  /** Returns a sentence for each sign that the file was cut short or mixes versions of a source. */
  public List<String> doubts() {
    return doubts;
  }

  /** Returns the {@code VER} record of a source, if it has one. */
  public @Nullable String version(String path) {
    return versions.get(path);
  }

  /** Returns the lines of a source that have a checksum, with its {@link #digest} as the count. */
  public List<Line> checksums(String path) {
    return pathsWithChecksums.contains(path) ? checksums.file(path).lines() : List.of();
  }

  /** Returns a checksum's text as a number. */
  public static long digest(String checksum) {
    return Integer.toUnsignedLong(checksum.hashCode());
  }
}
