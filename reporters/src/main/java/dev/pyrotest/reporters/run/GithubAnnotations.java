package dev.pyrotest.reporters.run;

import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.FileRecord;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.event.Messages;
import dev.pyrotest.runner.event.RunRecord;
import dev.pyrotest.runner.event.TestCase;
import dev.pyrotest.runner.event.TestResult;
import dev.pyrotest.runner.event.Verdict;
import dev.pyrotest.runner.event.Warning;
import dev.pyrotest.support.UserText;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Prints the workflow commands with which GitHub Actions marks failing lines. */
public final class GithubAnnotations {
  private static final int MAX_MESSAGE = 4000;

  private final Screen screen;
  private final Path directory;
  private final Path workspace;

  /** GitHub wants paths from the root of the {@code workspace}, not from the run's directory. */
  public GithubAnnotations(Screen screen, Path directory, Path workspace) {
    this.screen = screen;
    this.directory = directory;
    this.workspace = workspace;
  }

  /**
   * Prints an error for each failure, and a warning for each warning and each failure of a flaky
   * test. GitHub shows only ten errors of a step, so every test's first comes before any second.
   */
  public void print(RunRecord run) {
    String flakyLevel = run.end().verdict() == Verdict.FLAKY ? "error" : "warning";
    List<String> firsts = new ArrayList<>();
    List<String> rest = new ArrayList<>();
    for (FileRecord file : run.files()) {
      for (TestResult test : file.results()) {
        List<String> own = annotations(test, flakyLevel);
        firsts.addAll(own.subList(0, Math.min(1, own.size())));
        rest.addAll(own.subList(Math.min(1, own.size()), own.size()));
      }
    }
    for (String miss : run.end().missedThresholds()) {
      firsts.add(annotation("error", "threshold", Location.NOWHERE, miss));
    }
    for (Warning warning : run.warnings()) {
      rest.add(
          annotation(
              run.end().verdict() == Verdict.WARNED ? "error" : "warning",
              "pyrotest",
              warning.location(),
              warning.message()));
    }
    screen.printRaw(String.join("", firsts) + String.join("", rest));
  }

  /** Prints one annotation, whose level is {@code warning} or {@code error}. */
  public void print(String level, String title, Location place, String message) {
    screen.printRaw(annotation(level, title, place, message));
  }

  /** Subtests come first, since their parent's failure only says that they failed. */
  private List<String> annotations(TestResult result, String flakyLevel) {
    TestCase test = result.test();
    List<String> all = new ArrayList<>();
    result.subtests().forEach(subtest -> all.addAll(annotations(subtest, flakyLevel)));
    for (Failure failure :
        result.flaky() ? result.earlierAttempts().get(0).failures() : result.failures()) {
      Location own = failure.location();
      Location place = own.line() == 0 || inWorkspace(own.file()) == null ? test.location() : own;
      all.add(
          annotation(
              result.flaky() ? flakyLevel : "error",
              test.name() + (result.flaky() ? " (flaky)" : ""),
              place,
              Messages.withDetail(failure.message(), failure)));
    }
    return all;
  }

  private String annotation(String level, String title, Location place, String message) {
    String file = Objects.requireNonNullElse(inWorkspace(place.file()), place.file());
    return "::"
        + level
        + (place.file().isEmpty() ? " " : " file=" + property(file) + ",")
        + (place.line() > 0 ? "line=" + place.line() + "," : "")
        + (place.column() > 0 ? "col=" + place.column() + "," : "")
        + "title="
        + property(title)
        + "::"
        + data(UserText.shorten(message, MAX_MESSAGE))
        + "\n";
  }

  private @Nullable String inWorkspace(String file) {
    try {
      Path path = directory.resolve(file).normalize();
      return path.startsWith(workspace) && !file.startsWith("<")
          ? workspace.relativize(path).toString().replace(File.separatorChar, '/')
          : null;
    } catch (InvalidPathException notAFile) {
      return null;
    }
  }

  private static String data(String text) {
    return UserText.lines(text).replace("##[", "## [").replace("%", "%25").replace("\n", "%0A");
  }

  private static String property(String text) {
    return data(text).replace(":", "%3A").replace(",", "%2C");
  }
}
