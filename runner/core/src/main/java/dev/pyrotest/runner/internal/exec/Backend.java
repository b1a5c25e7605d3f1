package dev.pyrotest.runner.internal.exec;

import dev.pyrotest.runner.discovery.TestFile;
import java.io.IOException;
import java.io.OutputStream;

/**
 * A way to execute Pyro files: in this process, in workers, or on another interpreter. Selection,
 * order, skips, retries, time limits and recovery from a crash are the runner's, and so the same
 * for all. Coverage counts go to the run's {@code CoverageRun}, a lost session's too.
 */
public interface Backend extends AutoCloseable {
  /**
   * Prepares a fresh interpreter for the file, without running any of it. Called from several
   * threads at once, and again for the same file after a session was lost.
   *
   * @param output takes all that the file's code prints, as soon as it does, from any thread
   */
  FileSession open(TestFile file, OutputStream output) throws IOException;

  /** Ends every process that is left, and removes temporary files. */
  @Override
  void close();
}
