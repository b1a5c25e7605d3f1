package dev.pyrotest.support;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds the name that a misspelt one was meant to be. */
public final class Spelling {
  /** Only this much of a name is compared, which bounds the work. */
  private static final int COMPARED_LENGTH = 64;

  private Spelling() {}

  /** The first of the closest candidates, however far off; null only if there is none. */
  public static @Nullable String nearest(String name, Collection<String> candidates) {
    String best = null;
    int bestDistance = Integer.MAX_VALUE;
    for (String candidate : candidates) {
      int distance = distance(name, candidate);
      if (distance < bestDistance) {
        best = candidate;
        bestDistance = distance;
      }
    }
    return best;
  }

  /**
   * The candidate that was probably meant: one that {@code name} is a slip for, or else one that it
   * shares most of its start with, as {@code assert_equal} does with {@code assert_eq}.
   */
  public static @Nullable String meant(String name, Collection<String> candidates) {
    List<String> slips = new ArrayList<>();
    List<String> relatives = new ArrayList<>();
    String word = comparable(name).replace("_", "");
    for (String candidate : candidates) {
      String other = comparable(candidate).replace("_", "");
      int shorter = Math.min(word.length(), other.length());
      if (candidate.equals(name)) {
        continue;
      }
      if (word.equals(other) || isSlip(name, candidate)) {
        slips.add(candidate);
      } else if (word.regionMatches(0, other, 0, shorter)
          && shorter * 3 >= Math.max(word.length(), other.length()) * 2) {
        relatives.add(candidate);
      }
    }
    return nearest(name, slips.isEmpty() ? relatives : slips);
  }

  /** Whether the two differ by no more than a slip of the hand. */
  public static boolean isSlip(String name, String candidate) {
    return distance(name, candidate) <= Math.min(2, candidate.length() / 4);
  }

  /** Edits that turn one into the other, whatever their case. Swapping neighbours is one edit. */
  private static int distance(String first, String second) {
    String a = comparable(first);
    String b = comparable(second);
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replace, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
        if (i > 1 && j > 1 && a.startsWith("" + b.charAt(j - 1) + b.charAt(j - 2), i - 2)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }

  private static String comparable(String name) {
    return name.substring(0, Math.min(name.length(), COMPARED_LENGTH)).toLowerCase(Locale.ROOT);
  }
}
