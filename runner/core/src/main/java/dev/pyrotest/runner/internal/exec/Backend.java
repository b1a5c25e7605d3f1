package dev.pyrotest.runner.internal.exec;

import dev.pyrotest.coverage.CoverageRun;
import dev.pyrotest.runner.discovery.TestFile;
import dev.pyrotest.runner.internal.affected.InputRecorder;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/**
 * A way to execute Pyro files: in this process, in workers, or on another interpreter. Selection,
 * order, skips, retries, time limits and recovery from a crash are the runner's, and so the same
 * for all.
 */
public interface Backend extends AutoCloseable {
  /**
   * Prepares a fresh interpreter for the file, without running any of it. Called from several
   * threads at once, and again for the same file after a session was lost.
   *
   * @param output takes all that the file's code prints, as soon as it does, from any thread
   * @param coverage takes the counts, a lost session's too; null if they are not wanted
   * @param inputs hears of what the code uses; null if that is not wanted
   */
  FileSession open(
      TestFile file,
      OutputStream output,
      @Nullable CoverageRun coverage,
      @Nullable InputRecorder inputs)
      throws IOException;

  /** Ends every process that is left, and removes temporary files. */
  @Override
  void close();
}
