package dev.pyrotest.coverage;

import dev.pyrotest.coverage.internal.BranchKind;
import dev.pyrotest.coverage.internal.Layout;
import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.lcov.FileCoverage;
import dev.pyrotest.lcov.FileCoverage.Branch;
import dev.pyrotest.lcov.FileCoverage.Function;
import dev.pyrotest.lcov.tools.FileAnalysis;
import dev.pyrotest.lcov.tools.SourceFinder;
import dev.pyrotest.pyro.syntax.SyntaxError;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Recovers from Pyro source files what LCOV does not hold: where functions end, and what branches
 * decide. A source that is missing, or no longer fits the data, adds nothing.
 */
public final class PyroSources {
  private final SourceFinder finder;

  /** Creates a reader of the sources that {@code finder} finds. */
  public PyroSources(SourceFinder finder) {
    this.finder = finder;
  }

  /** Gives functions their end lines, so that code after one is not counted as part of it. */
  public void addEndLines(Coverage coverage) {
    for (FileCoverage file : coverage.files()) {
      Layout layout = layout(file);
      if (layout == null) {
        continue;
      }
      Map<String, Long> starts = new HashMap<>();
      for (Function function : file.functions()) {
        starts.put(function.name(), function.startLine());
      }
      for (Layout.Function function : layout.functions()) {
        if (starts.getOrDefault(function.name(), 0L) == function.startLine()) {
          file.addFunction(function.name(), function.startLine(), function.endLine(), 0);
        }
      }
    }
  }

  /** Returns, for each arm of a file, a clause that says what never happened if it was missed. */
  public Map<Branch, String> misses(FileCoverage file) {
    Layout layout = layout(file);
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
    for (int i = 0; i < arms.size(); i++) {
      BranchKind kind = kinds.get(i / 2);
      boolean several = kinds.indexOf(kind) != kinds.lastIndexOf(kind);
      long nth = kinds.subList(0, i / 2 + 1).stream().filter(kind::equals).count();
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

  private @Nullable Layout layout(FileCoverage file) {
    Path source = file.path().endsWith(".pyro") ? finder.find(file.path()) : null;
    try {
      return source == null ? null : Layout.of(source);
    } catch (IOException | SyntaxError notAsItWasMeasured) {
      return null;
    }
  }
}
