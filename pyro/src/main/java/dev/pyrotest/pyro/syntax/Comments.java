package dev.pyrotest.pyro.syntax;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Finds the comments of a program, which its tree leaves out. */
public final class Comments {
  private Comments() {}

  /** Each line's comment from its {@code #} on, or an empty string. */
  public static List<String> byLine(Program program) {
    byte[] text = program.source().bytes();
    BitSet literals = literals(program);
    List<String> comments = new ArrayList<>();
    for (int at = 0; at < text.length; at++) {
      while (at < text.length && text[at] != '\n' && (text[at] != '#' || literals.get(at))) {
        at++;
      }
      int start = at;
      while (at < text.length && text[at] != '\n') {
        at++;
      }
      comments.add(Utf8.decode(text, start, at));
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
