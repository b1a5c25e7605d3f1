package dev.pyrotest.reporters.internal.run;

import dev.pyrotest.runner.internal.event.Failure;
import dev.pyrotest.runner.internal.event.Location;
import dev.pyrotest.runner.internal.event.TestCase;
import dev.pyrotest.runner.internal.event.TestResult;
import dev.pyrotest.runner.internal.event.Verdict;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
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

  /** Prints an error for each failure, and a warning for each failure of a flaky test. */
  public void print(RunRecord run) {
    String flakyLevel = run.end().verdict() == Verdict.FLAKY ? "error" : "warning";
    for (TestResult result : run.allResults()) {
      TestCase test = result.test();
      if (result.flaky()) {
        for (Failure failure : result.earlierAttempts().get(0).failures()) {
          annotate(flakyLevel, test.name() + " (flaky)", test, failure);
        }
      }
      for (Failure failure : result.failures()) {
        annotate("error", test.name(), test, failure);
      }
    }
  }

  private void annotate(String level, String title, TestCase test, Failure failure) {
    Location place = failure.location();
    if (place.line() == 0 || inWorkspace(place.file()) == null) {
      place = test.location();
    }
    String message = UserText.shorten(Messages.withDetail(failure.message(), failure), MAX_MESSAGE);
    screen.println(
        "::"
            + level
            + " file="
            + property(Objects.requireNonNullElse(inWorkspace(place.file()), place.file()))
            + (place.line() > 0 ? ",line=" + place.line() : "")
            + (place.column() > 0 ? ",col=" + place.column() : "")
            + ",title="
            + property(title)
            + "::"
            + data(message));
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
    return UserText.lines(text).replace("%", "%25").replace("\n", "%0A");
  }

  private static String property(String text) {
    return data(text).replace(":", "%3A").replace(",", "%2C");
  }
}
