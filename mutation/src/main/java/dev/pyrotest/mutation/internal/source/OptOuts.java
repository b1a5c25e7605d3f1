package dev.pyrotest.mutation.internal.source;

import dev.pyrotest.pyro.syntax.Comments;
import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.options.UsageException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The lines that a source's {@code # no-mutate} comments keep from being mutated. */
final class OptOuts {
  private static final Pattern MARKER =
      Pattern.compile("#\\s*no-mutate([\\w-]*)\\s*(?::\\s*(.*))?");

  private OptOuts() {}

  /** Returns the reason for each such line. */
  static Map<Integer, String> byLine(Program program) throws UsageException {
    Map<Integer, String> reasons = new HashMap<>();
    Source source = program.source();
    List<String> comments = Comments.byLine(program);
    String ofNextLine = null;
    String ofRegion = null;
    int regionStart = 0;
    for (int line = 1; line <= comments.size(); line++) {
      Matcher marker = MARKER.matcher(comments.get(line - 1));
      if (marker.find()) {
        String kind = marker.group(1);
        String reason = Objects.requireNonNullElse(marker.group(2), "").strip();
        if (kind.equals("-end") && ofRegion != null) {
          reasons.put(line, ofRegion);
          ofRegion = null;
        } else if (kind.equals("-end")) {
          throw mistake(source, line, "no-mutate-end has no no-mutate-start before it");
        } else if (!kind.isEmpty() && !kind.equals("-start")) {
          throw mistake(source, line, "expected no-mutate, no-mutate-start or no-mutate-end");
        } else if (reason.isEmpty()) {
          throw mistake(
              source, line, "give a reason, as in: # no-mutate" + kind + ": only a log message");
        } else if (kind.isEmpty()) {
          ofNextLine = reason;
        } else if (ofRegion == null) {
          ofRegion = reason;
          regionStart = line;
        } else {
          throw mistake(
              source, line, "the no-mutate-start on line " + regionStart + " has not ended");
        }
      }
      String code = source.lineText(line).strip();
      if (ofNextLine != null && !code.isEmpty() && !code.startsWith("#")) {
        reasons.put(line, ofNextLine);
        ofNextLine = null;
      } else if (ofRegion != null) {
        reasons.put(line, ofRegion);
      }
    }
    if (ofRegion != null) {
      throw mistake(source, regionStart, "no-mutate-start has no no-mutate-end after it");
    }
    return reasons;
  }

  private static UsageException mistake(Source source, int line, String message) {
    return new UsageException(new Location(source.name(), line, 0) + ": " + message);
  }
}
