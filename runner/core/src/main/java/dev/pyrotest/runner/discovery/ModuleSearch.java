package dev.pyrotest.runner.discovery;

import dev.pyrotest.coverage.CoverageModule;
import dev.pyrotest.pyro.Interpreter;
import dev.pyrotest.pyro.ModulePlace;
import dev.pyrotest.pyro.ProgramCache;
import dev.pyrotest.pyro.Settings;
import dev.pyrotest.pyro.runtime.Environment;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.PyroModule;
import dev.pyrotest.pyro.runtime.Tier;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.pyro.syntax.Parser;
import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.runner.declaration.Declarations;
import dev.pyrotest.runner.internal.testing.TestContext;
import dev.pyrotest.runner.internal.testing.TestSession;
import dev.pyrotest.runner.internal.testing.explain.Failures;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds what an import would load, and runs none of the user's modules to find out. */
final class ModuleSearch {

  private ModuleSearch() {}

  /** An interpreter without streams, in which imports resolve as they do for a test. */
  static Interpreter newInterpreter(String name, RunOptions options, Failures failures) {
    OutputStream nowhere = OutputStream.nullOutputStream();
    Environment environment =
        new Environment(
            options.workingDirectory(),
            options.environment(),
            InputStream.nullInputStream(),
            nowhere,
            nowhere);
    Program empty = Parser.parse(Source.ofFile(name, options.workingDirectory(), new byte[0]));
    TestSession library =
        new TestSession(
            new TestContext(
                name, empty, Declarations.NONE, options, failures, failure -> failure, Set.of()));
    return new Interpreter(
        new Settings(
            environment,
            List.of(),
            options.importRoots(),
            options.has(Option.LEGACY_NAMES),
            Tier.INTERP,
            Map.of(),
            List.of(library, new CoverageModule(null)),
            null,
            new ProgramCache()));
  }

  /** The same, with the import roots that a test file starts with. */
  static Interpreter interpreterFor(PlannedFile file, RunOptions options) {
    Interpreter interpreter =
        newInterpreter(file.name(), options, new Failures(options.workingDirectory()));
    interpreter.runMain(
        Parser.parse(Source.ofFile(file.name(), file.path(), new byte[0])), new PyroModule());
    return interpreter;
  }

  /** The module's file, or its plain folder, under the first import root that has one. */
  static @Nullable Path inRoots(Vm vm, List<String> path) {
    for (Object root : vm.importRoots().toArray()) {
      ModulePlace place = ModulePlace.find(vm.environment(), root.toString(), path);
      if (place != null) {
        return place.path();
      }
    }
    return null;
  }

  /** Whether pyrotest itself has a module that is not {@linkplain #inRoots in the roots}. */
  static boolean isBuiltIn(Vm vm, List<String> path) {
    try {
      vm.protect(() -> vm.loader().importModule(path));
      return true;
    } catch (Panic missing) {
      return false;
    }
  }

  static boolean isNative(Path module) {
    return module.toString().endsWith(".so");
  }
}
