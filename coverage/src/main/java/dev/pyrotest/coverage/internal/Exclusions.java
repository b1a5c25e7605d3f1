package dev.pyrotest.coverage.internal;

import dev.pyrotest.pyro.syntax.Comments;
import dev.pyrotest.pyro.syntax.Program;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The lines and branches that a file's {@code LCOV_EXCL} comments take out of its coverage. */
final class Exclusions {
  private static final String MARKER = "LCOV_EXCL_";

  private final BitSet lines = new BitSet();
  private final BitSet branchLines = new BitSet();
  private final List<String> warnings = new ArrayList<>();

  Exclusions(Program program) {
    String text = new String(program.source().bytes(), StandardCharsets.ISO_8859_1);
    if (text.contains(MARKER)) {
      List<String> comments = Comments.byLine(program);
      mark(comments, MARKER, lines);
      mark(comments, MARKER + "BR_", branchLines);
      branchLines.or(lines);
    }
  }

  boolean hasLine(int line) {
    return lines.get(line);
  }

  boolean hasBranchesOf(int line) {
    return branchLines.get(line);
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** As in lcov, a region holds the line of its start and not that of its stop. */
  private void mark(List<String> comments, String prefix, BitSet excluded) {
    int openSince = 0;
    for (int line = 1; line <= comments.size(); line++) {
      String comment = comments.get(line - 1);
      if (comment.contains(prefix + "STOP")) {
        if (openSince == 0) {
          warnings.add(line + ": " + prefix + "STOP has no " + prefix + "START before it");
        }
        openSince = 0;
      } else if (openSince == 0 && comment.contains(prefix + "START")) {
        openSince = line;
      }
      excluded.set(line, openSince > 0 || comment.contains(prefix + "LINE"));
    }
    if (openSince > 0) {
      warnings.add(
          openSince
              + ": "
              + prefix
              + "START has no "
              + prefix
              + "STOP, so it excludes the rest of the file");
    }
  }
}
