package dev.pyrotest.runner.internal.worker;

import dev.pyrotest.pyro.runtime.AccessListener;
import dev.pyrotest.runner.internal.affected.Input;
import dev.pyrotest.runner.internal.affected.InputRecorder;
import dev.pyrotest.runner.internal.affected.InputStates;
import java.nio.file.Path;

/** Tells the runner of a file's inputs as they are used, so that it has them after a crash. */
final class ForwardedInputs extends InputRecorder {
  private final Connection connection;

  ForwardedInputs(Connection connection, InputStates states) {
    super(states);
    this.connection = connection;
  }

  @Override
  protected void noted(Input input, String state) {
    connection.tell(
        WorkerMessage.INPUT,
        out -> {
          Codec.writeEnum(out, input.kind());
          Codec.writeText(out, input.name());
          Codec.writeText(out, state);
        },
        false);
  }

  @Override
  public synchronized void temporaryFolderMade(Path folder) {
    super.temporaryFolderMade(folder);
    connection.tell(WorkerMessage.TEMPORARY_FOLDER, out -> Codec.writePath(out, folder), true);
  }

  /** The listener for a run that keeps no record. */
  AccessListener temporaryFoldersOnly() {
    return new AccessListener() {
      @Override
      public void temporaryFolderMade(Path folder) {
        ForwardedInputs.this.temporaryFolderMade(folder);
      }
    };
  }
}
