package dev.pyrotest.lcov.tools;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Collects what a parser had to repair, so that each kind is one warning however often it recurs.
 */
final class Repairs {
  enum Kind {
    UNCLOSED_SECTION,
    CUT_SHORT,
    TWO_VERSIONS,
    NEGATIVE_COUNT,
    LINE_ZERO,
    NO_LINES
  }

  private static final class Notice {
    final String text;
    long more;

    Notice(String text) {
      this.text = text;
    }
  }

  private final String name;
  private final Map<Kind, Notice> notices = new EnumMap<>(Kind.class);

  Repairs(String name) {
    this.name = name;
  }

  void add(Kind kind, long line, String message) {
    Notice first = notices.get(kind);
    if (first == null) {
      notices.put(kind, new Notice(name + ":" + line + ": " + message));
    } else {
      first.more++;
    }
  }

  boolean isEmpty() {
    return notices.isEmpty();
  }

  /** Warns of each kind, and adds to {@code doubts} those that make the totals untrustworthy. */
  void report(Consumer<String> warnings, List<String> doubts) {
    for (Map.Entry<Kind, Notice> entry : notices.entrySet()) {
      Notice notice = entry.getValue();
      String text = notice.text + (notice.more == 0 ? "" : " (and " + notice.more + " more)");
      warnings.accept(text);
      Kind kind = entry.getKey();
      if (kind == Kind.UNCLOSED_SECTION || kind == Kind.CUT_SHORT || kind == Kind.TWO_VERSIONS) {
        doubts.add(text);
      }
    }
  }
}
