package dev.pyrotest.engine;

import dev.pyrotest.coverage.SourceResolver;
import dev.pyrotest.engine.PyroDescriptor.Appearance;
import dev.pyrotest.engine.PyroDescriptor.Kind;
import dev.pyrotest.pyro.runtime.Type;
import dev.pyrotest.runner.discovery.PlannedFile;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.event.TestCase;
import dev.pyrotest.runner.event.Warning;
import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.DirectorySource;
import org.junit.platform.engine.support.descriptor.EngineDescriptor;
import org.junit.platform.engine.support.descriptor.FilePosition;
import org.junit.platform.engine.support.descriptor.FileSource;
import org.junit.platform.engine.support.descriptor.MethodSource;

/**
 * The root of the tree, and the one place where descriptors get their ids, names and sources. An id
 * depends neither on the client nor on what was selected.
 *
 * <p>For a client that expects Java tests, a test poses as a method of the suite class. Without a
 * suite, Surefire gets a made-up class for each file: it may leave any other test uncounted, and
 * pass the build when that fails (https://github.com/apache/maven-surefire/issues/857).
 */
final class RootDescriptor extends EngineDescriptor {
  final Client client;

  /** By the names that the runner knows them by. */
  final Map<String, PyroFileDescriptor> files = new LinkedHashMap<>();

  /** Those of discovery. */
  final Set<Warning> warnings = new LinkedHashSet<>();

  /** Null if nothing was selected, or the configuration is wrong. */
  @Nullable Configuration configuration;

  /** Whether only unique ids were selected, as when failed tests are run again. */
  boolean isRerun;

  private final @Nullable String suiteClass;
  private final Map<String, Integer> reportNames = new HashMap<>();

  RootDescriptor(UniqueId id, Client client) {
    super(id, PyroTestEngine.ID);
    this.client = client;
    suiteClass =
        id.getSegments().stream()
            .filter(segment -> segment.getType().equals("suite"))
            .map(UniqueId.Segment::getValue)
            .reduce((outer, inner) -> inner)
            .orElse(null);
  }

  Configuration configuration() {
    return Objects.requireNonNull(configuration);
  }

  /** Finds or makes a file, which {@link #attachFiles} puts in the tree. */
  PyroFileDescriptor file(PlannedFile planned) {
    return files.computeIfAbsent(planned.name(), name -> newFile(planned));
  }

  private PyroFileDescriptor newFile(PlannedFile planned) {
    Path directory = configuration().directory();
    Path path = planned.path();
    boolean related = directory.getRoot().equals(path.getRoot());
    Path steps = related ? directory.relativize(path) : path;
    UniqueId id = getUniqueId();
    String step = related ? "" : path.getRoot().toString();
    for (int i = 0; i < steps.getNameCount() - 1; i++) {
      step += steps.getName(i);
      if (steps.getName(i).toString().equals("..")) {
        step += "/";
      } else {
        id = Kind.FOLDER.below(id, step);
        step = "";
      }
    }
    step += steps.getFileName();
    Appearance appearance =
        container(step, planned.name(), source(new Location(planned.name(), 1, 0)));
    return new PyroFileDescriptor(Kind.FILE.below(id, step), appearance, planned, client);
  }

  /** Ends discovery. */
  void attachFiles() {
    if (!files.isEmpty()) {
      attach(this, configuration().directory(), List.copyOf(files.values()));
    }
  }

  /** Folders that hold nothing but one folder are joined with it, as {@code src/test/pyro}. */
  private void attach(TestDescriptor parent, Path folder, List<PyroFileDescriptor> below) {
    int depth = parent.getUniqueId().getSegments().size();
    for (List<PyroFileDescriptor> group : byStep(below, depth).values()) {
      List<UniqueId.Segment> steps = group.get(0).getUniqueId().getSegments();
      UniqueId id = parent.getUniqueId();
      StringJoiner name = new StringJoiner("/");
      for (int at = depth; at < steps.size() - 1 && byStep(group, at).size() == 1; at++) {
        id = id.append(steps.get(at));
        name.add(steps.get(at).getValue());
      }
      if (id.equals(parent.getUniqueId())) {
        group.get(0).attachTo(parent);
        group.get(0).attachTests();
      } else {
        Path place = folder.resolve(name.toString()).normalize();
        String fullName = SourceResolver.shown(configuration().directory(), place);
        Appearance appearance =
            new Appearance(
                Type.CONTAINER, name.toString(), fullName, DirectorySource.from(place.toFile()));
        PyroDescriptor child = new PyroDescriptor(id, Kind.FOLDER, fullName, appearance);
        child.attachTo(parent);
        attach(child, place, group);
      }
    }
  }

  private static Map<UniqueId.Segment, List<PyroFileDescriptor>> byStep(
      List<PyroFileDescriptor> files, int at) {
    return files.stream()
        .collect(
            Collectors.groupingBy(
                file -> file.getUniqueId().getSegments().get(at),
                LinkedHashMap::new,
                Collectors.toList()));
  }

  /** Finds or makes a test of a file. */
  PyroDescriptor test(PyroFileDescriptor file, TestCase test, boolean mayHaveSubtests) {
    boolean topLevel = test.kind() == TestCase.Kind.FILE;
    String step = topLevel ? test.name().substring(test.name().lastIndexOf('/') + 1) : test.name();
    Kind kind = topLevel ? Kind.TOP_LEVEL : Kind.TEST;
    return file.tests.computeIfAbsent(
        kind.below(file.getUniqueId(), step),
        id -> newTest(file, id, kind, step, test, mayHaveSubtests));
  }

  /** Makes a subtest, which is not yet in the tree. */
  PyroDescriptor subtest(PyroDescriptor parent, TestCase test, boolean hasSubtests) {
    String name = test.name();
    String step =
        name.startsWith(parent.name + "/") ? name.substring(parent.name.length() + 1) : name;
    UniqueId id = Kind.SUBTEST.below(parent.getUniqueId(), step);
    return client.nestsSubtests()
        ? newTest(parent, id, Kind.SUBTEST, step, test, hasSubtests)
        : newTest(Objects.requireNonNull(parent.owner), id, Kind.SUBTEST, name, test, false);
  }

  private PyroDescriptor newTest(
      TestDescriptor owner,
      UniqueId id,
      Kind kind,
      String displayName,
      TestCase test,
      boolean mayHaveSubtests) {
    Type type = mayHaveSubtests && client.nestsSubtests() ? Type.CONTAINER_AND_TEST : Type.TEST;
    String fullName = kind == Kind.TOP_LEVEL ? test.file() : test.file() + "::" + test.name();
    PyroDescriptor descriptor =
        new PyroDescriptor(
            id,
            kind,
            test.name(),
            leaf(owner, new Appearance(type, displayName, fullName, source(test.location()))));
    descriptor.owner = owner;
    return descriptor;
  }

  /** Makes a test that fails with {@code message}, in a file or else in a container of its own. */
  PyroDescriptor problem(@Nullable PyroFileDescriptor file, String subject, String message) {
    PyroDescriptor owner = file;
    if (owner == null) {
      owner =
          new PyroDescriptor(
              Kind.PROBLEM.below(getUniqueId(), subject),
              Kind.PROBLEM,
              subject,
              container(subject, subject, null));
      owner.owner = this;
    }
    Appearance appearance =
        leaf(owner, new Appearance(Type.TEST, subject, subject, owner.getSource().orElse(null)));
    PyroDescriptor problem =
        new PyroDescriptor(
            Kind.PROBLEM.below(owner.getUniqueId(), subject), Kind.PROBLEM, subject, appearance);
    problem.owner = owner;
    problem.problem = message;
    return problem;
  }

  private Appearance container(String displayName, String fullName, @Nullable TestSource source) {
    if (client == Client.GRADLE) {
      return new Appearance(Type.CONTAINER, displayName, reportName(fullName), source);
    } else if (client != Client.SUREFIRE) {
      return new Appearance(Type.CONTAINER, displayName, fullName, source);
    } else if (suiteClass != null) {
      return new Appearance(Type.CONTAINER, fullName, fullName, null);
    }
    String name = PyroDescriptor.label(fullName).replaceAll("\\.pyro$", "");
    String className = reportName(name.replaceAll("[^\\p{L}\\p{N}_/-]", "_").replace('/', '.'));
    return new Appearance(Type.CONTAINER, className, className, ClassSource.from(className));
  }

  /** Numbers a name whose XML report would replace another's, as {@code a/b} does {@code a-b}'s. */
  private String reportName(String name) {
    String fileName = name.replaceAll("[^\\p{L}\\p{N}._]", "-").toLowerCase(Locale.ROOT);
    int number = reportNames.merge(fileName, 1, Integer::sum);
    return number == 1 ? name : name + "_" + number;
  }

  private Appearance leaf(TestDescriptor owner, Appearance plain) {
    String fullName = PyroDescriptor.label(plain.reportingName());
    String className =
        owner.getSource().orElse(null) instanceof ClassSource madeUp
            ? madeUp.getClassName()
            : suiteClass;
    return new Appearance(
        plain.type(),
        // Surefire 3.5.4 to 3.5.6 take equal names for one test, and so a failure for a flake.
        client == Client.SUREFIRE ? fullName : plain.displayName(),
        fullName,
        client.expectsJavaTests() && className != null
            ? MethodSource.from(className, fullName)
            : plain.source());
  }

  FileSource source(Location location) {
    File file = configuration().directory().resolve(location.file()).toFile();
    return FileSource.from(file, FilePosition.from(Math.max(1, location.line())));
  }
}
