package dev.pyrotest.reporters.run;

import dev.pyrotest.reporters.run.Screen.Paint;
import dev.pyrotest.runner.event.BenchmarkResult;
import dev.pyrotest.runner.json.ResultJson;
import dev.pyrotest.support.DisplayText;
import dev.pyrotest.support.UserText;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Prints benchmark samples. A count that the back end could not measure is left out. */
final class BenchmarkView {
  private static final int NAME_WIDTH = 24;
  private static final int NUMBER_WIDTH = 9;

  /** Below this, a figure for one iteration is shown with decimals. */
  private static final int WHOLE_FROM = 100;

  private record Column(long total, String unit) {}

  private final Screen screen;
  private final BenchFormat format;
  private final Map<List<String>, String> goNames = new HashMap<>();
  private final Map<List<String>, Integer> namesakes = new HashMap<>();
  private String heading = "";

  BenchmarkView(Screen screen, BenchFormat format) {
    this.screen = screen;
    this.format = format;
  }

  void print(String file, BenchmarkResult result) {
    screen.println(
        switch (format) {
          case NATIVE -> nativeLines(file, result);
          case GO -> goLines(file, result);
          case JSON -> ResultJson.of(result).put("file", file).toLine(false);
        });
  }

  private String nativeLines(String file, BenchmarkResult result) {
    StringBuilder text = new StringBuilder();
    String title =
        "=== RUN BENCHMARK '" + UserText.line(result.name()) + "' [" + result.tier() + "]";
    if (isNewHeading(file + title)) {
      text.append(screen.paint(Paint.DIM, title)).append('\n');
    }
    String name = UserText.line(result.subName().isEmpty() ? result.name() : result.subName());
    text.append(name).append(" ".repeat(Math.max(0, NAME_WIDTH - DisplayText.width(name))));
    text.append(cell(new Column(result.nanos(), "ns/op"), result, Paint.CYAN));
    for (Column column : counts(result)) {
      text.append(cell(column, result, column.total() == 0 ? Paint.GREEN : Paint.PLAIN));
    }
    if (result.allocations() < 0) {
      text.append(screen.paint(Paint.DIM, "  allocations not measured"));
    }
    return text.toString();
  }

  private String cell(Column column, BenchmarkResult result, Paint paint) {
    String number = perIteration(column.total(), result);
    return " ".repeat(Math.max(1, NUMBER_WIDTH - number.length()))
        + screen.paint(paint, number + " " + column.unit());
  }

  private String goLines(String file, BenchmarkResult result) {
    StringBuilder text = new StringBuilder();
    if (isNewHeading(file)) {
      text.append("pkg: ").append(UserText.line(file)).append('\n');
    }
    double nanos = (double) result.nanos() / Math.max(1, result.iterations());
    text.append(
            goNames.computeIfAbsent(
                List.of(file, result.name(), result.subName()),
                key -> unique(file, goName(result))))
        .append('\t')
        .append(result.iterations())
        .append('\t')
        .append(String.format(Locale.ROOT, nanos < 10 ? "%.3f ns/op" : "%.1f ns/op", nanos));
    for (Column column : counts(result)) {
      text.append('\t')
          .append(perIteration(column.total(), result))
          .append(' ')
          .append(column.unit());
    }
    return text.toString();
  }

  /** The format reads lines of one name as samples of one benchmark. */
  private String unique(String file, String name) {
    int copy = namesakes.merge(List.of(file, name), 1, Integer::sum);
    return copy == 1 ? name : name + "#" + copy;
  }

  /** The format wants {@code Benchmark}, then a capital letter or nothing, and no spaces. */
  private static String goName(BenchmarkResult result) {
    String name = result.name();
    int first = name.isEmpty() ? ' ' : Character.toUpperCase(name.codePointAt(0));
    name =
        Character.isUpperCase(first)
            ? Character.toString(first) + name.substring(name.offsetByCodePoints(0, 1))
            : "X" + name;
    String sub = result.subName().isEmpty() ? "" : "/" + result.subName();
    return UserText.line(("Benchmark" + name + sub).replaceAll("(?U)\\s", "_"));
  }

  private boolean isNewHeading(String wanted) {
    boolean isNew = !heading.equals(wanted);
    heading = wanted;
    return isNew;
  }

  private static List<Column> counts(BenchmarkResult result) {
    return Stream.of(
            new Column(result.heapBytes(), "B/op"),
            new Column(result.allocations(), "allocs/op"),
            new Column(result.stringBytes(), "SB/op"),
            new Column(result.stringAllocations(), "strings/op"))
        .filter(column -> column.total() >= 0)
        .toList();
  }

  private static String perIteration(long total, BenchmarkResult result) {
    double each = (double) total / Math.max(1, result.iterations());
    return each >= WHOLE_FROM
        ? Long.toString(Math.round(each))
        : String.format(Locale.ROOT, "%.2f", each).replaceFirst("\\.?0+$", "");
  }
}
