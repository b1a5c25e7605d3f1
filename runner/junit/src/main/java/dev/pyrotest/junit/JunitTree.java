package dev.pyrotest.junit;

import dev.pyrotest.coverage.jvm.JvmSources;
import dev.pyrotest.junit.internal.bridge.JvmMessage;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.event.TestCase;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Gives JUnit's nodes the files, names and lines that reports show: {@code CartTest.adds}, {@code
 * CartTest.Empty.refuses} for a nested class, {@code CartTest.totals/[1] 5} for an invocation.
 */
final class JunitTree {
  /** The file of whatever belongs to no class. */
  static final String NO_FILE = "JVM tests";

  /** Stands for the JVM tests as a whole, when they have an error. */
  static final TestCase EVERYTHING =
      new TestCase(TestCase.Kind.JVM, NO_FILE, NO_FILE, new Location(NO_FILE, 0, 0));

  private final TestClasses classes;
  private final JvmSources sources;
  private final Map<String, JunitNode> nodes = new HashMap<>();
  private final List<JunitNode> engines = new ArrayList<>();
  private final Map<String, MethodLines> linesBySource = new HashMap<>();

  /** For each file and name that is taken, the last number that was tried to tell it apart. */
  private final Map<List<String>, Integer> takenNames = new HashMap<>();

  JunitTree(TestClasses classes) {
    this.classes = classes;
    this.sources = classes.sources();
  }

  JunitNode get(String id) {
    return Objects.requireNonNull(nodes.get(id), id);
  }

  /** Returns all that can be run or left out, in order. */
  List<JunitNode> leaves() {
    return engines.stream()
        .flatMap(engine -> engine.children.stream())
        .flatMap(node -> node.leaves().stream())
        .toList();
  }

  /** Adds the node of a message, unless an earlier JVM sent it. */
  void add(JvmMessage message, boolean dynamic) {
    String id = message.field(0);
    if (nodes.containsKey(id)) {
      return;
    }
    JunitNode parent = nodes.get(message.field(1));
    JunitNode node =
        node(
            id,
            parent,
            Boolean.parseBoolean(message.field(2)),
            message.field(3),
            message.field(4),
            message.field(5));
    node.tag(message.field(6).isEmpty() ? List.of() : List.of(message.field(6).split(" ", -1)));
    nodes.put(id, node);
    if (!dynamic) {
      (parent == null ? engines : parent.children).add(node);
    }
  }

  /** Returns a class as a test, for when JUnit has no node for it. */
  TestCase testOf(String className) {
    String file = sources.name(classes.sourceOf(className));
    return test(file, simpleName(className), new Location(file, 0, 0));
  }

  Location locate(String className, String method) {
    return new Location(sources.name(classes.sourceOf(className)), lineOf(className, method), 0);
  }

  Location locate(StackTraceElement frame) {
    String name = frame.getClassName();
    String fileName = Objects.requireNonNullElse(frame.getFileName(), "");
    String folder = name.substring(0, name.lastIndexOf('.') + 1).replace('.', '/');
    String path = fileName.isEmpty() ? classes.sourceOf(name) : folder + fileName;
    return new Location(sources.name(path), Math.max(0, frame.getLineNumber()), 0);
  }

  private JunitNode node(
      String id,
      @Nullable JunitNode parent,
      boolean isTest,
      String title,
      String className,
      String method) {
    if (parent != null && !parent.className.isEmpty()) {
      return member(id, parent, isTest, title, className, method);
    }
    if (!className.isEmpty()) {
      return new JunitNode(id, isTest, testOf(className), className, method);
    }
    String name =
        parent == null || engines.contains(parent) ? title : parent.test.name() + "/" + title;
    return new JunitNode(id, isTest, test(NO_FILE, name, new Location(NO_FILE, 0, 0)), "", "");
  }

  private JunitNode member(
      String id, JunitNode parent, boolean isTest, String title, String className, String method) {
    TestCase outer = parent.test;
    if (!parent.methodName.isEmpty()
        || className.isEmpty()
        || (method.isEmpty() && className.equals(parent.className))) {
      // An engine under a suite starts afresh, so that each class is reported in its own file.
      String owner = id.matches(".*/\\[engine:[^/]*]") ? "" : parent.className;
      TestCase test = test(outer.file(), outer.name() + "/" + title, outer.location());
      return new JunitNode(id, isTest, test, owner, parent.methodName);
    }
    if (method.isEmpty()) {
      String name = outer.name() + "." + className.substring(className.lastIndexOf('$') + 1);
      return new JunitNode(id, isTest, test(outer.file(), name, outer.location()), className, "");
    }
    String name = outer.name() + "." + (title.startsWith(method + "(") ? method : title);
    Location location = new Location(outer.file(), lineOf(className, method), 0);
    return new JunitNode(id, isTest, test(outer.file(), name, location), className, method);
  }

  private TestCase test(String file, String name, Location location) {
    String unique = name;
    while (takenNames.putIfAbsent(List.of(file, unique), 1) != null) {
      unique = name + " #" + takenNames.merge(List.of(file, name), 1, Integer::sum);
    }
    return new TestCase(TestCase.Kind.JVM, file, unique, location);
  }

  private int lineOf(String className, String method) {
    return linesBySource
        .computeIfAbsent(
            classes.sourceOf(className),
            path -> new MethodLines(Objects.requireNonNullElse(sources.text(path), "")))
        .lineOf(className.replaceFirst(".*[.$]", ""), method);
  }

  private static String simpleName(String className) {
    return className.substring(className.lastIndexOf('.') + 1).replace('$', '.');
  }
}
