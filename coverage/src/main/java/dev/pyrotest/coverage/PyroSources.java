package dev.pyrotest.coverage;

import dev.pyrotest.coverage.internal.BranchKind;
import dev.pyrotest.coverage.internal.Layout;
import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.lcov.FileCoverage;
import dev.pyrotest.lcov.FileCoverage.Branch;
import dev.pyrotest.lcov.FileCoverage.Function;
import dev.pyrotest.lcov.FileCoverage.Line;
import dev.pyrotest.lcov.tools.FileAnalysis;
import dev.pyrotest.lcov.tools.PathText;
import dev.pyrotest.pyro.syntax.SyntaxError;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Recovers from Pyro source files what LCOV does not hold: where functions start and end, and what
 * branches decide. A source that is missing, or no longer fits the data, adds nothing.
 */
public final class PyroSources {
  private PyroSources() {}

  /** Returns a copy in which functions start and end where the source says. */
  static FileCoverage withExactFunctions(FileCoverage file, Path source) {
    Layout layout = layout(source);
    if (layout == null) {
      return file;
    }
    FileCoverage exact = new Coverage().file(file.path());
    for (Line line : file.lines()) {
      exact.addLine(line.number(), line.count());
    }
    for (Branch arm : file.branches()) {
      exact.addBranch(arm.line(), arm.block(), arm.arm(), arm.count());
    }
    Map<String, Layout.Function> places = functionsByName(layout);
    for (Function function : file.functions()) {
      Layout.Function place = places.get(function.name());
      exact.addFunction(
          function.name(),
          place == null ? function.startLine() : place.startLine(),
          place == null ? function.endLine() : place.endLine(),
          function.count());
    }
    return exact;
  }

  /** Returns what shows that counts are not of this source, going by where its functions are. */
  static @Nullable String mismatch(FileCoverage file, Path source) {
    Layout layout = file.functions().isEmpty() ? null : layout(source);
    if (layout == null) {
      return null;
    }
    NavigableSet<Long> statements = new TreeSet<>();
    for (Layout.Statement statement : layout.statements()) {
      statements.add((long) statement.line());
    }
    Map<String, Layout.Function> places = functionsByName(layout);
    Set<Long> starts = new HashSet<>();
    for (Function function : file.functions()) {
      Layout.Function place = places.get(function.name());
      long line = function.startLine();
      starts.add(line);
      // The FN record names the line of the def, or the nearest line with a statement.
      if (place == null
          || (line != place.startLine()
              && !Objects.equals(
                  Objects.requireNonNullElse(statements.ceiling((long) place.startLine()), line),
                  line))) {
        return "it has no " + function.name() + " on line " + line;
      }
    }
    for (Line line : file.lines()) {
      if (!statements.contains(line.number()) && !starts.contains(line.number())) {
        return "it has no statement on line " + line.number();
      }
    }
    return null;
  }

  private static Map<String, Layout.Function> functionsByName(Layout layout) {
    Map<String, Layout.Function> places = new HashMap<>();
    for (Layout.Function function : layout.functions()) {
      places.put(function.name(), function);
    }
    return places;
  }

  /** Returns whether a Pyro file holds tests or lies among them, going by its names. */
  public static boolean isTest(FileCoverage file) {
    String path = "/" + file.path().replace('\\', '/');
    if (!path.endsWith(".pyro")) {
      return false;
    }
    for (Function function : file.functions()) {
      if (function.name().startsWith("$test_") || function.name().startsWith("test \"")) {
        return true;
      }
    }
    return path.endsWith("_test.pyro")
        || (!PathText.isAbsolute(file.path())
            && !path.contains("/modules/")
            && (path.contains("/tests/") || path.contains("/test/")));
  }

  /** Returns, for each arm of a file, a clause that says what never happened if it was missed. */
  public static Map<Branch, String> misses(FileCoverage file, SourceResolver sources) {
    Path source = file.path().endsWith(".pyro") ? sources.find(file.path()) : null;
    Layout layout = source == null ? null : layout(source);
    Map<Long, List<BranchKind>> kinds = new HashMap<>();
    for (Layout.Branch branch : layout == null ? List.<Layout.Branch>of() : layout.branches()) {
      kinds.computeIfAbsent((long) branch.line(), line -> new ArrayList<>()).add(branch.kind());
    }
    Map<Branch, String> words = new HashMap<>();
    FileAnalysis.branchesByLine(file)
        .forEach((line, arms) -> explain(arms, kinds.getOrDefault(line, List.of()), words));
    return words;
  }

  private static void explain(
      List<Branch> arms, List<BranchKind> kinds, Map<Branch, String> words) {
    if (arms.size() != 2 * kinds.size()) {
      return;
    }
    Map<BranchKind, Integer> total = new EnumMap<>(BranchKind.class);
    kinds.forEach(kind -> total.merge(kind, 1, Integer::sum));
    Map<BranchKind, Integer> armsSoFar = new EnumMap<>(BranchKind.class);
    for (int i = 0; i < arms.size(); i++) {
      BranchKind kind = kinds.get(i / 2);
      boolean several = total.getOrDefault(kind, 0) > 1;
      int nth = (armsSoFar.merge(kind, 1, Integer::sum) + 1) / 2;
      String subject = (several ? "the " + ordinal(nth) + " " : "the ") + noun(kind);
      boolean reached = arms.get(i).count() != Branch.NOT_EVALUATED;
      words.put(
          arms.get(i), reached ? miss(kind, subject, i % 2 == 0) : subject + " was never reached");
    }
  }

  private static String noun(BranchKind kind) {
    return switch (kind) {
      case CONDITION -> "condition";
      case LOOP -> "loop";
      case AND -> "&&";
      case OR -> "||";
      case IF_NULL -> "??";
      case IF_ERR -> "!!";
      case TRY -> "try";
    };
  }

  private static String miss(BranchKind kind, String subject, boolean firstArm) {
    return switch (kind) {
      case CONDITION -> subject + (firstArm ? " was never true" : " was never false");
      case LOOP -> subject + (firstArm ? "’s body never ran" : " never ran to its end");
      case AND, OR, IF_NULL, IF_ERR ->
          "the right side of " + subject + (firstArm ? " never ran" : " was never skipped");
      case TRY -> subject + (firstArm ? " never gave a value" : " never caught a panic");
    };
  }

  private static String ordinal(long n) {
    boolean irregular = n % 10 >= 1 && n % 10 <= 3 && n % 100 / 10 != 1;
    return n + (irregular ? List.of("st", "nd", "rd").get((int) (n % 10) - 1) : "th");
  }

  private static @Nullable Layout layout(Path source) {
    try {
      return Layout.of(source);
    } catch (IOException | SyntaxError notAsItWasMeasured) {
      return null;
    }
  }
}
