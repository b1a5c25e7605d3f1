package dev.pyrotest.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pyrotest.cli.internal.pyrocov.Pyrocov;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;

/** The entry point of {@code pyrocov}. */
public final class PyrocovMain {
  private PyrocovMain() {}

  /** Runs the command and exits with its code. */
  public static void main(String[] args) {
    Pyrocov pyrocov =
        new Pyrocov(
            System.in, utf8(FileDescriptor.out), new PrintWriter(utf8(FileDescriptor.err), true));
    System.exit(pyrocov.run(List.of(args)));
  }

  private static Writer utf8(FileDescriptor stream) {
    return new OutputStreamWriter(new FileOutputStream(stream), UTF_8);
  }
}
