package dev.pyrotest.pyro.syntax;

import java.util.Arrays;

/**
 * Bounds how deep a tree gets, which in turn bounds the stack that the parser and everything after
 * it need. Nesting costs the parser stack; a flat chain such as {@code a + b + c} does not, but
 * still makes the tree one level deeper with each link.
 */
final class Depth {
  static final int MAX_NESTING = 2_000;
  static final int MAX_TREE_DEPTH = 100_000;

  /** Thrown when the nesting is legal but more than the current thread can be trusted with. */
  static final class NeedsMoreStack extends RuntimeException {
    NeedsMoreStack() {
      super(null, null, false, false);
    }
  }

  private final Tokens tokens;
  private final int affordableNesting;
  private int nesting;

  /** For each open level, the height of the tallest tree found in it so far. */
  private int[] heights = new int[32];

  Depth(Tokens tokens, int affordableNesting) {
    this.tokens = tokens;
    this.affordableNesting = affordableNesting;
  }

  void enter() {
    if (++nesting > MAX_NESTING) {
      throw tokens.errorAtNext("code is nested too deeply (max: " + MAX_NESTING + " levels)");
    }
    if (nesting > affordableNesting) {
      throw new NeedsMoreStack();
    }
    if (nesting == heights.length) {
      heights = Arrays.copyOf(heights, nesting * 2);
    }
    heights[nesting] = 0;
  }

  void leave() {
    int height = heights[nesting--] + 1;
    heights[nesting] = Math.max(heights[nesting], height);
  }

  /** Counts one link of a chain. */
  void link() {
    if (++heights[nesting] > MAX_TREE_DEPTH) {
      throw tokens.errorAtPrevious(
          "too many operations in one chain (max: " + MAX_TREE_DEPTH + ")");
    }
  }
}
