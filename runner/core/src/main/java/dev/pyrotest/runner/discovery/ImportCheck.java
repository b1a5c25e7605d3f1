package dev.pyrotest.runner.discovery;

import dev.pyrotest.pyro.Interpreter;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.pyro.syntax.Parser;
import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.syntax.Stmt;
import dev.pyrotest.pyro.syntax.SyntaxError;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.internal.testing.explain.Failures;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.support.IoErrors;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Compiles the modules that a file imports at its top level, and theirs in turn, without running
 * any. An import inside a block is left alone, since it may never be reached.
 */
final class ImportCheck {
  private final Vm vm;
  private final Failures failures;
  private final Set<List<String>> seen = new HashSet<>();
  private final List<Failure> problems = new ArrayList<>();

  /** Once code may have changed where imports look, a module that is not found proves nothing. */
  private boolean rootsMayDiffer;

  private ImportCheck(Vm vm, Failures failures) {
    this.vm = vm;
    this.failures = failures;
  }

  /** One failure for each module that is missing or does not compile. */
  static List<Failure> problemsOf(PlannedFile file, Program program, RunOptions options) {
    Failures failures = new Failures(options.workingDirectory());
    try (Interpreter interpreter = ModuleSearch.interpreterFor(file, options)) {
      ImportCheck check = new ImportCheck(interpreter.vm(), failures);
      check.followImports(program);
      check.problems.replaceAll(new NameHints(file, options));
      return check.problems;
    }
  }

  private void followImports(Program program) {
    String text = new String(program.source().bytes(), StandardCharsets.ISO_8859_1);
    rootsMayDiffer |=
        text.contains("$roots") || text.contains("chdir") || text.contains("module_cache");
    for (Stmt statement : program.statements()) {
      if (statement instanceof Stmt.Import imported) {
        follow(imported, program.source());
      }
    }
  }

  private void follow(Stmt.Import imported, Source importer) {
    List<String> path = imported.path();
    if (!seen.add(path)) {
      return;
    }
    String name = String.join("::", path);
    Path module = ModuleSearch.inRoots(vm, path);
    if (module == null) {
      if (!rootsMayDiffer && !ModuleSearch.isBuiltIn(vm, path)) {
        report(importer, imported, "unable to locate module '" + name + "'");
      }
    } else if (!Files.isDirectory(module) && !ModuleSearch.isNative(module)) {
      try {
        followImports(Parser.parse(TestFileReader.source(module.toString(), module)));
      } catch (SyntaxError error) {
        problems.add(failures.invalid(error));
      } catch (IOException e) {
        report(importer, imported, "cannot read module '" + name + "': " + IoErrors.cause(e));
      }
    }
  }

  private void report(Source importer, Stmt.Import imported, String message) {
    problems.add(failures.invalid(new SyntaxError(importer, imported.span().start(), message)));
  }
}
