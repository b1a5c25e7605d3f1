package dev.pyrotest.runner.internal.exec;

import dev.pyrotest.runner.declaration.Declaration;
import dev.pyrotest.runner.declaration.Expectation;
import dev.pyrotest.runner.discovery.TestFile;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.event.RunEvent;
import dev.pyrotest.runner.event.Status;
import dev.pyrotest.runner.event.TestCase;
import dev.pyrotest.runner.event.TestResult;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import java.util.ArrayList;
import java.util.List;

/** Reports a file that need not or cannot run. */
final class UnrunFile {
  private UnrunFile() {}

  /** Returns false, having reported nothing, if the file is to run. */
  static boolean report(TestFile file, RunOptions options, FileEvents events) {
    TestCase whole = TestCase.ofFile(file.name());
    Expectation expectation = file.declarations().expectation();
    if (!file.problems().isEmpty()) {
      List<String> blocked = new ArrayList<>();
      for (Declaration test : file.tests()) {
        blocked.add(test.name());
      }
      events.finish(
          TestResult.of(whole, Status.ERROR)
              .failures(file.problems())
              .blockedTests(blocked)
              .build());
    } else if (options.has(Option.LIST)) {
      if (file.selectedAsTest()) {
        events.add(new RunEvent.TestListed(whole, 1, 1));
      }
      for (List<Declaration> declared : List.of(file.tests(), file.benchmarks())) {
        for (Declaration test : declared) {
          events.add(new RunEvent.TestListed(file.caseOf(test), test.firstLine(), test.lastLine()));
        }
      }
    } else if (expectation != null) {
      String unmet = expectation.judge(file.declarations().errors());
      Location place = new Location(file.name(), expectation.line(), 0);
      List<Failure> failures =
          unmet == null ? List.of() : List.of(Failure.of(Failure.Kind.ASSERTION, unmet, place));
      if (file.selectedAsTest()) {
        events.finish(
            TestResult.of(whole, unmet == null ? Status.PASSED : Status.FAILED)
                .failures(failures)
                .build());
      }
    } else if (options.has(Option.COMPILE_ONLY)) {
      events.finish(TestResult.of(whole, Status.PASSED).build());
    } else {
      return false;
    }
    return true;
  }
}
