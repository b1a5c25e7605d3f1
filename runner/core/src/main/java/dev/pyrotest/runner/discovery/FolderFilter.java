package dev.pyrotest.runner.discovery;

import dev.pyrotest.coverage.SourceResolver;
import dev.pyrotest.pyro.Interpreter;
import dev.pyrotest.pyro.runtime.Builtin;
import dev.pyrotest.pyro.runtime.Callable;
import dev.pyrotest.pyro.runtime.Exit;
import dev.pyrotest.pyro.runtime.Interrupt;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.PyroModule;
import dev.pyrotest.pyro.runtime.PyroThread;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.pyro.syntax.Parser;
import dev.pyrotest.pyro.syntax.SyntaxError;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.event.StopSignal;
import dev.pyrotest.runner.internal.testing.explain.Failures;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.support.IoErrors;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** A folder's {@code .pyro_test} script. Once it has failed, it lets no folder be visited. */
final class FolderFilter implements AutoCloseable {
  static final String FILE_NAME = ".pyro_test";

  private static final String FUNCTION = "can_visit_folder";
  private static final long LIMIT_MILLIS = 5000;
  private static final long POLL_MILLIS = 50;

  private final Path file;
  private final StopSignal stop;
  private final Location place;
  private final Failures failures;
  private final Interpreter interpreter;
  private final PyroModule module = new PyroModule();
  private volatile @Nullable Failure problem;

  FolderFilter(Path file, RunOptions options, StopSignal stop) {
    this.stop = stop;
    this.file = file;
    String name = SourceResolver.shown(options.workingDirectory(), file);
    place = new Location(name, 1, 0);
    failures = new Failures(options.workingDirectory());
    interpreter = ModuleSearch.newInterpreter(name, options, failures);
    interpreter
        .vm()
        .defineSuperglobal(
            "has_module", Builtin.of1("has_module", (vm, self, asked) -> hasModule(vm, asked)));
    runLimited(this::load);
  }

  Path file() {
    return file;
  }

  /** Why the filter is broken, or null. */
  @Nullable Failure problem() {
    return problem;
  }

  boolean canVisit(String folderName) {
    AtomicBoolean visit = new AtomicBoolean();
    Object function = module.get(FUNCTION);
    if (problem == null && function != null) {
      runLimited(
          () -> visit.set(!Boolean.FALSE.equals(interpreter.call(function, Str.of(folderName)))));
    }
    return problem == null && visit.get();
  }

  private void load() {
    try {
      interpreter.runMain(Parser.parse(TestFileReader.source(place.file(), file)), module);
    } catch (IOException e) {
      problem =
          Failure.of(
              Failure.Kind.INVALID, "cannot read the folder filter: " + IoErrors.cause(e), place);
      return;
    }
    if (!(module.get(FUNCTION) instanceof Callable)) {
      problem =
          Failure.of(
              Failure.Kind.INVALID, "a folder filter must define " + FUNCTION + "(name)", place);
    }
  }

  private void runLimited(Runnable code) {
    PyroThread thread = new PyroThread(() -> runCatching(code), "pyrotest-filter");
    thread.start();
    try {
      for (long waited = 0;
          waited < LIMIT_MILLIS && thread.isAlive() && stop.get() == null;
          waited += POLL_MILLIS) {
        thread.join(POLL_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    if (thread.isAlive()) {
      Failure stopped = stop.failure(place);
      String message =
          stopped != null
              ? stopped.message()
              : "the folder filter did not answer within " + LIMIT_MILLIS / 1000 + " s";
      problem = failures.stopped(Failure.Kind.TIMEOUT, message, interpreter.vm().trace(), place);
      interpreter.vm().interrupt(message);
    }
  }

  private void runCatching(Runnable code) {
    try {
      code.run();
    } catch (SyntaxError error) {
      problem = failures.invalid(error);
    } catch (Panic panic) {
      problem = failures.panicked(panic, panic.trace(), place);
    } catch (Exit exit) {
      problem = failures.exited(exit.code(), exit.trace(), place);
    } catch (Interrupt interrupt) {
      problem =
          failures.stopped(
              Failure.Kind.TIMEOUT,
              String.valueOf(interrupt.getMessage()),
              interrupt.trace(),
              place);
    } catch (RuntimeException | Error e) {
      problem = Failure.of(Failure.Kind.INTERNAL, "the folder filter failed: " + e, place);
    }
  }

  /** Whether an import would find the module. None of the user's modules is run to find out. */
  private static boolean hasModule(Vm vm, Object name) {
    if (!(name instanceof Str)) {
      throw new Panic("has_module(): invalid argument [name], expected a string");
    }
    List<String> path = List.of(name.toString().split("::", -1));
    if (path.contains("")) {
      return false;
    }
    Path module = ModuleSearch.inRoots(vm, path);
    return module == null ? ModuleSearch.isBuiltIn(vm, path) : !ModuleSearch.isNative(module);
  }

  @Override
  public void close() {
    interpreter.close();
  }
}
