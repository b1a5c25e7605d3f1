package dev.pyrotest.runner.internal.testing.explain;

import com.github.difflib.DiffUtils;
import com.github.difflib.patch.AbstractDelta;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A line diff of two short texts. It is the only user of the diff library, which loads with it. */
final class Diff {
  private static final int CONTEXT_LINES = 3;
  private static final int MAX_LINES = 60;

  private final List<String> out = new ArrayList<>();

  private Diff() {}

  static String of(String oldLabel, String oldText, String newLabel, String newText) {
    List<String> before = Arrays.asList(oldText.split("\n", -1));
    List<String> after = Arrays.asList(newText.split("\n", -1));
    Diff diff = new Diff();
    int position = 0;
    for (AbstractDelta<String> delta : DiffUtils.diff(before, after).getDeltas()) {
      int start = delta.getSource().getPosition();
      diff.unchanged(before.subList(position, start), position > 0 || !diff.out.isEmpty(), true);
      diff.changed(delta.getSource().getLines(), delta.getTarget().getLines());
      position = start + delta.getSource().size();
    }
    diff.unchanged(before.subList(position, before.size()), true, false);
    return "diff (- " + oldLabel + ", + " + newLabel + "):\n" + diff.text();
  }

  private void unchanged(List<String> lines, boolean afterChange, boolean beforeChange) {
    int head = afterChange ? CONTEXT_LINES : 1;
    int tail = beforeChange ? CONTEXT_LINES : 1;
    int hidden = lines.size() - head - tail;
    if (hidden < 2) {
      add("  ", lines);
    } else {
      add("  ", lines.subList(0, head));
      out.add("  ... " + hidden + " equal lines");
      add("  ", lines.subList(head + hidden, lines.size()));
    }
  }

  private void changed(List<String> removed, List<String> added) {
    add("- ", removed);
    add("+ ", added);
    if (removed.size() == 1 && added.size() == 1) {
      String line = added.get(0);
      int common = Arrays.mismatch(removed.get(0).toCharArray(), line.toCharArray());
      // Where the lines part at once, a mark would say nothing.
      if (!line.substring(0, common).isBlank()) {
        out.add("  " + " ".repeat(line.codePointCount(0, common)) + "^");
      }
    }
  }

  private void add(String sign, List<String> lines) {
    for (String line : lines) {
      out.add(sign + line);
    }
  }

  private String text() {
    if (out.size() <= MAX_LINES) {
      return String.join("\n", out);
    }
    return String.join("\n", out.subList(0, MAX_LINES))
        + "\n  ... "
        + (out.size() - MAX_LINES)
        + " more lines";
  }
}
