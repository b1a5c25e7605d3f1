package dev.pyrotest.runner.internal.binary;

import dev.pyrotest.pyro.syntax.Nodes;
import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.pyro.syntax.Span;
import dev.pyrotest.pyro.syntax.Stmt;
import dev.pyrotest.pyro.syntax.SyntaxNode;
import java.util.IdentityHashMap;
import java.util.Objects;

/**
 * Changes to a program's text, by node. Text that is put around a node first ends up outermost.
 * Writing them out recurses, and so needs a {@code PyroThread}.
 */
final class Edits {
  private static final class Edit {
    String before = "";
    String after = "";
    String opening = "";
    String head = "";
    int headEnd;
  }

  private final IdentityHashMap<SyntaxNode, Edit> edits = new IdentityHashMap<>();

  private Edit of(SyntaxNode node) {
    return edits.computeIfAbsent(node, unused -> new Edit());
  }

  void wrap(SyntaxNode node, String before, String after) {
    Edit edit = of(node);
    edit.before += before;
    edit.after = after + edit.after;
  }

  /** Makes {@code statements} the first in a block. */
  void open(Stmt.Block block, String statements) {
    of(block).opening += statements;
  }

  /** Replaces the node's text up to the offset {@code end}, and drops the children in that part. */
  void replaceHead(SyntaxNode node, int end, String text) {
    Edit edit = of(node);
    edit.head = text;
    edit.headEnd = end;
  }

  /** {@code text} is the program's, or has the same layout. */
  byte[] apply(String prelude, Program program, byte[] text) {
    Splicer out = new Splicer(text);
    out.insert(0, prelude);
    for (Stmt statement : program.statements()) {
      write(statement, out);
    }
    return out.finish();
  }

  private void write(SyntaxNode node, Splicer out) {
    Edit edit = Objects.requireNonNullElseGet(edits.get(node), Edit::new);
    Span span = node.span();
    out.insert(span.start(), edit.before);
    out.insert(span.start() + 1, edit.opening);
    if (edit.headEnd > 0) {
      out.replace(span.start(), edit.headEnd, edit.head);
    }
    for (SyntaxNode child : Nodes.children(node)) {
      if (child.span().end() > edit.headEnd) {
        write(child, out);
      }
    }
    out.insert(span.end(), edit.after);
  }
}
