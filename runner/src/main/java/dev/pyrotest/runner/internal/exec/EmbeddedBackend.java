package dev.pyrotest.runner.internal.exec;

import dev.pyrotest.coverage.internal.CoverageRun;
import dev.pyrotest.coverage.internal.Recorder;
import dev.pyrotest.pyro.internal.ProgramCache;
import dev.pyrotest.runner.internal.discovery.FileNames;
import dev.pyrotest.runner.internal.discovery.RunOptions;
import dev.pyrotest.runner.internal.discovery.TestFile;
import dev.pyrotest.runner.internal.testing.explain.Failures;
import org.jspecify.annotations.Nullable;

/** Runs each file in an embedded interpreter of its own, in this process. */
public final class EmbeddedBackend implements Backend {
  final RunOptions options;
  final ProgramCache programs = new ProgramCache();
  final Failures failures;
  final MemoryGuard memory;

  private final @Nullable CoverageRun coverage;

  /** Counts go to {@code coverage}, unless that is null. */
  public EmbeddedBackend(RunOptions options, @Nullable CoverageRun coverage) {
    this.options = options;
    this.coverage = coverage;
    failures = new Failures(new FileNames(options.workingDirectory()));
    memory = new MemoryGuard(options.maxMemory());
  }

  @Override
  public FileSession open(TestFile file, OutputCapture output) {
    return open(file, output, coverage == null ? null : coverage.newRecorder(), true);
  }

  /** Opens a session whose counts the caller takes from {@code recorder}. */
  public FileSession open(TestFile file, OutputCapture output, @Nullable Recorder recorder) {
    return open(file, output, recorder, false);
  }

  private FileSession open(
      TestFile file, OutputCapture output, @Nullable Recorder recorder, boolean flush) {
    EmbeddedSession session = new EmbeddedSession(this, file, output, recorder, flush);
    memory.watch(session);
    return session;
  }

  @Override
  public void close() {
    memory.close();
  }
}
