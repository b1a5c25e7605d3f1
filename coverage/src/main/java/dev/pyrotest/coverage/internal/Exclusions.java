package dev.pyrotest.coverage.internal;

import dev.pyrotest.pyro.syntax.Expr;
import dev.pyrotest.pyro.syntax.Nodes;
import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.pyro.syntax.Stmt;
import dev.pyrotest.pyro.syntax.SyntaxNode;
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
      List<String> comments = comments(text, literals(program));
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

  /** Each line's comment, or an empty string. */
  private static List<String> comments(String text, BitSet literals) {
    List<String> comments = new ArrayList<>();
    for (int start = 0; start < text.length(); ) {
      int newline = text.indexOf('\n', start);
      int end = newline < 0 ? text.length() : newline;
      int at = start;
      while (at < end && (text.charAt(at) != '#' || literals.get(at))) {
        at++;
      }
      comments.add(text.substring(at, end));
      start = end + 1;
    }
    return comments;
  }

  /** The bytes in which a {@code #} starts no comment. */
  private static BitSet literals(Program program) {
    BitSet literals = new BitSet();
    for (SyntaxNode node : Nodes.all(program)) {
      if (node instanceof Expr.Text
          || node instanceof Expr.RuneLiteral
          || node instanceof Expr.Template) {
        literals.set(node.span().start(), node.span().end());
      } else if (node instanceof Stmt.Test test) {
        literals.set(test.span().start(), test.function().body().span().start());
      }
    }
    return literals;
  }
}
