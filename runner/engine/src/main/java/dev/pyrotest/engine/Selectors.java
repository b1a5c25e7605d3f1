package dev.pyrotest.engine;

import java.io.File;
import java.io.IOException;
import java.lang.annotation.Annotation;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.EngineDiscoveryRequest;
import org.junit.platform.engine.SelectorResolutionResult;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.discovery.ClassSelector;
import org.junit.platform.engine.discovery.ClasspathResourceSelector;
import org.junit.platform.engine.discovery.ClasspathRootSelector;
import org.junit.platform.engine.discovery.DirectorySelector;
import org.junit.platform.engine.discovery.FilePosition;
import org.junit.platform.engine.discovery.FileSelector;
import org.junit.platform.engine.discovery.PackageSelector;
import org.junit.platform.engine.discovery.UniqueIdSelector;
import org.junit.platform.engine.discovery.UriSelector;

/** What a request's selectors mean for Pyro. Those meant for other engines are left out. */
final class Selectors {
  private static final String SUITE_API = "org.junit.platform.suite.api.";

  /** Absolute, as the command line takes them: a folder, a file or {@code FILE:LINE}. */
  final List<String> paths = new ArrayList<>();

  /** Ids at or below the engine's own. */
  final List<UniqueId> ids = new ArrayList<>();

  /**
   * Those of the paths that were named one by one, outside a suite. A suite has its own rule for an
   * empty selection, and a class path often holds no Pyro at all.
   */
  final List<String> mustHoldTests = new ArrayList<>();

  /** Pyro tests that were asked for and cannot run, each with the reason. */
  final Map<String, String> unusable = new LinkedHashMap<>();

  private final EngineDiscoveryRequest request;
  private final UniqueId engineId;

  Selectors(EngineDiscoveryRequest request, UniqueId engineId) {
    this.request = request;
    this.engineId = engineId;
    for (DiscoverySelector selector : request.getSelectorsByType(DiscoverySelector.class)) {
      int pathsBefore = paths.size();
      int before = size();
      add(selector);
      if (!inSuite() && !(selector instanceof ClasspathRootSelector)) {
        mustHoldTests.addAll(paths.subList(pathsBefore, paths.size()));
      }
      // Never "failed", for which the Platform would run none of the other tests.
      SelectorResolutionResult result =
          size() > before
              ? SelectorResolutionResult.resolved()
              : SelectorResolutionResult.unresolved();
      request.getDiscoveryListener().selectorProcessed(engineId, selector, result);
    }
  }

  private int size() {
    return paths.size() + ids.size() + unusable.size();
  }

  private boolean inSuite() {
    return engineId.getSegments().size() > 1;
  }

  /** Whether the request leaves it to the configuration to say where the tests are. */
  boolean wantsDefaults() {
    List<DiscoverySelector> all = request.getSelectorsByType(DiscoverySelector.class);
    boolean configured =
        request
            .getConfigurationParameters()
            .get(Configuration.PATHS)
            .filter(value -> !value.isBlank())
            .isPresent();
    // A tool that runs everything selects all classes, or their roots.
    boolean sweeping =
        all.stream()
            .allMatch(one -> one instanceof ClassSelector || one instanceof ClasspathRootSelector);
    return all.isEmpty() || (configured && sweeping && !inSuite());
  }

  /** Whether a selected suite class will run the configured path, so that it must not run twice. */
  boolean isLeftToASuite(Path path) {
    for (ClassSelector selector : request.getSelectorsByType(ClassSelector.class)) {
      Map<String, List<?>> suite = suiteAnnotations(selector.getJavaClass());
      if (suite.containsKey("Suite")
          && suite.getOrDefault("IncludeEngines", List.of()).contains(PyroTestEngine.ID)) {
        boolean selectsNothing =
            suite.keySet().stream().noneMatch(name -> name.startsWith("Select"));
        Stream<Path> folders =
            suite.getOrDefault("SelectDirectories", List.of()).stream()
                .map(folder -> Path.of(folder.toString()).toAbsolutePath().normalize());
        if (selectsNothing || folders.anyMatch(path::startsWith)) {
          return true;
        }
      }
    }
    return false;
  }

  /** By reflection, since a user need not have the suite API. */
  private static Map<String, List<?>> suiteAnnotations(Class<?> type) {
    Map<String, List<?>> values = new HashMap<>();
    for (Annotation annotation : type.getAnnotations()) {
      Class<?> kind = annotation.annotationType();
      if (kind.getName().startsWith(SUITE_API)) {
        try {
          Object value = kind.getMethod("value").invoke(annotation);
          values.put(
              kind.getSimpleName(),
              value instanceof Object[] items ? List.of(items) : List.of(value));
        } catch (ReflectiveOperationException hasNoValue) {
          values.put(kind.getSimpleName(), List.of());
        }
      }
    }
    return values;
  }

  private void add(DiscoverySelector selector) {
    if (selector instanceof FileSelector file) {
      addFile(file.getPath(), file.getPosition());
    } else if (selector instanceof DirectorySelector folder) {
      paths.add(folder.getPath().toAbsolutePath().toString());
    } else if (selector instanceof ClasspathRootSelector root) {
      addRoot(Path.of(root.getClasspathRoot()));
    } else if (selector instanceof ClasspathResourceSelector resource) {
      addResource(resource.getClasspathResourceName(), resource.getPosition());
    } else if (selector instanceof UriSelector uri) {
      addUri(uri.getUri());
    } else if (selector instanceof UniqueIdSelector id && id.getUniqueId().hasPrefix(engineId)) {
      ids.add(id.getUniqueId());
    } else if (selector instanceof PackageSelector pack && inSuite()) {
      // An IDE that runs a package finds the suite class there, so only a suite may select one.
      addResource(pack.getPackageName().replace('.', '/'), Optional.empty());
    }
  }

  private void addFile(Path path, Optional<FilePosition> position) {
    if (Files.isDirectory(path) || path.toString().endsWith(".pyro")) {
      paths.add(path.toAbsolutePath() + position.map(place -> ":" + place.getLine()).orElse(""));
    }
  }

  private void addRoot(Path root) {
    if (Files.isDirectory(root)) {
      paths.add(root.toString());
      return;
    }
    try (ZipFile jar = new ZipFile(root.toFile())) {
      jar.stream()
          .map(ZipEntry::getName)
          .filter(name -> name.matches("(.*/)?tests?/.*\\.pyro|.*_test\\.pyro"))
          .findFirst()
          .ifPresent(name -> addArchived(root + "!/" + name));
    } catch (IOException notAJar) {
      // Class paths often name what is not there.
    }
  }

  private void addUri(URI uri) {
    Optional<FilePosition> position = FilePosition.fromQuery(uri.getQuery());
    if (uri.getPath() == null) {
      return;
    }
    if ("file".equals(uri.getScheme())) {
      addFile(new File(uri.getPath()).toPath(), position);
    } else if ("classpath".equals(uri.getScheme())) {
      addResource(uri.getPath().replaceFirst("^/", ""), position);
    }
  }

  private void addResource(String name, Optional<FilePosition> position) {
    List<URL> found = Thread.currentThread().getContextClassLoader().resources(name).toList();
    for (URL url : found) {
      if (url.getProtocol().equals("file")) {
        addFile(Path.of(URI.create(url.toString())), position);
      } else if (name.endsWith(".pyro")) {
        addArchived(url.toString());
      }
    }
    if (found.isEmpty() && name.endsWith(".pyro")) {
      unusable.put(name, "there is no " + name + " on the class path");
    }
  }

  private void addArchived(String place) {
    unusable.put(place, "Pyro tests must be files, and cannot run from an archive: " + place);
  }
}
