package dev.pyrotest.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pyrotest.cli.internal.pyrocov.Pyrocov;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.List;

/** The entry point of {@code pyrocov}. */
public final class PyrocovMain {
  private PyrocovMain() {}

  /** Runs the command and exits with its code. */
  public static void main(String[] args) {
    PrintWriter err =
        new PrintWriter(
            new OutputStreamWriter(new FileOutputStream(FileDescriptor.err), UTF_8), true);
    System.exit(
        new Pyrocov(System.in, new FileOutputStream(FileDescriptor.out), err).run(List.of(args)));
  }
}
