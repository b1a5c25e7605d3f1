package dev.pyrotest.runner.internal.exec;

import dev.pyrotest.coverage.Counters;
import dev.pyrotest.coverage.CoverageModule;
import dev.pyrotest.coverage.CoverageRun;
import dev.pyrotest.coverage.CoveredLines;
import dev.pyrotest.pyro.Interpreter;
import dev.pyrotest.pyro.Settings;
import dev.pyrotest.pyro.runtime.AccessListener;
import dev.pyrotest.pyro.runtime.Callable;
import dev.pyrotest.pyro.runtime.Environment;
import dev.pyrotest.pyro.runtime.Global;
import dev.pyrotest.pyro.runtime.Instrumentation;
import dev.pyrotest.pyro.runtime.Nil;
import dev.pyrotest.pyro.runtime.PyroModule;
import dev.pyrotest.pyro.runtime.Type;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.runner.declaration.AttributeKind;
import dev.pyrotest.runner.declaration.Declaration;
import dev.pyrotest.runner.discovery.TestFile;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.event.StackFrame;
import dev.pyrotest.runner.internal.testing.ExampleLimit;
import dev.pyrotest.runner.internal.testing.Findings;
import dev.pyrotest.runner.internal.testing.Outcome;
import dev.pyrotest.runner.internal.testing.SubtestListener;
import dev.pyrotest.runner.internal.testing.TestSession;
import dev.pyrotest.runner.internal.testing.examples.Guide;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.runner.supervision.Supervisor;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A test file in an interpreter of this process. */
final class EmbeddedSession implements FileSession, MemoryGuard.Session, ExampleLimit.Session {

  private final EmbeddedBackend backend;
  private final TestFile file;
  private final Program program;
  private final @Nullable Counters recorder;
  private final boolean flushRecorder;
  private final ScratchFiles.Claims claims;
  private final @Nullable Guide guide;
  private final ExampleLimit exampleLimit;
  private final TestSession tests;
  private final Interpreter interpreter;
  private final Vm vm;
  private final @Nullable Supervisor supervisor;
  private final PyroModule module = new PyroModule();

  /** The kind of failure that the pending interrupt stands for. */
  private Failure.@Nullable Kind interruptKind;

  EmbeddedSession(
      EmbeddedBackend backend,
      TestFile file,
      OutputStream output,
      @Nullable Counters recorder,
      @Nullable Consumer<Path> remoteClaims,
      AccessListener listener) {
    this.backend = backend;
    this.file = file;
    this.recorder = recorder;
    flushRecorder = remoteClaims == null;
    claims = backend.scratchFiles.newClaims();
    RunOptions options = backend.options;
    program = Objects.requireNonNull(file.program());
    guide = backend.guideFor(file);
    exampleLimit = new ExampleLimit(this);
    tests = new TestSession(file.context(options, backend.failures), exampleLimit, guide);
    Environment environment =
        new Environment(
            options.workingDirectory(),
            options.environment(),
            InputStream.nullInputStream(),
            output,
            output);
    environment.observe(listener);
    supervisor = listener instanceof Supervisor steering ? steering : null;
    environment.beforeOverwrite(remoteClaims == null ? claims : remoteClaims);
    Counters counters = recorder;
    if (counters == null && CoverageModule.isNamedIn(program.source())) {
      counters = new CoverageRun(options.workingDirectory()).newCounters();
    }
    Instrumentation probes = counters;
    if (guide != null && counters == null) {
      probes = guide.observe(new CoverageRun(options.workingDirectory()).newCounters());
    } else if (guide != null && counters != null) {
      probes = Objects.requireNonNullElse(guide.observe(counters), counters);
    }
    interpreter =
        new Interpreter(
            new Settings(
                environment,
                List.of(),
                options.importRoots(),
                options.has(Option.LEGACY_NAMES),
                options.tier(),
                file.declarations().overrides(),
                List.of(tests, new CoverageModule(counters)),
                supervisor == null ? probes : supervisor.instrumentation(probes),
                supervisor == null ? backend.programs : supervisor.programs()));
    vm = interpreter.vm();
    if (supervisor != null) {
      supervisor.opened(vm, message -> interrupt(Failure.Kind.TIMEOUT, message));
    }
  }

  @Override
  public Outcome load(boolean again) {
    begin();
    if (supervisor != null) {
      supervisor.stepStarts(Supervisor.TOP_LEVEL);
    }
    try {
      Outcome outcome = tests.runTopLevel(vm, () -> interpreter.runMain(program, module));
      for (Declaration test : file.tests()) {
        if (test.number(AttributeKind.TIMEOUT) > 0) {
          tests.preload(vm);
          break;
        }
      }
      for (Global global : module.members()) {
        Object value = Objects.requireNonNullElse(global.value, Nil.NIL);
        file.declareLate(
            global.name(), Type.nameOf(value), value instanceof Callable, tests.scopes);
      }
      return checkMemory(outcome, 1);
    } catch (OutOfMemoryError e) {
      return outOfMemory(1);
    } finally {
      endStep();
      if (again && recorder != null) {
        recorder.discard();
      }
    }
  }

  @Override
  public Outcome runTest(String name, int attempt, SubtestListener subtests) {
    begin();
    if (supervisor != null && !supervisor.stepStarts(name)) {
      return new Outcome(List.of(), "it need not run", 0, new Findings(), false);
    }
    try {
      return checkMemory(tests.run(vm, module, name, subtests), tests.scopes.test().line());
    } catch (OutOfMemoryError e) {
      return outOfMemory(tests.scopes.test().line());
    } finally {
      endStep();
    }
  }

  private void endStep() {
    if (supervisor != null) {
      supervisor.stepEnded();
    }
  }

  @Override
  public Outcome runBenchmark(String name) {
    begin();
    try {
      return checkMemory(
          tests.bench(vm, module, name, interpreter::tierOf), tests.scopes.test().line());
    } catch (OutOfMemoryError e) {
      return outOfMemory(tests.scopes.test().line());
    }
  }

  private synchronized void begin() {
    interruptKind = null;
    tests.setInterruptKind(Failure.Kind.INTERRUPTED);
    vm.clearInterrupt();
  }

  /** The globals may hold the memory that was too much, so only a fresh interpreter frees it. */
  private Outcome checkMemory(Outcome outcome, int line) {
    backend.memory.checkNow();
    if (!isStoppedForMemory()) {
      return outcome;
    }
    return outcome.lostWith(
        outcome.failures().isEmpty() ? List.of(memoryFailure(line)) : outcome.failures());
  }

  /** The JVM refused an allocation before the guard had noticed anything. */
  private Outcome outOfMemory(int line) {
    // Even the result needs memory, so whatever the globals hold goes first.
    for (int i = 0; i < module.members().size(); i++) {
      module.members().get(i).value = Nil.NIL;
    }
    return Outcome.lost(memoryFailure(line));
  }

  private Failure memoryFailure(int line) {
    return Failure.of(
        Failure.Kind.OUT_OF_MEMORY, backend.memory.message(), new Location(file.name(), line, 0));
  }

  @Override
  public synchronized void interrupt(Failure.Kind kind, String message) {
    if (interruptKind == null || interruptKind == kind) {
      interruptKind = kind;
      tests.setInterruptKind(kind);
      vm.interrupt(message);
      claims.stopWaiting();
    }
  }

  @Override
  public void stopForMemory(String message) {
    if (!exampleLimit.end(Failure.Kind.OUT_OF_MEMORY, message)) {
      interrupt(Failure.Kind.OUT_OF_MEMORY, message);
    }
  }

  @Override
  public synchronized boolean isStoppedForMemory() {
    return interruptKind == Failure.Kind.OUT_OF_MEMORY || exampleLimit.isEndingForMemory();
  }

  @Override
  public void setPaused(boolean paused) {
    vm.setPaused(paused);
  }

  @Override
  public boolean isPaused() {
    return isHeldUp() || (guide != null && guide.isSearching() && vm.interruption() == null);
  }

  @Override
  public boolean isHeldUp() {
    return vm.isPaused() || claims.isWaiting();
  }

  @Override
  public CoveredLines takeLines() {
    return recorder == null ? CoveredLines.NONE : recorder.takeLines();
  }

  @Override
  public List<StackFrame> abandon() {
    Location start = new Location(file.name(), 1, 0);
    List<StackFrame> frames =
        backend.failures.stopped(Failure.Kind.TIMEOUT, "", vm.trace(), start).frames();
    vm.interrupt("given up");
    close();
    return frames;
  }

  @Override
  public Outcome close() {
    backend.memory.forget(this);
    if (recorder != null && flushRecorder) {
      recorder.flush();
    }
    try {
      interpreter.close();
      return Outcome.of(List.of());
    } finally {
      claims.release();
    }
  }
}
