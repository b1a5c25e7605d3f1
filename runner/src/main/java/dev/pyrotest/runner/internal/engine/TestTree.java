package dev.pyrotest.runner.internal.engine;

import dev.pyrotest.runner.internal.event.Warning;

import dev.pyrotest.pyro.runtime.Type;
import dev.pyrotest.runner.internal.discovery.FileNames;
import dev.pyrotest.runner.internal.discovery.PlannedFile;
import dev.pyrotest.runner.internal.engine.Node.Kind;
import dev.pyrotest.runner.internal.event.Location;
import dev.pyrotest.runner.internal.event.TestCase;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
 * The root of the tree, and the one place where its nodes get their ids, names and sources.
 *
 * <p>Under Surefire a test poses as a method of a class: the suite, or else one made up for its
 * file. Any other test may go uncounted, and the build then passes when it fails
 * (https://github.com/apache/maven-surefire/issues/857).
 */
final class TestTree extends EngineDescriptor {
  final Client client;

  /** Null if nothing was selected, or the configuration is wrong. */
  @Nullable Configuration configuration;

  /** Whether only unique ids were selected, as when failed tests are run again. */
  boolean isRerun;

  final List<Warning> warnings = new ArrayList<>();

  private final Map<UniqueId, Node> nodes = new HashMap<>();

  TestTree(UniqueId id, Client client) {
    super(id, PyroTestEngine.ID);
    this.client = client;
  }

  Configuration configuration() {
    return Objects.requireNonNull(configuration);
  }

  /** Adds a file and its folders, unless they are there. Ids do not depend on what was selected. */
  Node file(PlannedFile planned) {
    Path directory = configuration().directory();
    Path path = planned.path();
    boolean related = directory.getRoot().equals(path.getRoot());
    TestDescriptor parent = this;
    Path place = directory;
    String prefix = related ? "" : path.getRoot().toString();
    Path steps = related ? directory.relativize(path) : path;
    for (int i = 0; i < steps.getNameCount() - 1; i++) {
      String step = prefix + steps.getName(i);
      prefix = steps.getName(i).toString().equals("..") ? step + "/" : "";
      if (prefix.isEmpty()) {
        place = place.resolve(step).normalize();
        Node.Names names = new Node.Names(step, step, FileNames.of(directory, place));
        parent =
            add(
                parent,
                Kind.FOLDER,
                step,
                Type.CONTAINER,
                names,
                DirectorySource.from(place.toFile()));
      }
    }
    String step = prefix + steps.getFileName();
    Node.Names names = new Node.Names(planned.name(), step, planned.name());
    TestSource source = source(new Location(planned.name(), 1, 0));
    Node file = add(parent, Kind.FILE, step, Type.CONTAINER, names, source);
    file.planned = planned;
    return file;
  }

  /** Adds a test, unless it is there. */
  Node test(Node parent, TestCase test, boolean hasSubtests) {
    Type type = hasSubtests ? Type.CONTAINER_AND_TEST : Type.TEST;
    Kind kind = kindOf(test);
    String step = stepOf(parent, test);
    String qualified = kind == Kind.TOP_LEVEL ? test.file() : test.file() + "::" + test.name();
    Node.Names names = new Node.Names(test.name(), step, qualified);
    Node node = add(parent, kind, step, type, names, source(test.location()));
    node.mayGrow = hasSubtests;
    return node;
  }

  @Nullable Node find(Node parent, TestCase test) {
    Node node = nodes.get(idOf(parent, test));
    return node == null || node.getParent().isEmpty() ? null : node;
  }

  static UniqueId idOf(Node parent, TestCase test) {
    return kindOf(test).below(parent, stepOf(parent, test));
  }

  private static Kind kindOf(TestCase test) {
    return switch (test.kind()) {
      case FILE -> Kind.TOP_LEVEL;
      case SUBTEST -> Kind.SUBTEST;
      case TEST, BENCHMARK, JVM -> Kind.TEST;
    };
  }

  private static String stepOf(Node parent, TestCase test) {
    String name = test.name();
    return switch (kindOf(test)) {
      case TOP_LEVEL -> name.substring(name.lastIndexOf('/') + 1);
      case SUBTEST ->
          name.startsWith(parent.name + "/") ? name.substring(parent.name.length() + 1) : name;
      default -> name;
    };
  }

  /** Adds a test that fails with {@code message}. Outside a file, it gets a container. */
  Node problem(TestDescriptor parent, String subject, String message) {
    Node.Names names = new Node.Names(subject, subject, subject);
    TestSource source = parent.getSource().orElse(null);
    TestDescriptor holder =
        parent.equals(this)
            ? add(this, Kind.PROBLEM, subject, Type.CONTAINER, names, null)
            : parent;
    Node node = add(holder, Kind.PROBLEM, subject, Type.TEST, names, source);
    node.problem = message;
    return node;
  }

  private Node add(
      TestDescriptor parent,
      Kind kind,
      String step,
      Type type,
      Node.Names names,
      @Nullable TestSource source) {
    Node node =
        nodes.computeIfAbsent(
            kind.below(parent, step),
            id ->
                client == Client.SUREFIRE && kind != Kind.FOLDER
                    ? forSurefire(parent, id, kind, type, names)
                    : new Node(id, kind, type, names, source));
    parent.addChild(node);
    return node;
  }

  private Node forSurefire(
      TestDescriptor parent, UniqueId id, Kind kind, Type type, Node.Names names) {
    String suite = null;
    for (UniqueId.Segment segment : getUniqueId().getSegments()) {
      suite = segment.getType().equals("suite") ? segment.getValue() : suite;
    }
    // Surefire 3.5.4 to 3.5.6 take equal names for one test, and so a failure for a flake.
    String name = Node.label(names.qualified());
    TestSource source;
    if (type != Type.CONTAINER) {
      source = MethodSource.from(suite == null ? classOf(parent) : suite, name);
    } else if (suite == null) {
      name =
          name.replaceAll("\\.pyro$", "").replaceAll("[^\\p{L}\\p{N}_/-]", "_").replace('/', '.');
      source = ClassSource.from(name);
    } else {
      source = null;
    }
    return new Node(id, kind, type, new Node.Names(names.key(), name, name), source);
  }

  private static String classOf(TestDescriptor node) {
    TestSource source = node.getSource().orElseThrow();
    return source instanceof MethodSource method
        ? method.getClassName()
        : ((ClassSource) source).getClassName();
  }

  private TestSource source(Location location) {
    File file = configuration().directory().resolve(location.file()).toFile();
    return FileSource.from(file, FilePosition.from(Math.max(1, location.line())));
  }
}
