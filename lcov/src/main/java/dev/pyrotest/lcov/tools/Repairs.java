package dev.pyrotest.lcov.tools;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Collects what a parser had to repair, so that each kind is one warning however often it recurs.
 */
final class Repairs {
  enum Kind {
    UNCLOSED_SECTION,
    CUT_SHORT,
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

  void report(Consumer<String> warnings) {
    for (Notice notice : notices.values()) {
      warnings.accept(notice.text + (notice.more == 0 ? "" : " (and " + notice.more + " more)"));
    }
  }
}
