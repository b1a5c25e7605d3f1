package dev.pyrotest.runner.internal.engine;

import dev.pyrotest.pyro.runtime.Type;
import dev.pyrotest.pyro.syntax.Utf8;
import dev.pyrotest.runner.internal.discovery.PlannedFile;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.TestTag;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.AbstractTestDescriptor;

/** A folder, file, test or subtest in the Platform's tree. */
final class Node extends AbstractTestDescriptor {
  /** What a node stands for. Its segment type is part of unique ids, which users keep. */
  enum Kind {
    FOLDER("folder"),
    FILE("file"),
    /** The code of a file outside its tests: the one test of a script, or a broken file's error. */
    TOP_LEVEL("top-level"),
    TEST("test"),
    SUBTEST("subtest"),
    /** A mistake in what was asked for. Only a failing test is red in every client. */
    PROBLEM("problem");

    final String segment;

    Kind(String segment) {
      this.segment = segment;
    }

    UniqueId below(TestDescriptor parent, String name) {
      return parent.getUniqueId().append(segment, label(name));
    }
  }

  private static final Set<TestTag> TAGS = Set.of(TestTag.create("pyro"));

  final Kind kind;

  /** For a test or subtest, the name that the runner knows it by. */
  final String name;

  /** The full ids of the subtests asked for, if the whole test was not. */
  final Set<UniqueId> selectedSubtests = new LinkedHashSet<>();

  /** For a file, what to run. */
  @Nullable PlannedFile planned;

  /** For a file that was selected whole, how many children it had before any filter; else -1. */
  int childrenIfWhole = -1;

  /** Why a test fails without running. */
  @Nullable String problem;

  /** Whether an attribute skips this test, so that it must not be reported as started. */
  boolean skipped;

  boolean mayGrow;

  private final String reportingName;
  private final Type type;

  /** The names of a node: within its parent, and among all tests. */
  record Names(String key, String display, String qualified) {}

  Node(UniqueId id, Kind kind, Type type, Names names, @Nullable TestSource source) {
    super(id, label(names.display()), source);
    this.kind = kind;
    this.type = type;
    name = names.key();
    reportingName = label(names.qualified());
  }

  /** The Platform refuses blank text, and XML reports choke on bytes that were not UTF-8. */
  static String label(String text) {
    String valid = new String(Utf8.encode(text), StandardCharsets.UTF_8);
    return valid.isBlank() || valid.trim().isEmpty() ? "\"" + valid + "\"" : valid;
  }

  @Override
  public Type getType() {
    return type;
  }

  @Override
  public Set<TestTag> getTags() {
    return TAGS;
  }

  @Override
  public String getLegacyReportingName() {
    return reportingName;
  }

  @Override
  public boolean mayRegisterTests() {
    return mayGrow;
  }
}
