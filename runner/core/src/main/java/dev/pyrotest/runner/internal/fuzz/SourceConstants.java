package dev.pyrotest.runner.internal.fuzz;

import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.syntax.Expr;
import dev.pyrotest.pyro.syntax.Nodes;
import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.pyro.syntax.SyntaxNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The numbers and words in the code under test, which chance alone would hardly ever draw. */
final class SourceConstants {
  private static final int MAX_WORD_BYTES = 32;

  private final Set<Object> seen = new HashSet<>();
  final List<Long> numbers = new ArrayList<>();

  /** The code points of each. */
  final List<int[]> words = new ArrayList<>();

  void addFrom(Program program) {
    for (SyntaxNode node : Nodes.all(program)) {
      if (node instanceof Expr.Int number && seen.add(number.value())) {
        numbers.add(number.value());
      } else if (node instanceof Expr.RuneLiteral rune
          && Character.isValidCodePoint(rune.value())) {
        addWord(Character.toString(rune.value()));
      } else if (node instanceof Expr.Text text && text.value().length <= MAX_WORD_BYTES) {
        addWord(Str.wrap(text.value()).toString());
      }
    }
  }

  private void addWord(String word) {
    if (!word.isEmpty() && seen.add(word)) {
      words.add(word.codePoints().toArray());
    }
  }
}
