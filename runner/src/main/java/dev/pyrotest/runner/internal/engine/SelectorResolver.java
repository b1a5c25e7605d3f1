package dev.pyrotest.runner.internal.engine;

import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.runner.internal.discovery.Discovery;
import dev.pyrotest.runner.internal.discovery.FileNames;
import dev.pyrotest.runner.internal.discovery.PlannedFile;
import dev.pyrotest.runner.internal.discovery.Selection;
import dev.pyrotest.runner.internal.discovery.TestFile;
import dev.pyrotest.runner.internal.discovery.TestPlan;
import dev.pyrotest.runner.internal.engine.Node.Kind;
import dev.pyrotest.runner.internal.event.TestCase;
import dev.pyrotest.runner.internal.testing.declaration.Declaration;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.runner.options.UsageException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.platform.engine.EngineDiscoveryRequest;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.UniqueId;

/** Builds the tree for one request. It parses files, and runs nothing but folder filters. */
final class SelectorResolver {
  private final EngineDiscoveryRequest request;
  private final Selectors selectors;
  private final TestTree tree;
  private final Set<Node> wholeTests = new HashSet<>();

  SelectorResolver(EngineDiscoveryRequest request, UniqueId id, Client client) {
    this.request = request;
    selectors = new Selectors(request, id);
    tree = new TestTree(id, client);
  }

  TestTree resolve() {
    for (String place : selectors.packed) {
      tree.problem(
          tree, place, "Pyro tests must be files, and cannot run from an archive: " + place);
    }
    for (String name : selectors.missing) {
      tree.problem(tree, name, "there is no " + name + " on the class path");
    }
    if (selectors.paths.isEmpty() && selectors.ids.isEmpty() && !selectors.wantsDefaults()) {
      return tree;
    }
    try {
      tree.configuration = new Configuration(request.getConfigurationParameters());
      tree.isRerun = selectors.paths.isEmpty() && !selectors.ids.isEmpty();
      addPaths(selectors.paths);
      if (selectors.wantsDefaults() || selectors.ids.contains(tree.getUniqueId())) {
        addDefaults();
      }
      addIds();
    } catch (UsageException | InvalidPathException e) {
      tree.problem(tree, "pyrotest configuration", String.valueOf(e.getMessage()));
    }
    return tree;
  }

  private void addDefaults() throws UsageException {
    Configuration configuration = tree.configuration();
    List<String> paths =
        configuration.defaultPaths().stream()
            .filter(
                path ->
                    !selectors.isLeftToASuite(configuration.directory().resolve(path).normalize()))
            .toList();
    addPaths(paths);
    RunOptions options = configuration.options(paths);
    boolean mayBeEmpty =
        options.has(Option.ALLOW_NO_TESTS)
            || options.all(Option.TEST_NAMES).contains(RunOptions.NO_TESTS);
    if (!paths.isEmpty() && !mayBeEmpty && !TestDescriptor.containsTests(tree)) {
      throw new UsageException("no tests found in " + String.join(", ", paths));
    }
  }

  private void addPaths(List<String> paths) throws UsageException {
    if (paths.isEmpty()) {
      return;
    }
    RunOptions options = tree.configuration().options(paths);
    TestPlan plan = Discovery.plan(options);
    tree.warnings.addAll(plan.warnings());
    for (PlannedFile planned : plan.files()) {
      TestFile file = TestFile.read(planned, options);
      Node node = tree.file(planned);
      if (file.selectedAsTest() || !file.problems().isEmpty()) {
        tree.test(node, TestCase.ofFile(file.name()), false);
      } else {
        file.tests().forEach(test -> wholeTests.add(addTest(node, file, test)));
      }
      if (planned.selection().isAll()) {
        node.childrenIfWhole = node.getChildren().size();
        node.mayGrow = node.getChildren().isEmpty() && file.expectsLateTests();
      } else if (node.getChildren().isEmpty()) {
        String place = planned.name() + ":" + Collections.min(planned.selection().lines());
        tree.problem(node, place, place + ": there is no test on this line");
      }
    }
  }

  private Node addTest(Node parent, TestFile file, Declaration test) {
    Node node = tree.test(parent, file.caseOf(test), mentionsSubtests(file, test));
    node.skipped = test.skipReason() != null;
    return node;
  }

  /**
   * IDEs draw a container differently from a test, so only a test that calls {@code run} is one. A
   * subtest that a helper starts is still reported.
   */
  private static boolean mentionsSubtests(TestFile file, Declaration test) {
    Program program = file.program();
    for (int line = test.line(); program != null && line <= test.lastLine(); line++) {
      if (program.source().lineText(line).contains(":run(")) {
        return true;
      }
    }
    return false;
  }

  /** Each file is read once, however many of its tests are named. */
  private void addIds() throws UsageException {
    Map<Path, List<List<UniqueId.Segment>>> testsByFile = new LinkedHashMap<>();
    List<String> wholePaths = new ArrayList<>();
    for (UniqueId id : selectors.ids) {
      List<UniqueId.Segment> rest =
          id.getSegments()
              .subList(tree.getUniqueId().getSegments().size(), id.getSegments().size());
      if (rest.isEmpty()) {
        continue;
      }
      Path path = tree.configuration().directory();
      while (!rest.isEmpty() && (is(Kind.FOLDER, rest.get(0)) || is(Kind.FILE, rest.get(0)))) {
        path = path.resolve(rest.get(0).getValue()).normalize();
        rest = rest.subList(1, rest.size());
      }
      if (!rest.isEmpty() && is(Kind.PROBLEM, id.getLastSegment())) {
        repeatProblem(path, id);
      } else if (rest.isEmpty()) {
        wholePaths.add(path.toString());
      } else {
        testsByFile.computeIfAbsent(path, unused -> new ArrayList<>()).add(rest);
      }
    }
    addPaths(wholePaths);
    for (Map.Entry<Path, List<List<UniqueId.Segment>>> file : testsByFile.entrySet()) {
      addTests(file.getKey(), file.getValue());
    }
  }

  /** The request that was at fault is gone, so running its problem again cannot clear it. */
  private void repeatProblem(Path path, UniqueId id) {
    String subject = id.getLastSegment().getValue();
    TestDescriptor parent =
        path.equals(tree.configuration().directory()) ? tree : tree.file(planned(path));
    tree.problem(
        parent, subject, subject + ": this was wrong in an earlier run; run all tests again");
  }

  private void addTests(Path path, List<List<UniqueId.Segment>> tests) throws UsageException {
    TestFile file = TestFile.read(planned(path), tree.configuration().options(List.of()));
    Node parent = tree.file(file.planned());
    Map<String, Declaration> declared = new HashMap<>();
    file.tests().forEach(test -> declared.put(Node.label(test.name()), test));
    for (List<UniqueId.Segment> steps : tests) {
      if (!file.problems().isEmpty()) {
        tree.test(parent, TestCase.ofFile(file.name()), false);
      } else if (is(Kind.TOP_LEVEL, steps.get(0))) {
        selectSubtest(
            tree.test(parent, TestCase.ofFile(file.name()), false), steps.subList(1, steps.size()));
        addPaths(List.of(path.toString()));
      } else {
        String name = steps.get(0).getValue();
        // A name that is not declared may be bound when the file runs. If not, the test fails then.
        Declaration test =
            declared.getOrDefault(name, Declaration.plain(Declaration.Kind.FUNCTION, name, 1, 0));
        selectSubtest(addTest(parent, file, test), steps.subList(1, steps.size()));
      }
    }
  }

  private void selectSubtest(Node test, List<UniqueId.Segment> steps) {
    if (steps.isEmpty()) {
      wholeTests.add(test);
      test.selectedSubtests.clear();
    } else if (!wholeTests.contains(test)) {
      UniqueId id = test.getUniqueId();
      for (UniqueId.Segment step : steps) {
        id = id.append(step);
      }
      test.selectedSubtests.add(id);
    }
  }

  private PlannedFile planned(Path path) {
    return new PlannedFile(
        FileNames.of(tree.configuration().directory(), path), path, Selection.ALL, null);
  }

  private static boolean is(Kind kind, UniqueId.Segment segment) {
    return segment.getType().equals(kind.segment);
  }
}
