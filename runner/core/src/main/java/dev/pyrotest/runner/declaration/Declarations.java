package dev.pyrotest.runner.declaration;

import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.syntax.SyntaxError;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a file declares.
 *
 * @param tests in source order, with distinct names
 * @param setUps the names of the {@code #[before_each]} functions, in source order
 * @param errors why the file does not compile, in source order; if there is any, nothing may run
 * @param warnings what is wrong with attributes, but was legal once and so is only a warning
 * @param expectation if not null, the file is one test that it judges, and nothing runs
 * @param constants the names of the file's {@code comptime const} values
 * @param overrides the Pyro values that replace those of constants when this file runs
 */
public record Declarations(
    List<Declaration> tests,
    List<Declaration> benchmarks,
    List<String> setUps,
    List<SyntaxError> errors,
    List<SyntaxError> warnings,
    @Nullable Expectation expectation,
    List<String> constants,
    Map<String, Object> overrides) {
  public static final Declarations NONE = failed(List.of(), null);

  public static Declarations of(Program program, Defines defines) {
    return new DeclarationReader(program, defines).read();
  }

  /** For a file that does not parse, which may be what its {@link #expectation} asks for. */
  public static Declarations ofUnparsed(SyntaxError error) {
    List<SyntaxError> errors = new ArrayList<>(List.of(error));
    Source source = error.source();
    return failed(errors, Expectation.read(source, Expectation.attributeIn(source), errors));
  }

  private static Declarations failed(List<SyntaxError> errors, @Nullable Expectation expectation) {
    return new Declarations(
        List.of(), List.of(), List.of(), errors, List.of(), expectation, List.of(), Map.of());
  }

  /** Whether the file has any of a test file's declarations, valid or not. */
  public boolean declaresTests() {
    return !tests.isEmpty() || !benchmarks.isEmpty() || expectation != null;
  }
}
