package dev.pyrotest.runner.internal.exec;

import dev.pyrotest.coverage.Counters;
import dev.pyrotest.coverage.CoverageRun;
import dev.pyrotest.pyro.ProgramCache;
import dev.pyrotest.pyro.runtime.AccessListener;
import dev.pyrotest.runner.discovery.TestFile;
import dev.pyrotest.runner.internal.affected.InputRecorder;
import dev.pyrotest.runner.internal.testing.examples.Guide;
import dev.pyrotest.runner.internal.testing.explain.Failures;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.runner.supervision.Supervisor;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs each file in an embedded interpreter of its own, in this process. */
public final class EmbeddedBackend implements Backend {
  final RunOptions options;
  final ProgramCache programs;
  final Failures failures;
  final MemoryGuard memory;

  final ScratchFiles scratchFiles = new ScratchFiles();

  private @Nullable Function<TestFile, Guide> guides;

  private final @Nullable Function<TestFile, Supervisor> supervisors;

  public EmbeddedBackend(RunOptions options, ProgramCache programs) {
    this(options, programs, null);
  }

  /** Each file runs under the supervisor that is given for it, and records no inputs. */
  public EmbeddedBackend(
      RunOptions options,
      ProgramCache programs,
      @Nullable Function<TestFile, Supervisor> supervisors) {
    this.supervisors = supervisors;
    this.programs = programs;
    this.options = options;

    failures = new Failures(options.workingDirectory());
    memory = new MemoryGuard(options.number(Option.MAX_MEMORY));
  }

  /** Gives each session from now on a guide. */
  public EmbeddedBackend guidedBy(Function<TestFile, Guide> newGuide) {
    guides = newGuide;
    return this;
  }

  @Nullable Guide guideFor(TestFile file) {
    return guides == null ? null : guides.apply(file);
  }

  @Override
  public FileSession open(
      TestFile file,
      OutputStream output,
      @Nullable CoverageRun coverage,
      @Nullable InputRecorder inputs) {
    return open(
        file,
        output,
        coverage == null ? null : coverage.newCounters(),
        null,
        supervisors != null
            ? supervisors.apply(file)
            : inputs == null ? AccessListener.NONE : inputs);
  }

  /**
   * Opens a session with the given counters.
   *
   * @param remoteClaims in a worker, how to claim one of the runner's {@link ScratchFiles}; the
   *     caller then also takes the counts from {@code recorder} itself
   */
  public FileSession open(
      TestFile file,
      OutputStream output,
      @Nullable Counters recorder,
      @Nullable Consumer<Path> remoteClaims,
      AccessListener listener) {
    EmbeddedSession session =
        new EmbeddedSession(this, file, output, recorder, remoteClaims, listener);
    memory.watch(session);
    return session;
  }

  @Override
  public void close() {
    memory.close();
  }
}
