package dev.pyrotest.junit;

import dev.pyrotest.runner.event.TestCase;
import java.util.ArrayList;
import java.util.List;

/** A JUnit test or container. */
final class JunitNode {
  final String id;
  final boolean isTest;
  TestCase test;

  /** Empty for an engine, and for whatever else is not in a class. */
  final String className;

  /** Empty unless the node is a method, or lies in one. */
  final String methodName;

  /** Those known before execution. A parameterized test has none. */
  final List<JunitNode> children = new ArrayList<>();

  long startedAt;

  JunitNode(String id, boolean isTest, TestCase test, String className, String methodName) {
    this.id = id;
    this.isTest = isTest;
    this.test = test;
    this.className = className;
    this.methodName = methodName;
  }

  void tag(List<String> tags) {
    test = new TestCase(test.kind(), test.file(), test.name(), test.location(), tags);
  }

  /** Returns the childless nodes at or below this one, which are what can be run or left out. */
  List<JunitNode> leaves() {
    return children.isEmpty()
        ? List.of(this)
        : children.stream().flatMap(child -> child.leaves().stream()).toList();
  }
}
