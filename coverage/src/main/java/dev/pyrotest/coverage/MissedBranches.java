package dev.pyrotest.coverage;

import dev.pyrotest.coverage.internal.BranchKind;
import dev.pyrotest.coverage.internal.Layout;
import dev.pyrotest.lcov.FileCoverage;
import dev.pyrotest.lcov.FileCoverage.Branch;
import dev.pyrotest.lcov.tools.FileAnalysis;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Says in words which way the branches of a Pyro file never went. */
public final class MissedBranches {
  private MissedBranches() {}

  /** Returns, for each arm of a file, a clause that says what never happened if it was missed. */
  public static Map<Branch, String> explain(FileCoverage file, SourceResolver sources) {
    Path source = file.path().endsWith(".pyro") ? sources.find(file.path()) : null;
    Layout layout = source == null ? null : PyroSources.layout(source);
    Map<Long, List<BranchKind>> kinds = new HashMap<>();
    for (Layout.Branch branch : layout == null ? List.<Layout.Branch>of() : layout.branches()) {
      kinds.computeIfAbsent((long) branch.line(), line -> new ArrayList<>()).add(branch.kind());
    }
    Map<Branch, String> words = new HashMap<>();
    FileAnalysis.branchesByLine(file)
        .forEach((line, arms) -> explainLine(arms, kinds.getOrDefault(line, List.of()), words));
    return words;
  }

  private static void explainLine(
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
}
