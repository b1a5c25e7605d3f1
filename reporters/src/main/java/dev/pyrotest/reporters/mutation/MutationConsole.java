package dev.pyrotest.reporters.mutation;

import dev.pyrotest.lcov.Tally;
import dev.pyrotest.reporters.run.GithubAnnotations;
import dev.pyrotest.reporters.run.Screen;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.event.TestCase;
import dev.pyrotest.runner.mutants.MutantResult;
import dev.pyrotest.runner.mutants.MutantStatus;
import dev.pyrotest.runner.mutants.MutatedFile;
import dev.pyrotest.runner.mutants.MutationRecord;
import dev.pyrotest.support.DisplayText;
import dev.pyrotest.support.UserText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Shows the progress of mutation testing, the mutants that were missed, and the scores. */
public final class MutationConsole {
  private static final int MOST_TESTS_NAMED = 5;
  private static final long NANOS_BETWEEN_LINES = 10_000_000_000L;
  private static final List<String> COLUMNS =
      List.of("Score", "Killed", "Timeout", "Survived", "No test", "Ignored");

  private final Screen screen;
  private final @Nullable GithubAnnotations github;
  private @Nullable Long lastLineAt;

  /** Missed mutants are also given to {@code github}, unless that is null. */
  public MutationConsole(Screen screen, @Nullable GithubAnnotations github) {
    this.screen = screen;
    this.github = github;
  }

  /** Updates the status line of a terminal. Elsewhere it prints a line now and then. */
  public void progress(int done, int missed, int total) {
    long now = System.nanoTime();
    String status =
        done + " of " + DisplayText.count(total, "mutant") + " tried, " + missed + " missed";
    if (lastLineAt == null) {
      screen.println("\nTrying " + DisplayText.count(total, "mutant"));
      lastLineAt = now;
    } else if (screen.isLive()) {
      screen.status(status);
    } else if (now - lastLineAt > NANOS_BETWEEN_LINES) {
      screen.println(status);
      lastLineAt = now;
    }
    screen.flush();
  }

  /** Ends the status line, so that a message can follow. */
  public void pause() {
    screen.print("");
    screen.flush();
  }

  public void print(MutationRecord record, MutationRecord.@Nullable Shortfall shortfall) {
    record.files().forEach(this::printMissed);
    Tally score = record.score();
    if (!record.files().isEmpty()) {
      printTable(record);
    }
    screen.println("");
    if (score.found() > 0) {
      String seed = record.seed() == null ? "" : ", with --seed " + record.seed();
      screen.println(
          "Mutation score: "
              + score.percent()
              + "% ("
              + score.hit()
              + " of "
              + DisplayText.count(score.found(), "mutant")
              + " detected"
              + seed
              + ")");
    } else if (shortfall == null) {
      screen.println(
          record.diff() == null
              ? "This shard has no mutant to try."
              : "There is no mutant to try in what has changed since "
                  + UserText.line(record.diff())
                  + ".");
    }
    if (shortfall != null) {
      screen.println(screen.paint(Screen.Paint.BOLD_RED, "FAILED: " + shortfall.message()));
      if (github != null) {
        github.print("error", "mutants", Location.NOWHERE, shortfall.message());
      }
    }
    screen.flush();
  }

  private void printMissed(MutatedFile file) {
    SourceLines lines = new SourceLines(file.source());
    Map<Integer, Integer> unreached = new TreeMap<>();
    for (MutantResult mutant : file.mutants()) {
      MutantStatus status = mutant.status();
      if (status == MutantStatus.NO_COVERAGE) {
        unreached.merge(mutant.start().line(), 1, Integer::sum);
      } else if (status == MutantStatus.SURVIVED) {
        printMutant(file, mutant, lines, "survived", "run by " + names(mutant.coveredBy()));
      } else if (status == MutantStatus.IGNORED
          && mutant.reason().startsWith(MutantResult.STOPPED)) {
        printMutant(file, mutant, lines, "ignored", mutant.reason());
      } else if (status == MutantStatus.RUNTIME_ERROR || status == MutantStatus.COMPILE_ERROR) {
        printMutant(file, mutant, lines, "could not be tried", mutant.reason());
      }
    }
    screen.print(unreached.isEmpty() ? "" : "\n");
    unreached.forEach(
        (line, count) -> {
          String message = "no test runs " + DisplayText.count(count, "mutant") + " on this line";
          screen.println(UserText.line(file.name()) + ":" + line + ": " + message);
          if (github != null) {
            github.print(
                "warning", "mutants without a test", new Location(file.name(), line, 0), message);
          }
        });
  }

  private void printMutant(
      MutatedFile file, MutantResult mutant, SourceLines lines, String fate, String note) {
    SourceLines.Change change = lines.change(mutant);
    String place = UserText.line(file.name()) + ":" + mutant.start().line();
    screen.println(
        "\n"
            + screen.paint(Screen.Paint.BOLD, place)
            + ": "
            + fate
            + " ("
            + UserText.line(mutant.mutator())
            + ")");
    screen.println("  " + screen.paint(Screen.Paint.RED, "- " + change.before()));
    screen.println("  " + screen.paint(Screen.Paint.GREEN, "+ " + change.after()));
    screen.println("  " + screen.paint(Screen.Paint.DIM, UserText.line(note)));
    if (github != null && mutant.status() == MutantStatus.SURVIVED) {
      github.print(
          "warning",
          "mutant survived",
          new Location(file.name(), mutant.start().line(), mutant.start().column()),
          "No test fails after this change:\n- "
              + change.before()
              + "\n+ "
              + change.after()
              + "\n"
              + note);
    }
  }

  private static String names(List<TestCase> tests) {
    StringJoiner names = new StringJoiner(", ");
    String file = null;
    for (TestCase test : tests.subList(0, Math.min(MOST_TESTS_NAMED, tests.size()))) {
      boolean bare = test.file().equals(file) || test.kind() == TestCase.Kind.FILE;
      names.add(bare ? test.name() : test.file() + "::" + test.name());
      file = test.file();
    }
    return names
        + (tests.size() > MOST_TESTS_NAMED
            ? " and " + (tests.size() - MOST_TESTS_NAMED) + " more"
            : "");
  }

  private void printTable(MutationRecord record) {
    int width =
        record.files().stream().mapToInt(file -> DisplayText.width(file.name())).max().orElse(0);
    screen.println("");
    printRow("File", width, COLUMNS);
    List<MutantResult> all = new ArrayList<>();
    for (MutatedFile file : record.files()) {
      printRow(file.name(), width, cells(file));
      all.addAll(file.mutants());
    }
    printRow("TOTAL", width, cells(new MutatedFile("", "", all)));
  }

  private static List<String> cells(MutatedFile file) {
    List<String> cells = new ArrayList<>();
    cells.add(file.score().found() == 0 ? "-" : file.score().percent() + "%");
    Stream.of(
            MutantStatus.KILLED,
            MutantStatus.TIMEOUT,
            MutantStatus.SURVIVED,
            MutantStatus.NO_COVERAGE,
            MutantStatus.IGNORED)
        .forEach(status -> cells.add(Long.toString(file.count(status))));
    return cells;
  }

  private void printRow(String name, int width, List<String> cells) {
    StringBuilder row = new StringBuilder(UserText.line(name));
    row.append(" ".repeat(Math.max(0, width - DisplayText.width(name))));
    for (int i = 0; i < cells.size(); i++) {
      row.append(" ".repeat(Math.max(1, COLUMNS.get(i).length() + 2 - cells.get(i).length())))
          .append(cells.get(i));
    }
    screen.println(row.toString());
  }
}
