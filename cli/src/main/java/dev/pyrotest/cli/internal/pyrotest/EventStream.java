package dev.pyrotest.cli.internal.pyrotest;

import dev.pyrotest.runner.event.RunEvent;
import dev.pyrotest.runner.event.RunListener;
import dev.pyrotest.runner.json.EventJson;
import dev.pyrotest.runner.json.JsonObject;
import dev.pyrotest.support.IoErrors;
import dev.pyrotest.support.ReportFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Writes {@code --events}. The last event waits until the report files are there to be read. */
final class EventStream implements RunListener {
  private final ReportFile file;
  private final Path root;
  private @Nullable OutputStream out;
  private @Nullable IOException error;

  EventStream(ReportFile file, Path root) {
    this.file = file;
    this.root = root;
  }

  @Override
  public void onEvent(RunEvent event) {
    if (!(event instanceof RunEvent.RunFinished)) {
      write(event);
    }
  }

  void write(RunEvent event) {
    JsonObject json = error == null ? EventJson.of(event, root) : null;
    try {
      if (json != null) {
        out = out == null ? file.open() : out;
        out.write((json.toLine(false) + "\n").getBytes(StandardCharsets.US_ASCII));
      }
    } catch (IOException e) {
      error = e;
    }
  }

  /** Why events were lost, or null if none were. */
  @Nullable String problem() {
    return error == null ? null : "cannot write " + file.path() + ": " + IoErrors.cause(error);
  }
}
