package dev.pyrotest.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClasspathRoots;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectDirectory;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectPackage;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectUniqueId;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.SelectorResolutionResult;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.discovery.ClassNameFilter;
import org.junit.platform.launcher.LauncherDiscoveryListener;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.suite.api.IncludeEngines;
import org.junit.platform.suite.api.SelectClasses;
import org.junit.platform.suite.api.SelectDirectories;
import org.junit.platform.suite.api.SelectPackages;
import org.junit.platform.suite.api.Suite;

/** The requests that IntelliJ and Eclipse send, through a Launcher with all its engines. */
class IdeRequestsTest {
  private static final String SPECS = "src/test/resources/engine/specs";
  private static final List<String> ALL =
      List.of("passes SUCCESSFUL", "good SUCCESSFUL", "bad FAILED", "table FAILED");

  @Suite
  @IncludeEngines("pyrotest")
  @SelectDirectories(SPECS)
  public static class FolderSuite {}

  @Suite
  @IncludeEngines("pyrotest")
  @SelectPackages("engine.specs")
  public static class ResourceSuite {}

  @Suite
  @IncludeEngines("pyrotest")
  public static class ConfiguredSuite {}

  @Suite(failIfNoTests = false)
  @SelectClasses(String.class)
  public static class JavaSuite {}

  private final List<UniqueId> failed = new ArrayList<>();

  @Test
  void aSuiteClassRunsItsTests() {
    assertThat(run(request(selectClass(FolderSuite.class)))).isEqualTo(ALL);
    assertThat(run(request(selectClass(ResourceSuite.class)))).isEqualTo(ALL);
  }

  @Test
  void aPackageRunsEachTestOnce() {
    assertThat(run(onlyTheFolderSuite(selectPackage(getClass().getPackageName())))).isEqualTo(ALL);
  }

  @Test
  void aClasspathRootRunsEachTestOnce(@TempDir Path root) throws IOException {
    String name = FolderSuite.class.getName().replace('.', '/') + ".class";
    Files.createDirectories(root.resolve(name).getParent());
    try (InputStream bytes = getClass().getResourceAsStream("/" + name)) {
      Files.copy(bytes, root.resolve(name));
    }
    assertThat(run(onlyTheFolderSuite(selectClasspathRoots(Set.of(root)).get(0)))).isEqualTo(ALL);
  }

  @Test
  void aFailedSubtestRunsAgainByItsId() {
    run(request(selectClass(FolderSuite.class)));
    var rerun =
        request(selectUniqueId(failed.get(0))).configurationParameter("pyrotest.paths", SPECS);
    assertThat(run(rerun)).containsExactly("bad FAILED", "table FAILED");
  }

  @ParameterizedTest
  @ValueSource(classes = {FolderSuite.class, ConfiguredSuite.class, JavaSuite.class, String.class})
  void configuredPathsRunOnceWithOrWithoutASuite(Class<?> selected) {
    assertThat(run(request(selectClass(selected)).configurationParameter("pyrotest.paths", SPECS)))
        .isEqualTo(ALL);
  }

  @Test
  void configuredPathsJoinAScanOfTheClassPath(@TempDir Path root) {
    var scan = request(selectClasspathRoots(Set.of(root)).get(0));
    assertThat(run(scan.configurationParameter("pyrotest.paths", SPECS))).isEqualTo(ALL);
  }

  @Test
  void theClientHearsWhichSelectorsWereOurs() {
    List<SelectorResolutionResult.Status> heard = new ArrayList<>();
    var listener =
        new LauncherDiscoveryListener() {
          @Override
          public void selectorProcessed(
              UniqueId engine, DiscoverySelector selector, SelectorResolutionResult result) {
            if (engine.equals(UniqueId.forEngine("pyrotest"))) {
              heard.add(result.getStatus());
            }
          }
        };
    LauncherFactory.create()
        .discover(
            request(selectDirectory(SPECS))
                .selectors(selectClass(String.class))
                .listeners(listener)
                .build());

    assertThat(heard)
        .containsExactly(
            SelectorResolutionResult.Status.RESOLVED, SelectorResolutionResult.Status.UNRESOLVED);
  }

  private static LauncherDiscoveryRequestBuilder request(DiscoverySelector selector) {
    return LauncherDiscoveryRequestBuilder.request().selectors(selector);
  }

  private static LauncherDiscoveryRequestBuilder onlyTheFolderSuite(DiscoverySelector selector) {
    return request(selector).filters(ClassNameFilter.includeClassNamePatterns(".*FolderSuite"));
  }

  private List<String> run(LauncherDiscoveryRequestBuilder request) {
    List<String> outcomes = new ArrayList<>();
    LauncherFactory.create()
        .execute(
            request.build(),
            new TestExecutionListener() {
              @Override
              public void executionFinished(TestIdentifier test, TestExecutionResult result) {
                boolean passed = result.getStatus() == TestExecutionResult.Status.SUCCESSFUL;
                if (test.isTest() || !passed) {
                  outcomes.add(test.getDisplayName() + " " + result.getStatus());
                }
                if (!passed) {
                  failed.add(test.getUniqueIdObject());
                }
              }
            });
    return outcomes;
  }
}
