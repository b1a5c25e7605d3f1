package dev.pyrotest.junit;

import dev.pyrotest.runner.options.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.jar.JarFile;
import java.util.jar.Manifest;

/**
 * Finds a Launcher that fits the user's JUnit. Maven adds one behind the scenes, so a project's
 * class path seldom has it, and with one of another release JUnit fails, or finds no tests.
 */
final class Launchers {
  private static final String LAUNCHER = "org.junit.platform.launcher.Launcher";
  private static final String ENGINE = "org.junit.platform.engine.TestEngine";

  private Launchers() {}

  /** Returns the class path with a Launcher on it. */
  static ClassPath addTo(ClassPath user) throws UsageException, IOException {
    Path engine = user.holder(ENGINE);
    if (engine == null) {
      throw new UsageException(
          "--class-path holds no JUnit engine. It needs all of the tests' libraries, such as junit-jupiter-engine and junit-platform-engine");
    }
    if (user.holder(LAUNCHER) != null) {
      return user;
    }
    String version = versionOf(engine);
    String jar =
        "junit-platform-launcher/" + version + "/junit-platform-launcher-" + version + ".jar";
    Path home = Path.of(System.getProperty("user.home"), ".m2/repository/org/junit/platform");
    // The Maven repository that the engine came from, and then the user's own.
    for (Path group : List.of(engine.resolveSibling("../.."), home)) {
      Path launcher = group.resolve(jar).normalize();
      if (Files.isRegularFile(launcher)) {
        return user.then(List.of(launcher));
      }
    }
    Path own = ClassPath.own(LAUNCHER);
    if (!release(version).equals(release(versionOf(own)))) {
      throw new UsageException(
          "add junit-platform-launcher "
              + version
              + " to --class-path. pyrotest's own is "
              + versionOf(own)
              + ", and JUnit's parts must be of one release");
    }
    return user.then(List.of(own));
  }

  private static String release(String version) {
    return version.substring(0, Math.max(0, version.lastIndexOf('.')));
  }

  private static String versionOf(Path jar) throws IOException {
    if (Files.isDirectory(jar)) {
      return "";
    }
    try (JarFile file = new JarFile(jar.toFile())) {
      Manifest manifest = Objects.requireNonNullElseGet(file.getManifest(), Manifest::new);
      return Objects.requireNonNullElse(
          manifest.getMainAttributes().getValue("Implementation-Version"), "");
    }
  }
}
