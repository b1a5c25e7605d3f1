package dev.pyrotest.reporters.coverage.html;

import dev.pyrotest.coverage.CoveredLines;
import dev.pyrotest.lcov.FileCoverage;
import dev.pyrotest.runner.event.FileRecord;
import dev.pyrotest.runner.event.TestCase;
import dev.pyrotest.runner.event.TestResult;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The list of tests from which a reader picks one, failing ones first. Each option holds its lines,
 * from which the page's script also works out the tests of a line.
 */
final class TestChooser {
  /** In the order of the list. */
  private enum Kind {
    FAILED(" class=\"failed\">✕ "),
    OTHER(">"),
    LOADING(" data-loading>");

    final String markup;

    Kind(String markup) {
      this.markup = markup;
    }
  }

  private record Choice(int id, String name, Kind kind, CoveredLines covered) {}

  private final List<Choice> all = new ArrayList<>();
  private final Map<String, List<Choice>> bySource = new HashMap<>();

  /** Takes the files of a run. Those without lines for each test add nothing. */
  TestChooser(List<FileRecord> files) {

    for (FileRecord file : files) {
      boolean isOwnTest = false;
      for (TestResult top : file.results()) {
        for (TestResult result : top.flatten()) {
          boolean ofFile = result.test().kind() == TestCase.Kind.FILE;
          isOwnTest |= ofFile;
          String name = ofFile ? file.name() : result.test().name() + " — " + file.name();
          add(name, result.status().isFailure() ? Kind.FAILED : Kind.OTHER, result.covered());
        }
      }
      if (!isOwnTest) {
        add("while loading " + file.name(), Kind.LOADING, file.end().covered());
      }
    }
    all.sort(Comparator.comparing(Choice::kind));
    for (Choice choice : all) {
      for (String source : choice.covered.files()) {
        bySource.computeIfAbsent(source, key -> new ArrayList<>()).add(choice);
      }
    }
  }

  private void add(String name, Kind kind, @Nullable CoveredLines covered) {
    if (covered != null && !covered.files().isEmpty()) {
      all.add(new Choice(all.size(), name, kind, covered));
    }
  }

  /** Returns the list for the index, where an option holds the numbers of its rows. */
  String forIndex(List<FileCoverage> rows) {
    Map<String, Integer> numbers = new HashMap<>();
    rows.forEach(file -> numbers.put(file.path(), numbers.size()));
    return select(
        all,
        choice ->
            choice.covered.files().stream().filter(numbers::containsKey).mapToInt(numbers::get));
  }

  /** Returns the list for the page of one source, or nothing if no test ran any of it. */
  String forSource(String path) {
    return select(
        bySource.getOrDefault(path, List.of()), choice -> choice.covered.lines(path).stream());
  }

  private static String select(List<Choice> choices, Function<Choice, IntStream> numbers) {
    StringBuilder html = new StringBuilder();
    for (Choice choice : choices) {
      String joined =
          numbers.apply(choice).mapToObj(Integer::toString).collect(Collectors.joining(" "));
      html.append("<option value=\"" + choice.id + "\" data-ran=\"" + joined + "\"");
      html.append(choice.kind.markup + Html.escape(choice.name) + "</option>\n");
    }
    return choices.isEmpty()
        ? ""
        : "<select id=\"test\" aria-label=\"Show only what one test ran\"><option value=\"\">All tests</option>\n"
            + html
            + "</select>";
  }
}
