package dev.pyrotest.coverage;

import dev.pyrotest.coverage.internal.MeasuredFile;
import dev.pyrotest.coverage.internal.SourceFiles;
import dev.pyrotest.lcov.FileCoverage;
import dev.pyrotest.lcov.FileCoverage.Line;
import dev.pyrotest.lcov.tools.TracefileNotes;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What tracefiles hold of one source: its counts, and the signs of which text they belong to. */
final class RecordedSource {
  /** The path as the tracefile spells it, after any mapping. */
  String path;

  final String tracefile;
  final FileCoverage counts;
  @Nullable String version;
  final List<Line> checksums;

  /** The file that it is, and the folder that its path starts from, once they are found. */
  @Nullable Path file;

  @Nullable Path root;

  /** Other files, with other contents, that it could just as well be. */
  List<Path> rivals = List.of();

  /** When the oldest of its tracefiles that does not mark the contents was written. */
  long unmarkedSince = Long.MAX_VALUE;

  RecordedSource(
      FileCoverage counts, String tracefile, @Nullable String version, List<Line> checksums) {
    this.path = counts.path();
    this.counts = counts;
    this.tracefile = tracefile;
    this.version = version;
    this.checksums = checksums;
  }

  /** Whether a source can be held against it exactly, so that a time stamp says nothing more. */
  boolean marksContents() {
    return MeasuredFile.isVersion(version) || !checksums.isEmpty();
  }

  /** Whether the two were measured on different texts. */
  boolean differsFrom(RecordedSource other) {
    if (version != null && other.version != null) {
      return !version.equals(other.version);
    }
    if (file == null && path.endsWith(".pyro") && sharesNoFunctionWith(other)) {
      return true;
    }
    Map<Long, Long> byLine = new HashMap<>();
    for (Line line : checksums) {
      byLine.put(line.number(), line.count());
    }
    for (Line line : other.checksums) {
      if (byLine.getOrDefault(line.number(), line.count()) != line.count()) {
        return true;
      }
    }
    return false;
  }

  /** Every run lists all the functions of a Pyro file. Other languages may list only some. */
  private boolean sharesNoFunctionWith(RecordedSource other) {
    Set<String> names = new HashSet<>();
    counts.functions().forEach(function -> names.add(function.name()));
    List<FileCoverage.Function> others = other.counts.functions();
    return !names.isEmpty()
        && !others.isEmpty()
        && others.stream().noneMatch(function -> names.contains(function.name()));
  }

  /** Returns what shows that a file is not the text that was measured, or null if nothing does. */
  @Nullable String mismatch(Path source) {
    if (MeasuredFile.isVersion(version)) {
      try {
        boolean same = MeasuredFile.versionOf(SourceFiles.read(source)).equals(version);
        return same ? null : "its contents differ";
      } catch (IOException unreadable) {
        return null;
      }
    }
    String text = SourceResolver.read(source);
    if (text == null) {
      return null;
    }
    String[] lines = text.split("\n", -1);
    int length = lines.length - (text.isEmpty() || text.endsWith("\n") ? 1 : 0);
    List<Line> measured = counts.lines();
    long last = measured.get(measured.size() - 1).number();
    if (last > length) {
      return "it has no line " + last;
    }
    long changed = firstWrongChecksum(lines);
    if (changed > 0) {
      return "line " + changed + " differs";
    }
    return path.endsWith(".pyro") ? PyroSources.mismatch(counts, source) : null;
  }

  /** Tools differ on the encoding that they hash, so only ASCII lines are compared. */
  private long firstWrongChecksum(String[] lines) {
    for (Line line : checksums) {
      String text = lines[(int) line.number() - 1];
      byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
      if (bytes.length == text.length()
          && digest(text) != line.count()
          && digest(text + "\r") != line.count()
          && digest("\uFEFF" + text) != line.count()) {
        return line.number();
      }
    }
    return 0;
  }

  private static long digest(String line) {
    try {
      byte[] md5 = MessageDigest.getInstance("MD5").digest(line.getBytes(StandardCharsets.UTF_8));
      return TracefileNotes.digest(Base64.getEncoder().withoutPadding().encodeToString(md5));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
