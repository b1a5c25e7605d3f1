package dev.pyrotest.engine;

import dev.pyrotest.pyro.runtime.Type;
import dev.pyrotest.pyro.syntax.Utf8;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.TestTag;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.AbstractTestDescriptor;

/** A folder, file, test or subtest in the Platform's tree. */
class PyroDescriptor extends AbstractTestDescriptor {
  /** What a descriptor stands for. Its segment type is part of unique ids, which users keep. */
  enum Kind {
    FOLDER("folder"),
    FILE("file"),
    /** The code of a file outside its tests: the one test of a script, or a broken file's error. */
    TOP_LEVEL("top-level"),
    TEST("test"),
    SUBTEST("subtest"),
    /** A fault of the request or the whole run. Only a failing test is red in every client. */
    PROBLEM("problem");

    private final String segmentType;

    Kind(String segmentType) {
      this.segmentType = segmentType;
    }

    UniqueId below(UniqueId parent, String name) {
      return parent.append(segmentType, label(name));
    }

    boolean isTypeOf(UniqueId.Segment segment) {
      return segment.getType().equals(segmentType);
    }
  }

  /** How a client sees a descriptor. {@code reportingName} is unique among all tests. */
  record Appearance(
      Type type, String displayName, String reportingName, @Nullable TestSource source) {}

  final Kind kind;

  /** The name that the runner knows it by. */
  final String name;

  /** The ids of the subtests asked for, at any depth, if the whole test was not. */
  final Set<UniqueId> selectedSubtests = new LinkedHashSet<>();

  /** Its parent, also while the client has not been told of it or has pruned it. */
  @Nullable TestDescriptor owner;

  /** Why it fails without running. */
  @Nullable String problem;

  /** Whether an attribute skips this test, so that it must not be reported as started. */
  boolean skipped;

  /** Those of its attributes. A subtest has its test's too. */
  List<String> tags = List.of();

  private final Appearance appearance;

  PyroDescriptor(UniqueId id, Kind kind, String name, Appearance appearance) {
    super(id, label(appearance.displayName()), appearance.source());
    this.kind = kind;
    this.name = name;
    this.appearance = appearance;
  }

  /** The Platform refuses blank text, and XML reports choke on bytes that were not UTF-8. */
  static String label(String text) {
    String valid = new String(Utf8.encode(text), StandardCharsets.UTF_8);
    return valid.isBlank() || valid.trim().isEmpty() ? "\"" + valid + "\"" : valid;
  }

  void attachTo(TestDescriptor parent) {
    owner = parent;
    parent.addChild(this);
  }

  @Override
  public Type getType() {
    return appearance.type();
  }

  @Override
  public Set<TestTag> getTags() {
    Set<TestTag> all = new LinkedHashSet<>(owner == null ? Set.of() : owner.getTags());
    all.add(TestTag.create("pyro"));
    tags.forEach(tag -> all.add(TestTag.create(tag)));
    return all;
  }

  @Override
  public String getLegacyReportingName() {
    return label(appearance.reportingName());
  }
}
