package dev.pyrotest.junit;

import dev.pyrotest.coverage.jvm.ClassFiles;
import dev.pyrotest.coverage.jvm.JvmCoverage;
import dev.pyrotest.coverage.jvm.ProbeInserter;
import dev.pyrotest.junit.internal.bridge.JvmMessage;
import dev.pyrotest.junit.internal.bridge.JvmProbes;
import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.runner.OtherTests;
import dev.pyrotest.runner.event.RunEvent;
import dev.pyrotest.runner.event.Stop;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.runner.options.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The JUnit tests of one run. They run in a JVM of their own, where they can exit, hang or use any
 * version of any library without harm to the run.
 */
public final class JvmTests implements OtherTests {

  private final Path directory;
  private final List<Path> measured;
  private final List<Path> sources;
  private final ClassPath classPath;
  private final TestClasses testClasses;
  private final JvmCoverage coverage = new JvmCoverage();
  private final List<String> warnings = new ArrayList<>();

  /** Checks the options, so that a mistake in them is found before any test runs. */
  public JvmTests(RunOptions options) throws UsageException {
    directory = options.workingDirectory();
    try {
      List<Path> tests = existing("--jvm-tests", options.all(Option.JVM_TESTS));
      measured = existing("--jvm-classes", options.all(Option.JVM_CLASSES));
      sources = existing("--jvm-sources", options.all(Option.JVM_SOURCES));
      for (Path place : measured) {
        ClassFiles.under(place);
      }
      ClassPath given = ClassPath.parse(options.all(Option.CLASS_PATH), directory);
      given.entries().stream()
          .filter(entry -> !Files.exists(entry))
          .forEach(entry -> warnings.add("--class-path: " + entry + " does not exist"));
      classPath = Launchers.addTo(new ClassPath(tests).then(measured).then(given.entries()));
      testClasses = new TestClasses(tests, sources, classPath, options);
    } catch (IOException | InvalidPathException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }

  @Override
  public void run(RunOptions options, Consumer<RunEvent> events, Supplier<@Nullable Stop> stop) {
    try (Results results = new Results(events)) {
      try (BridgeFolder scratch = new BridgeFolder()) {
        scratch.addBridge();
        if (options.coverage() && stop.get() == null) {
          new ProbeInserter(JvmProbes.class.getName()).copy(measured, scratch.folder);
        }
        new JvmRun(options, testClasses, results, stop, this::addProbes)
            .run(new ClassPath(List.of(scratch.folder)).then(classPath.entries()).entries());
      } catch (IOException e) {
        results.error("they cannot be run: " + e.getMessage());
      } catch (InterruptedException e) {
        results.error("they were interrupted");
        Thread.currentThread().interrupt();
      }
    }
  }

  @Override
  public synchronized void addCoverageTo(Coverage all) {
    try {
      coverage.addTo(all, measured, sources, directory, warnings::add);
    } catch (IOException e) {
      warnings.add("the JVM classes are missing from the coverage: " + e.getMessage());
    }
  }

  @Override
  public synchronized List<String> warnings() {
    return List.copyOf(warnings);
  }

  private synchronized void addProbes(JvmMessage message) {
    String digits = message.field(2);
    boolean[] hits = new boolean[digits.length()];
    for (int i = 0; i < hits.length; i++) {
      hits[i] = digits.charAt(i) == '1';
    }
    coverage.add(Long.parseLong(message.field(0)), message.field(1), hits);
  }

  private List<Path> existing(String option, List<String> names) throws UsageException {
    List<Path> paths = new ArrayList<>();
    for (String name : names) {
      Path path = directory.resolve(name).normalize();
      if (!Files.exists(path)) {
        throw new UsageException(option + " " + name + ": no such file or folder");
      }
      paths.add(path);
    }
    return paths;
  }
}
