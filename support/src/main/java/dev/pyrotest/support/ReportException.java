package dev.pyrotest.support;

import java.io.IOException;
import java.nio.file.Path;

/** A report cannot be written. The message, which names the path and the cause, is for the user. */
public final class ReportException extends IOException {
  ReportException(Path path, String cause) {
    super("cannot write " + path + ": " + cause);
  }

  ReportException(Path path, IOException cause) {
    super("cannot write " + path + ": " + IoErrors.cause(cause), cause);
  }
}
