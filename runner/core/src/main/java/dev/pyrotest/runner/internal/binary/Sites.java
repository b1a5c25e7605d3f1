package dev.pyrotest.runner.internal.binary;

import dev.pyrotest.pyro.runtime.Frame;
import dev.pyrotest.pyro.syntax.Function;
import dev.pyrotest.pyro.syntax.Nodes;
import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.syntax.Stmt;
import dev.pyrotest.pyro.syntax.SyntaxNode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Numbers the calls and asserts of lowered code, so that a process can say where it is. */
final class Sites {
  record Site(Frame frame, Stmt.@Nullable Assert assertion) {}

  private final List<Site> sites = new ArrayList<>();
  private final boolean inLoops;

  /** A site in a loop lets a test be stopped there, at a cost that a benchmark should not bear. */
  Sites(boolean inLoops) {
    this.inLoops = inLoops;
  }

  boolean inLoops() {
    return inLoops;
  }

  int add(Frame frame, Stmt.@Nullable Assert assertion) {
    sites.add(new Site(frame, assertion));
    return sites.size() - 1;
  }

  Site get(long number) {
    return sites.get(Math.toIntExact(number));
  }

  /** The place of {@code offset} in {@code function}, or at the top level if that is null. */
  static Frame frame(Source source, @Nullable Function function, int offset) {
    String file = source.name().substring(source.name().lastIndexOf('/') + 1);
    return new Frame(source, function == null ? file : function.name(), function, offset, offset);
  }

  /** The start of the code on a line. */
  static Frame frameOfLine(Program program, long line) {
    Source source = program.source();
    byte[] bytes = source.bytes();
    int offset = 0;
    for (int current = 1; offset < bytes.length && current < line; offset++) {
      current += bytes[offset] == '\n' ? 1 : 0;
    }
    while (offset < bytes.length && (bytes[offset] == ' ' || bytes[offset] == '\t')) {
      offset++;
    }
    Function innermost = null;
    for (SyntaxNode node : Nodes.all(program)) {
      if (node instanceof Function function
          && function.span().start() <= offset
          && offset < function.span().end()) {
        innermost = function;
      }
    }
    return frame(source, innermost, offset);
  }
}
