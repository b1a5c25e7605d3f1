package dev.pyrotest.runner.internal.engine;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** The tool that drives the Launcher. Some need special care, lest they lose a result. */
enum Client {
  SUREFIRE,
  /**
   * Surefire 3.5.3 ignores tests under a suite: https://github.com/apache/maven-surefire/issues/857
   */
  SUREFIRE_BLIND_TO_SUITES,
  GRADLE_OR_ECLIPSE,
  OTHER;

  private static final String SUREFIRE_VERSION =
      "META-INF/maven/org.apache.maven.surefire/surefire-api/pom.properties";

  /** The nearest known tool on the stack. A Java test that starts a Launcher is its own client. */
  static Client ofThisCall() {
    for (StackTraceElement frame : new Throwable().getStackTrace()) {
      String name = frame.getClassName();
      if (name.startsWith("org.junit.jupiter.") || name.startsWith("org.junit.runners.")) {
        return OTHER;
      } else if (name.startsWith("org.apache.maven.surefire.")) {
        return "3.5.3".equals(surefireVersion()) ? SUREFIRE_BLIND_TO_SUITES : SUREFIRE;
      } else if (name.startsWith("org.gradle.") || name.startsWith("org.eclipse.jdt.")) {
        return GRADLE_OR_ECLIPSE;
      }
    }
    return OTHER;
  }

  private static @Nullable String surefireVersion() {
    Properties properties = new Properties();
    try (InputStream content =
        Thread.currentThread().getContextClassLoader().getResourceAsStream(SUREFIRE_VERSION)) {
      if (content != null) {
        properties.load(content);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return properties.getProperty("version");
  }

  boolean isSurefire() {
    return this == SUREFIRE || this == SUREFIRE_BLIND_TO_SUITES;
  }

  /** Whether a test's output has to go to {@code System.out}, as report entries are not shown. */
  boolean capturesSystemOut() {
    return this != OTHER;
  }
}
