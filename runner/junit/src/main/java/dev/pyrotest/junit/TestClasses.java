package dev.pyrotest.junit;

import dev.pyrotest.coverage.SourceResolver;
import dev.pyrotest.coverage.jvm.ClassFiles;
import dev.pyrotest.coverage.jvm.ClassFiles.ClassFile;
import dev.pyrotest.coverage.jvm.JvmSources;
import dev.pyrotest.runner.discovery.Discovery;
import dev.pyrotest.runner.discovery.Excludes;
import dev.pyrotest.runner.discovery.TestFilter;
import dev.pyrotest.runner.event.Shard;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.runner.options.UsageException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The classes under {@code --jvm-tests}, and which of their tests the run's options choose. */
final class TestClasses {
  /** The annotations that only one engine understands, and that are ignored without it. */
  private record Framework(List<String> annotations, String engineClass, String artifact) {}

  private static final List<Framework> FRAMEWORKS =
      List.of(
          new Framework(
              List.of(
                  "Lorg/junit/jupiter/api/Test;",
                  "Lorg/junit/jupiter/api/TestFactory;",
                  "Lorg/junit/jupiter/api/RepeatedTest;",
                  "Lorg/junit/jupiter/params/ParameterizedTest;"),
              "org.junit.jupiter.engine.JupiterTestEngine",
              "junit-jupiter-engine"),
          new Framework(
              List.of("Lorg/junit/Test;"),
              "org.junit.vintage.engine.VintageTestEngine",
              "junit-vintage-engine"));

  private final RunOptions options;
  private final List<Path> roots;
  private final JvmSources sources;
  private final Excludes excludes;
  private final Map<String, String> sourceOfClass = new HashMap<>();
  private final List<String> usingJunit = new ArrayList<>();
  private final List<String> withTests = new ArrayList<>();
  private final Map<String, String> withoutEngine = new TreeMap<>();

  TestClasses(List<Path> roots, List<Path> sourceFolders, ClassPath classPath, RunOptions options)
      throws IOException, UsageException {
    this.options = options;
    this.roots = roots;
    this.sources = new JvmSources(sourceFolders, roots, options.workingDirectory());
    this.excludes = new Excludes(options);
    List<Framework> absent =
        FRAMEWORKS.stream()
            .filter(framework -> classPath.holder(framework.engineClass) == null)
            .toList();
    for (Path root : roots) {
      for (ClassFile file : ClassFiles.under(root)) {
        add(file, absent);
      }
    }
  }

  private void add(ClassFile file, List<Framework> absent) throws IOException {
    String name = file.name();
    String source = file.source();
    if (source != null) {
      sourceOfClass.put(name, source);
    }
    if (file.mentions("org/junit/") || name.matches(".*Tests?")) {
      usingJunit.add(name);
    }
    for (Framework framework : FRAMEWORKS) {
      if (framework.annotations.stream().anyMatch(file::mentions)) {
        withTests.add(name);
        if (absent.contains(framework)) {
          withoutEngine.put(
              name, "its tests need " + framework.artifact + ", which is not on --class-path");
        }
      }
    }
  }

  JvmSources sources() {
    return sources;
  }

  /** Returns a class's source below a source folder, as in {@code shop/CartTest.java}. */
  String sourceOf(String className) {
    return sourceOfClass.getOrDefault(
        className, className.replaceFirst("\\$.*", "").replace('.', '/') + ".java");
  }

  List<String> roots() {
    return roots.stream().map(Path::toString).toList();
  }

  String rootNames() {
    return roots.stream()
        .map(root -> SourceResolver.shown(options.workingDirectory(), root))
        .collect(Collectors.joining(", "));
  }

  /** Returns the classes that may hold tests, and so must be loadable. */
  List<String> usingJunit() {
    return usingJunit;
  }

  /** Returns the classes that plainly hold tests, for when there is no time to ask JUnit. */
  List<String> withTests() {
    return withTests;
  }

  /** Returns the classes whose tests JUnit would not see, each with the reason. */
  Map<String, String> withoutEngine() {
    return withoutEngine;
  }

  /**
   * Applies the filters; {@code --test-names} to the reported name, the method, and the class in
   * full.
   */
  boolean isChosen(JunitNode leaf) {
    String name = leaf.test.name();
    String inPackage = leaf.className.substring(0, leaf.className.lastIndexOf('.') + 1) + name;
    String title = name.substring(name.indexOf('.') + 1);
    boolean named =
        options.all(Option.TEST_NAMES).stream()
            .filter(prefix -> !prefix.equals(RunOptions.NO_TESTS))
            .anyMatch(
                prefix ->
                    prefix.startsWith(name + "/")
                        || Stream.of(name, inPackage, title, leaf.methodName)
                            .anyMatch(form -> form.startsWith(prefix)));
    return (named || options.all(Option.TEST_NAMES).isEmpty())
        && TestFilter.matches(inPackage, leaf.test.tags(), options)
        && isChosen(leaf.test.file());
  }

  /** Applies {@code --shard} and {@code --exclude} to a source file. */
  boolean isChosen(String file) {
    Shard shard = options.shard();
    if (shard != null && Discovery.shardOf(file, shard.count()) != shard.index()) {
      return false;
    }
    Path directory = options.workingDirectory();
    for (Path path = Path.of(file);
        path != null && path.getNameCount() > 0;
        path = path.getParent()) {
      if (excludes.match(directory, directory, directory.resolve(path)) != null) {
        return false;
      }
    }
    return true;
  }
}
