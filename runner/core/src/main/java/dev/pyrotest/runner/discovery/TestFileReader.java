package dev.pyrotest.runner.discovery;

import dev.pyrotest.pyro.syntax.Parser;
import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.syntax.SyntaxError;
import dev.pyrotest.runner.declaration.Declaration;
import dev.pyrotest.runner.declaration.Declarations;
import dev.pyrotest.runner.declaration.Defines;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.event.Warning;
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

/** Reads and parses a planned file, and picks the tests that the options select. */
final class TestFileReader {
  private static final long MAX_BYTES = 64L << 20;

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
    return TestFile.broken(planned, Declarations.NONE, List.of(problem), List.of());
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
    TestFilter filter = new TestFilter(planned, declared, options);
    boolean asTest = declared.tests().isEmpty() && filter.selectsFile();
    if (declared.expectation() != null) {
      return new TestFile(
          planned,
          null,
          declared,
          List.of(),
          List.of(),
          List.of(),
          List.of(),
          filter.selectsFile(),
          false);
    }
    List<Declaration> tests = selected(declared.tests(), filter);
    List<SyntaxError> errors = new ArrayList<>(declared.errors());
    List<Warning> warnings =
        program == null ? List.of() : FileSlips.find(planned, program, declared, errors);
    List<Failure> problems = new ArrayList<>();
    for (SyntaxError error : errors) {
      problems.add(new Failures(options.workingDirectory()).invalid(error));
    }
    if (program != null && problems.isEmpty() && options.has(Option.COMPILE_ONLY)) {
      problems = ImportCheck.problemsOf(planned, program, options);
    }
    if (program == null || !problems.isEmpty()) {
      return TestFile.broken(planned, declared, problems, tests);
    }
    if (options.has(Option.SHUFFLE)) {
      Collections.shuffle(tests, Discovery.random(options.seed() + planned.name().hashCode()));
    }
    boolean late = false;
    for (String name : ScanRule.testVariables(program)) {
      late |= filter.selectsLate(name);
    }
    List<Declaration> benchmarks = selected(declared.benchmarks(), filter);
    return new TestFile(
        planned, program, declared, List.of(), warnings, tests, benchmarks, asTest, late);
  }

  private static List<Declaration> selected(List<Declaration> all, TestFilter filter) {
    List<Declaration> selected = new ArrayList<>();
    for (Declaration declared : all) {
      if (filter.selects(declared)) {
        selected.add(declared);
      }
    }
    return selected;
  }
}
