package dev.pyrotest.runner.internal.testing;

import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.runner.declaration.Declarations;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.internal.testing.explain.Failures;
import dev.pyrotest.runner.options.RunOptions;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * What the tests of one file share.
 *
 * @param name the file's name as reports show it
 * @param hints adds advice to the failure of a panic
 * @param pickedSubtests full names; a test that is above one of these runs no other subtests
 */
public record TestContext(
    String name,
    Program program,
    Declarations declarations,
    RunOptions options,
    Failures failures,
    UnaryOperator<Failure> hints,
    Set<String> pickedSubtests) {
  Path path() {
    return Objects.requireNonNull(program.source().file());
  }

  Location at(int line) {
    return new Location(name, line, 0);
  }
}
