package dev.pyrotest.runner.discovery;

import dev.pyrotest.pyro.syntax.Expr;
import dev.pyrotest.pyro.syntax.Function;
import dev.pyrotest.pyro.syntax.Nodes;
import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.syntax.Stmt;
import dev.pyrotest.pyro.syntax.SyntaxError;
import dev.pyrotest.pyro.syntax.SyntaxNode;
import dev.pyrotest.runner.declaration.Declarations;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.event.Warning;
import dev.pyrotest.runner.internal.testing.lint.IdleChecks;
import dev.pyrotest.runner.internal.testing.lint.MisnamedTests;
import dev.pyrotest.runner.internal.testing.lint.NameUses;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides which slips in a test file are errors, which are warnings, and which are none at all. */
public final class FileSlips {
  private FileSlips() {}

  /** Returns the warnings, and adds to {@code errors} what would let the file pass untested. */
  static List<Warning> find(
      PlannedFile file, Program program, Declarations declared, List<SyntaxError> errors) {
    Source source = program.source();
    List<SyntaxNode> nodes = Nodes.all(program);
    boolean hasTests = hasTests(program, declared);
    MisnamedTests misnamed = new MisnamedTests(source, nodes, hasTests && mayBeModule(file));
    errors.addAll(misnamed.unreachable);
    List<SyntaxError> slips = new ArrayList<>(declared.warnings());
    for (MisnamedTests.NearMiss miss : misnamed.nearMisses) {
      if (!mayBeModule(file) || !isNamedNearby(file.path(), miss.name())) {
        (hasTests ? slips : errors).add(miss.problem());
      }
    }
    slips.addAll(IdleChecks.in(source, nodes));
    if (slips.size() > 1) {
      slips.sort(Comparator.comparingInt(SyntaxError::offset));
    }
    List<Warning> warnings = new ArrayList<>();
    for (SyntaxError slip : slips) {
      Location place = new Location(file.name(), source.line(slip.offset()), 0);
      warnings.add(new Warning(String.valueOf(slip.getMessage()), place));
    }
    return warnings;
  }

  private static boolean hasTests(Program program, Declarations declared) {
    return !declared.tests().isEmpty() || !ScanRule.testVariables(program).isEmpty();
  }

  /** Whether the file's errors and warnings depend on what other files hold. */
  public static boolean dependOnOtherFiles(TestFile file) {
    Program program = file.program();
    return program != null
        && mayBeModule(file.planned())
        && !new MisnamedTests(
                program.source(), Nodes.all(program), hasTests(program, file.declarations()))
            .nearMisses.isEmpty();
  }

  /** The warning for a file that was its own test and passed without an assertion, or null. */
  public static @Nullable Warning ofIdleFile(TestFile file) {
    Program program = file.program();
    if (program == null || !file.declarations().benchmarks().isEmpty()) {
      return null;
    }
    boolean calls = false;
    boolean asserts = false;
    boolean exports = false;
    int endOfFunction = 0;
    for (SyntaxNode node : Nodes.all(program)) {
      if (node instanceof Function) {
        endOfFunction = Math.max(endOfFunction, node.span().end());
      }
      boolean isCall = node instanceof Expr.Call || node instanceof Expr.MethodCall;
      calls |= isCall && node.span().start() >= endOfFunction;
      asserts |= node instanceof Stmt.Assert;
      exports |=
          (node instanceof Stmt.Def def && def.pub())
              || (node instanceof Stmt.Var variables && variables.pub())
              || (node instanceof Stmt.ClassDef type && type.pub())
              || (node instanceof Stmt.EnumDef members && members.pub());
    }
    // A script that calls code, and never meant to assert, shows at least that it does not panic.
    if ((calls && !asserts) || (exports && mayBeModule(file.planned()))) {
      return null;
    }
    return new Warning(
        "nothing was tested: the file declares no test, and no assert ran",
        new Location(file.name(), 1, 0));
  }

  private static boolean mayBeModule(PlannedFile file) {
    return !file.name().endsWith("_test.pyro");
  }

  /** Whether a file under the same {@code tests} folder, or else beside this one, uses the name. */
  private static boolean isNamedNearby(Path file, String name) {
    Path tests = file.getParent();
    while (tests != null && !tests.endsWith("tests") && !tests.endsWith("test")) {
      tests = tests.getParent();
    }
    try (Stream<Path> paths =
        tests == null ? Files.list(file.resolveSibling("")) : Files.walk(tests)) {
      return paths.anyMatch(other -> !other.equals(file) && uses(other, name));
    } catch (IOException | UncheckedIOException unreadable) {
      return false;
    }
  }

  private static boolean uses(Path file, String name) {
    try {
      return file.toString().endsWith(".pyro")
          && NameUses.hasWord(
              new String(TestFileReader.source("", file).bytes(), StandardCharsets.UTF_8)
                  .replace("def " + name, ""),
              name);
    } catch (IOException unreadable) {
      return false;
    }
  }
}
