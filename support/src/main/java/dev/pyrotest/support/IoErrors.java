package dev.pyrotest.support;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Puts I/O errors into words. The JDK's messages often hold only the path. */
public final class IoErrors {
  private IoErrors() {}

  /** Returns why an operation failed, without the path that it failed on. */
  public static String cause(IOException error) {
    if (error instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (error instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (error instanceof FileAlreadyExistsException exists) {
      return exists.getFile() + " is not a folder";
    }
    String reason = error instanceof FileSystemException fs ? fs.getReason() : error.getMessage();
    return reason == null ? "input/output error" : reason;
  }
}
