package dev.pyrotest.runner.internal.engine;

/** The tool that drives the Launcher. Some need special care, lest they lose a result. */
enum Client {
  SUREFIRE,
  GRADLE_OR_ECLIPSE,
  OTHER;

  /** The nearest known tool on the stack. A Java test that starts a Launcher is its own client. */
  static Client ofThisCall() {
    for (StackTraceElement frame : new Throwable().getStackTrace()) {
      String name = frame.getClassName();
      if (name.startsWith("org.junit.jupiter.") || name.startsWith("org.junit.runners.")) {
        return OTHER;
      } else if (name.startsWith("org.apache.maven.surefire.")) {
        return SUREFIRE;
      } else if (name.startsWith("org.gradle.") || name.startsWith("org.eclipse.jdt.")) {
        return GRADLE_OR_ECLIPSE;
      }
    }
    return OTHER;
  }

  /** Whether a test's output has to go to {@code System.out}, as report entries are not shown. */
  boolean capturesSystemOut() {
    return this != OTHER;
  }
}
