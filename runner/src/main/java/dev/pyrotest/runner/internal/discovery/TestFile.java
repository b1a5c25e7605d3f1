package dev.pyrotest.runner.internal.discovery;

import dev.pyrotest.pyro.internal.syntax.Program;
import dev.pyrotest.runner.internal.event.Failure;
import dev.pyrotest.runner.internal.event.Location;
import dev.pyrotest.runner.internal.event.TestCase;
import dev.pyrotest.runner.internal.testing.declaration.Declaration;
import dev.pyrotest.runner.internal.testing.declaration.Declarations;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A planned file, read and parsed. None of its code has run.
 *
 * @param program null if there are {@code problems}, or if the file is not meant to compile
 * @param problems why the file is an error; if there is any, nothing in it may run
 * @param tests the selected ones, in the order in which they are to run
 * @param benchmarks the selected ones
 * @param selectedAsTest whether the file itself is a selected test, as it declares no others
 */
public record TestFile(
    PlannedFile planned,
    @Nullable Program program,
    Declarations declarations,
    List<Failure> problems,
    List<Declaration> tests,
    List<Declaration> benchmarks,
    boolean selectedAsTest) {

  public String name() {
    return planned.name();
  }

  public TestCase caseOf(Declaration declared) {
    boolean benchmark = declared.kind() == Declaration.Kind.BENCHMARK;
    return new TestCase(
        benchmark ? TestCase.Kind.BENCHMARK : TestCase.Kind.TEST,
        name(),
        declared.name(),
        new Location(name(), declared.line(), 0));
  }

  /** The tests that running this file will report, unless its top level fails. */
  public List<TestCase> cases() {
    if (selectedAsTest || !problems.isEmpty()) {
      return List.of(TestCase.ofFile(name()));
    }
    List<TestCase> cases = new ArrayList<>();
    for (Declaration test : tests) {
      cases.add(caseOf(test));
    }
    return cases;
  }
}
