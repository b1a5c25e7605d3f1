package dev.pyrotest.runner.discovery;

import dev.pyrotest.runner.event.RunEvent;
import dev.pyrotest.runner.event.RunListener;
import dev.pyrotest.runner.event.TestCase;
import dev.pyrotest.runner.event.TestResult;
import dev.pyrotest.runner.json.JsonObject;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.support.RememberedState;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The tests of a project whose latest run failed, in whichever run that was. */
public final class LastFailures {
  private static final String KEY = "failures";
  private static final int VERSION = 1;

  /** Stands for the file and the name of every JVM test, since those can only run all together. */
  private static final String JVM = "";

  private final RunOptions options;
  private final RememberedState state;

  /** The names in each file. A file that failed as a whole has its own name among them. */
  private final Map<String, Set<String>> failed;

  public LastFailures(RunOptions options) {
    this.options = options;
    state =
        RememberedState.ofProject(options.workingDirectory(), options.environment(), KEY, VERSION);
    failed = read();
  }

  private Map<String, Set<String>> read() {
    Map<String, Set<String>> stored = new TreeMap<>();
    byte[] bytes = state.read(KEY);
    if (bytes != null) {
      try {
        for (JsonObject file :
            JsonObject.read(new ByteArrayInputStream(bytes)).list("files", JsonObject.class)) {
          stored.put(file.text("file"), new TreeSet<>(file.list("tests", String.class)));
        }
      } catch (IOException e) {
        stored.clear();
      }
    }
    return stored;
  }

  /** Whether the file, or one of these tests of it, has failed. */
  public boolean includeAnyOf(String file, List<TestResult> tests) {
    Set<String> names = failed.getOrDefault(file, Set.of());
    for (TestResult test : tests) {
      if (names.contains(test.test().name())) {
        return true;
      }
    }
    return names.contains(file);
  }

  /** The plan's tests that have failed, or all of it if there are none. */
  public TestPlan narrow(TestPlan plan) {
    TestPlan narrow = plan.only(failed, options);
    boolean jvm = options.has(Option.JVM_TESTS) && failed.containsKey(JVM);
    return narrow.files().isEmpty() && !jvm ? plan : narrow;
  }

  /** Follows a run, and stores what has changed when it ends. */
  public static RunListener recorder(RunOptions options) {
    return new RunListener() {
      private final List<TestResult> results = new ArrayList<>();
      private @Nullable LastFailures failures;

      @Override
      public void onEvent(RunEvent event) {
        if (event instanceof RunEvent.RunStarted && !options.has(Option.COMPILE_ONLY)) {
          // This thread has time now, while the first file loads.
          failures = new LastFailures(options);
        } else if (event instanceof RunEvent.TestFinished test
            && !test.result().notRun()
            && test.test().kind() != TestCase.Kind.BENCHMARK) {
          results.add(test.result());
        } else if (event instanceof RunEvent.RunFinished && failures != null) {
          failures.store(results);
        }
      }
    };
  }

  private void store(List<TestResult> results) {
    // Read again, since another run may have ended meanwhile.
    Map<String, Set<String>> now = read();
    boolean changed = false;
    for (TestResult result : results) {
      Set<String> names = now.get(fileOf(result));
      if (names != null) {
        changed |= names.remove(fileOf(result));
        changed |= names.remove(result.test().name());
      }
    }
    for (TestResult result : results) {
      if (result.status().isFailure()) {
        String file = fileOf(result);
        changed |=
            now.computeIfAbsent(file, absent -> new TreeSet<>())
                .add(file.equals(JVM) ? JVM : result.test().name());
      }
    }
    if (!changed) {
      return;
    }
    now.values().removeIf(Set::isEmpty);
    if (now.isEmpty()) {
      state.remove(KEY);
    } else {
      JsonObject json =
          new JsonObject()
              .put(
                  "files",
                  now.entrySet(),
                  file ->
                      new JsonObject().put("file", file.getKey()).put("tests", file.getValue()));
      state.write(KEY, json.toLine(true).getBytes(StandardCharsets.US_ASCII));
    }
  }

  private static String fileOf(TestResult result) {
    return result.test().kind() == TestCase.Kind.JVM ? JVM : result.test().file();
  }
}
