package dev.pyrotest.runner.discovery;

import dev.pyrotest.pyro.syntax.Nodes;
import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.syntax.Stmt;
import dev.pyrotest.runner.declaration.AttributeKind;
import dev.pyrotest.runner.declaration.Declaration;
import dev.pyrotest.runner.declaration.Declarations;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.event.TestCase;
import dev.pyrotest.runner.event.Warning;
import dev.pyrotest.runner.internal.testing.Scopes;
import dev.pyrotest.runner.internal.testing.TestContext;
import dev.pyrotest.runner.internal.testing.explain.Failures;
import dev.pyrotest.runner.internal.testing.lint.NameUses;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.support.Spelling;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A planned file, read and parsed. None of its code has run.
 *
 * @param program null if there are {@code problems}, or if the file is not meant to compile
 * @param problems why the file is an error; if there is any, nothing in it may run
 * @param warnings about what may be slips in its code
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
    List<Warning> warnings,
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

  static TestFile broken(
      PlannedFile planned,
      Declarations declarations,
      List<Failure> problems,
      List<Declaration> tests) {
    return new TestFile(
        planned, null, declarations, problems, List.of(), tests, List.of(), false, false);
  }

  /** What a back end needs to run this file's tests. */
  public TestContext context(RunOptions options, Failures failures) {
    return new TestContext(
        name(),
        Objects.requireNonNull(program),
        declarations,
        options,
        failures,
        new NameHints(planned, options),
        pickedSubtests());
  }

  /** The selected names that may be those of subtests, unless their whole test is selected too. */
  public Set<String> pickedSubtests() {
    Selection selection = planned.selection();
    Set<String> picked = new HashSet<>();
    for (String name : selection.names()) {
      if (name.contains("/") && !name.equals(name())) {
        picked.add(name);
      }
    }
    for (int i = 0; i < declarations.tests().size() && !picked.isEmpty(); i++) {
      Declaration test = declarations.tests().get(i);
      picked.remove(test.name());
      if (selection.includes(test.name(), test.firstLine(), test.lastLine())) {
        picked.removeIf(name -> name.startsWith(test.name() + "/"));
      }
    }
    return picked;
  }

  /**
   * Declares the test that a global stands for once the top level has run, if no {@code def} has. A
   * {@code $test_} variable that the file never reads was meant for a test: with null or an err in
   * it, that test fails, and any other value earns a warning.
   */
  public void declareLate(String name, String type, boolean holdsFunction, Scopes scopes) {
    if (program == null
        || !name.startsWith(Declaration.TEST_PREFIX)
        || scopes.declares(name)
        || (!holdsFunction && new NameUses(Nodes.all(program)).readsGlobal(name))) {
      return;
    }
    int line = 1;
    for (Stmt statement : program.statements()) {
      if (line == 1 && ScanRule.namesBoundBy(statement).contains(name)) {
        line = program.source().line(statement.span().start());
      }
    }
    if (!holdsFunction && !type.equals("null") && !type.equals("err")) {
      String message =
          name + " is no test, as it holds a value of type " + type + " and not a function";
      scopes.findings().warnings.add(new Warning(message, new Location(name(), line, 0)));
      return;
    }
    Declaration test = Declaration.plain(Declaration.Kind.FUNCTION, name, line, line);
    scopes.declare(test);
    scopes.findings().lateTests.add(caseOf(test));
  }

  public boolean selectsLate(Declaration test, RunOptions options) {
    boolean wholeFile = planned.selection().names().contains(name());
    return new TestFilter(wholeFile ? planned.with(Selection.ALL) : planned, declarations, options)
        .selects(test);
  }

  public boolean selectsAnything() {
    return selectedAsTest
        || expectsLateTests
        || !problems.isEmpty()
        || !tests.isEmpty()
        || !benchmarks.isEmpty();
  }

  String noTestNamed(String wrong) {
    String meant =
        Spelling.meant(wrong, declarations.tests().stream().map(Declaration::name).toList());
    return "there is no test named '"
        + wrong
        + "'"
        + (meant == null ? "" : "; did you mean '" + meant + "'?");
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
        new Location(name(), declared.line(), 0),
        declared.texts(AttributeKind.TAG));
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
