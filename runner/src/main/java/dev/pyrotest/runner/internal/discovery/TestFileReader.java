package dev.pyrotest.runner.internal.discovery;

import dev.pyrotest.pyro.syntax.Parser;
import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.syntax.SyntaxError;
import dev.pyrotest.runner.internal.event.Failure;
import dev.pyrotest.runner.internal.event.Location;
import dev.pyrotest.runner.internal.testing.declaration.Declaration;
import dev.pyrotest.runner.internal.testing.declaration.Declarations;
import dev.pyrotest.runner.internal.testing.declaration.Defines;
import dev.pyrotest.runner.internal.testing.explain.Failures;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.support.IoErrors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** Reads and parses a planned file, and picks the tests that the options select. */
final class TestFileReader {
  private static final long MAX_BYTES = 64L << 20;
  private static final Declarations NOTHING =
      new Declarations(List.of(), List.of(), List.of(), null, List.of(), Map.of());

  private TestFileReader() {}

  static Source source(String name, Path path) throws IOException {
    BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
    if (!attributes.isRegularFile()) {
      throw new IOException("it is not a regular file");
    }
    if (attributes.size() > MAX_BYTES) {
      throw new IOException("it is larger than 64 MB");
    }
    return Source.ofFile(name, path, Files.readAllBytes(path));
  }

  static TestFile read(PlannedFile planned, RunOptions options) {
    Failure problem = planned.problem();
    if (problem == null) {
      try {
        return parse(planned, source(planned.name(), planned.path()), options);
      } catch (IOException e) {
        String message = "cannot read the file: " + IoErrors.cause(e);
        problem = Failure.of(Failure.Kind.INVALID, message, new Location(planned.name(), 0, 0));
      }
    }
    return new TestFile(
        planned, null, NOTHING, List.of(problem), List.of(), List.of(), false, false);
  }

  static TestFile parse(PlannedFile planned, Source source, RunOptions options) {
    Program program = null;
    Declarations declared;
    try {
      program = Parser.parse(source);
      declared = Declarations.of(program, new Defines(options.defines()));
    } catch (SyntaxError error) {
      declared = Declarations.ofUnparsed(error);
    }
    boolean nameMatches = matches(planned.name(), options.all(Option.TEST_NAMES));
    if (declared.expectation() != null) {
      return new TestFile(
          planned, null, declared, List.of(), List.of(), List.of(), nameMatches, false);
    }
    List<Declaration> tests = new ArrayList<>();
    for (Declaration test : declared.tests()) {
      if (planned.selection().includes(test.name(), test.firstLine(), test.lastLine())
          && matches(test.name(), options.all(Option.TEST_NAMES))) {
        tests.add(test);
      }
    }
    if (program == null || !declared.errors().isEmpty()) {
      List<Failure> problems = new ArrayList<>();
      for (SyntaxError error : declared.errors()) {
        problems.add(new Failures(new FileNames(options.workingDirectory())).invalid(error));
      }
      return new TestFile(planned, null, declared, problems, tests, List.of(), false, false);
    }
    if (options.has(Option.COMPILE_ONLY)) {
      List<Failure> problems = ImportCheck.problemsOf(planned, program, options);
      if (!problems.isEmpty()) {
        return new TestFile(planned, null, declared, problems, tests, List.of(), false, false);
      }
    }
    if (options.has(Option.SHUFFLE)) {
      Collections.shuffle(tests, Discovery.random(options.seed() + planned.name().hashCode()));
    }
    boolean late = false;
    for (String name : ScanRule.testVariables(program)) {
      late |= matches(name, options.all(Option.TEST_NAMES));
    }
    boolean asTest = declared.tests().isEmpty() && nameMatches;
    List<Declaration> benchmarks = benchmarks(planned, declared, options);
    return new TestFile(planned, program, declared, List.of(), tests, benchmarks, asTest, late);
  }

  private static List<Declaration> benchmarks(
      PlannedFile planned, Declarations declared, RunOptions options) {
    List<Declaration> selected = new ArrayList<>();
    for (Declaration benchmark : declared.benchmarks()) {
      boolean named = options.all(Option.BENCH_NAMES).isEmpty();
      for (String prefix : options.all(Option.BENCH_NAMES)) {
        named |= benchmark.name().startsWith(prefix) || benchmark.shortName().startsWith(prefix);
      }
      if (options.runsBenchmarks()
          && named
          && planned
              .selection()
              .includes(benchmark.name(), benchmark.firstLine(), benchmark.lastLine())) {
        selected.add(benchmark);
      }
    }
    return selected;
  }

  /** Whether {@code --test-names} lets a test of this name run. */
  static boolean matches(String name, List<String> prefixes) {
    for (String prefix : prefixes) {
      if (!prefix.equals(RunOptions.NO_TESTS)
          && (name.startsWith(prefix)
              || name.startsWith("$test_" + prefix)
              || (prefix.startsWith("test_") && name.startsWith("$" + prefix)))) {
        return true;
      }
    }
    return prefixes.isEmpty();
  }
}
