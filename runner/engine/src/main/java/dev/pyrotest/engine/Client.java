package dev.pyrotest.engine;

import java.util.List;

/** The tool that drives the Launcher. Each known one loses results unless they suit its model. */
enum Client {
  SUREFIRE("org.apache.maven.surefire."),
  GRADLE("org.gradle."),
  ECLIPSE("org.eclipse.jdt."),
  INTELLIJ("com.intellij."),
  /** Any other, such as the console launcher, or a Java test that starts a Launcher. */
  OTHER("org.junit.jupiter.", "org.junit.runners.");

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> packages;

  Client(String... packages) {
    this.packages = List.of(packages);
  }

  /** The nearest known tool on the stack. */
  static Client ofThisCall() {
    for (StackTraceElement frame : new Throwable().getStackTrace()) {
      for (Client client : values()) {
        if (client.packages.stream().anyMatch(frame.getClassName()::startsWith)) {
          return client;
        }
      }
    }
    return OTHER;
  }

  /**
   * Whether it knows nodes that are both a test and a container. Any test may start subtests, so
   * for the other clients each subtest stands beside its test, as {@code test/subtest}.
   */
  boolean nestsSubtests() {
    return this == OTHER;
  }

  /**
   * Whether it works only with Java tests. Such a client counts, filters and reruns nothing but
   * methods, and takes a test's output from {@code System.out}, not from report entries.
   */
  boolean expectsJavaTests() {
    return this == SUREFIRE || this == GRADLE || this == ECLIPSE;
  }

  /** Whether it files a dynamic test only under a container that was discovered empty. */
  boolean needsEmptyFiles() {
    return this == ECLIPSE;
  }
}
