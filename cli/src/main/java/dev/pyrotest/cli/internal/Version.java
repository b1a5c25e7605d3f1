package dev.pyrotest.cli.internal;

import java.util.Objects;

/** The answer to {@code --version}. */
public final class Version {
  private static final String PYRO = "0.24.1";

  private Version() {}

  /** Returns a line such as {@code pyrotest 1.2.0 (Pyro 0.24.1, Java 17.0.15)}. */
  public static String line(String command) {
    String version =
        Objects.requireNonNullElse(
            Version.class.getPackage().getImplementationVersion(), "unpackaged");
    return command
        + " "
        + version
        + " (Pyro "
        + PYRO
        + ", Java "
        + System.getProperty("java.version")
        + ")";
  }
}
