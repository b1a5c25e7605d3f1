package dev.pyrotest.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pyrotest.runner.options.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Uses stand-ins for JUnit's jars, of a version that no repository has. */
class LaunchersTest {
  private static final String ENGINE = "org/junit/platform/engine/TestEngine.class";
  private static final String LAUNCHER = "org/junit/platform/launcher/Launcher.class";

  @TempDir Path folder;

  @Test
  void theUsersOwnLauncherIsKept() throws Exception {
    Path engine = jar("my lib/engine.jar", ENGINE, "99.1.0");
    Path launcher = jar("my lib/launcher.JAR", LAUNCHER, "99.1.0");

    assertThat(complete("my lib/*")).containsExactly(engine, launcher);
  }

  @Test
  void aLauncherIsTakenFromTheEnginesRepository() throws Exception {
    Path engine = jar("junit-platform-engine/99.1.0/engine.jar", ENGINE, "99.1.0");
    Path launcher =
        jar(
            "junit-platform-launcher/99.1.0/junit-platform-launcher-99.1.0.jar",
            LAUNCHER,
            "99.1.0");

    assertThat(complete(engine.toString())).containsExactly(engine, launcher);
  }

  @Test
  void ourLauncherServesOnlyItsOwnRelease() throws Exception {
    Path same = jar("same.jar", ENGINE, "1.14.999");
    jar("other.jar", ENGINE, "99.1.0");

    assertThat(complete("same.jar"))
        .containsExactly(same, ClassPath.own("org.junit.platform.launcher.Launcher"));
    assertThatThrownBy(() -> complete("other.jar"))
        .hasMessageStartingWith("add junit-platform-launcher 99.1.0 to --class-path");
  }

  private List<Path> complete(String classPath) throws IOException, UsageException {
    return Launchers.addTo(ClassPath.parse(List.of(classPath), folder)).entries();
  }

  private Path jar(String name, String entry, String version) throws IOException {
    Path jar = folder.resolve(name);
    Files.createDirectories(jar.getParent());
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().put(Attributes.Name.IMPLEMENTATION_VERSION, version);
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
      out.putNextEntry(new JarEntry(entry));
    }
    return jar;
  }
}
