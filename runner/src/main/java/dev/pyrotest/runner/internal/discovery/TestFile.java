package dev.pyrotest.runner.internal.discovery;

import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.syntax.Stmt;
import dev.pyrotest.runner.internal.event.Failure;
import dev.pyrotest.runner.internal.event.Location;
import dev.pyrotest.runner.internal.event.TestCase;
import dev.pyrotest.runner.internal.testing.declaration.Declaration;
import dev.pyrotest.runner.internal.testing.declaration.Declarations;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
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
 * @param expectsLateTests whether a variable or import has the name of a selected test
 */
public record TestFile(
    PlannedFile planned,
    @Nullable Program program,
    Declarations declarations,
    List<Failure> problems,
    List<Declaration> tests,
    List<Declaration> benchmarks,
    boolean selectedAsTest,
    boolean expectsLateTests) {

  /** Reads and parses the file. What goes wrong is in {@link #problems}. */
  public static TestFile read(PlannedFile planned, RunOptions options) {
    return TestFileReader.read(planned, options);
  }

  /** The same for a source that has been read already. */
  public static TestFile parse(PlannedFile planned, Source source, RunOptions options) {
    return TestFileReader.parse(planned, source, options);
  }

  /** The line of the top-level statement that declares or imports a variable, or else 1. */
  public static int lineOfVariable(Program program, String name) {
    for (Stmt statement : program.statements()) {
      if (ScanRule.namesBoundBy(statement).contains(name)) {
        return program.source().line(statement.span().start());
      }
    }
    return 1;
  }

  /** Whether to run a test that was found only once the top level had run. */
  public boolean selectsLate(TestCase test, RunOptions options) {
    int line = test.location().line();
    boolean wholeFile = planned.selection().names().contains(name());
    return (wholeFile || planned.selection().includes(test.name(), line, line))
        && TestFileReader.matches(test.name(), options.all(Option.TEST_NAMES));
  }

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
