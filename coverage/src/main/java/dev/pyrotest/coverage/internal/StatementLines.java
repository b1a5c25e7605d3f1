package dev.pyrotest.coverage.internal;

import dev.pyrotest.lcov.FileCoverage.Line;
import dev.pyrotest.pyro.syntax.Nodes;
import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.syntax.Stmt;
import dev.pyrotest.pyro.syntax.SyntaxNode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;

/** Finds the lines that each statement takes up, since only its first line has a count. */
public final class StatementLines {
  /** Some lines of the statement whose count is on line {@code start}. */
  public record Part(long start, long first, long last) {}

  private static final Pattern QUOTED =
      Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"|'(?:[^'\\\\]++|\\\\.)*+'");
  private static final Pattern COMMENT = Pattern.compile("(?:^|\\s)(?://|#|/\\*).*");
  private static final Pattern GOES_ON = Pattern.compile("[-,\\\\+*/=&|?.%]$(?<!\\+\\+|--)");
  private static final Pattern JOINS_LAST = Pattern.compile("(?:\\.(?!\\.)|&&|\\|\\||[-+?:] )");
  private static final Pattern OPENS_VALUE = Pattern.compile("(?:[=(\\[,:]|\\breturn)\\s*\\{$");

  private StatementLines() {}

  /** Returns the lines of a Pyro program's statements, without those of the blocks in them. */
  public static List<Part> of(Program program) {
    Source source = program.source();
    List<Part> parts = new ArrayList<>();
    for (SyntaxNode node : Nodes.all(program)) {
      if (node instanceof Stmt statement && ProbeMap.isLine(statement)) {
        int start = source.line(statement.span().start());
        int first = start;
        for (Stmt inner : blocksIn(statement)) {
          parts.add(new Part(start, first, source.line(inner.span().start())));
          first = source.line(inner.span().end() - 1);
          first += source.lineText(first).strip().equals("}") ? 1 : 0;
        }
        int last = source.line(statement.span().end() - 1);
        if (first <= last) {
          parts.add(new Part(start, first, last));
        }
      }
    }
    return parts;
  }

  /** Returns the outermost blocks of a statement in order, and its {@code else if}. */
  private static List<Stmt> blocksIn(Stmt statement) {
    List<Stmt> blocks = new ArrayList<>();
    Deque<SyntaxNode> pending = new ArrayDeque<>(Nodes.children(statement));
    while (!pending.isEmpty()) {
      SyntaxNode node = pending.pop();
      if (node instanceof Stmt.Block || node instanceof Stmt.If) {
        blocks.add((Stmt) node);
      } else {
        pending.addAll(Nodes.children(node));
      }
    }
    blocks.sort(Comparator.comparingInt(block -> block.span().start()));
    return blocks;
  }

  /**
   * Estimates the same for any other language. A statement goes on, up to the next line with a
   * count, while a bracket is open or an operator joins two lines.
   */
  public static List<Part> estimate(String text, List<Line> counted) {
    String[] lines = text.split("\n", -1);
    List<Part> parts = new ArrayList<>();
    for (int i = 0; i < counted.size(); i++) {
      long start = counted.get(i).number();
      long limit =
          Math.min(
              lines.length,
              i + 1 < counted.size() ? counted.get(i + 1).number() - 1 : Long.MAX_VALUE);
      long last = start;
      int depth = 0;
      for (; last < limit; last++) {
        String code =
            COMMENT
                .matcher(QUOTED.matcher(lines[(int) last - 1]).replaceAll("_"))
                .replaceAll("")
                .strip();
        for (int at = 0; at < code.length(); at++) {
          char c = code.charAt(at);
          depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
        }
        boolean opensBlock = code.endsWith("{") && !OPENS_VALUE.matcher(code).find();
        if (opensBlock
            || (depth <= 0
                && !GOES_ON.matcher(code).find()
                && !JOINS_LAST.matcher(lines[(int) last].strip()).lookingAt())) {
          break;
        }
      }
      parts.add(new Part(start, start, last));
    }
    return parts;
  }
}
