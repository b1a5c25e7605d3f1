package dev.pyrotest.engine;

import dev.pyrotest.coverage.SourceResolver;
import dev.pyrotest.engine.PyroDescriptor.Kind;
import dev.pyrotest.runner.declaration.Declaration;
import dev.pyrotest.runner.discovery.Discovery;
import dev.pyrotest.runner.discovery.PlannedFile;
import dev.pyrotest.runner.discovery.Selection;
import dev.pyrotest.runner.discovery.TestFile;
import dev.pyrotest.runner.discovery.TestPlan;
import dev.pyrotest.runner.event.TestCase;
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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.ConfigurationParameters;
import org.junit.platform.engine.UniqueId;

/** Builds the tree for one request. It parses files, and runs nothing but folder filters. */
final class SelectorResolver {
  private final ConfigurationParameters parameters;
  private final Selectors selectors;
  private final RootDescriptor root;
  private final Set<PyroDescriptor> wholeTests = new HashSet<>();

  /** Whether this is an empty shard of a suite that has tests. */
  private boolean mayBeEmpty;

  SelectorResolver(ConfigurationParameters parameters, Selectors selectors, RootDescriptor root) {
    this.parameters = parameters;
    this.selectors = selectors;
    this.root = root;
  }

  void resolve() {
    selectors.unusable.forEach((subject, message) -> addProblem(null, subject, message));
    if (selectors.paths.isEmpty() && selectors.ids.isEmpty() && !selectors.wantsDefaults()) {
      return;
    }
    try {
      root.configuration = new Configuration(parameters);
      root.isRerun = selectors.paths.isEmpty() && !selectors.ids.isEmpty();
      List<String> defaults = defaultPaths();
      addPaths(Stream.concat(selectors.paths.stream(), defaults.stream()).toList());
      addIds();
      refuseEmpty(Stream.concat(selectors.mustHoldTests.stream(), defaults.stream()).toList());
    } catch (UsageException | InvalidPathException e) {
      addProblem(null, "pyrotest configuration", String.valueOf(e.getMessage()));
    }
    root.attachFiles();
  }

  private RunOptions options() {
    return root.configuration().options();
  }

  private List<String> defaultPaths() {
    if (!selectors.wantsDefaults() && !selectors.ids.contains(root.getUniqueId())) {
      return List.of();
    }
    return options().paths().stream()
        .filter(
            path ->
                !selectors.isLeftToASuite(options().workingDirectory().resolve(path).normalize()))
        .toList();
  }

  private void refuseEmpty(List<String> paths) throws UsageException {
    boolean allowed =
        mayBeEmpty
            || options().has(Option.ALLOW_NO_TESTS)
            || options().all(Option.TEST_NAMES).contains(RunOptions.NO_TESTS);
    if (!allowed
        && !paths.isEmpty()
        && root.getChildren().isEmpty()
        && root.files.values().stream()
            .allMatch(file -> file.tests.isEmpty() && !file.mayRegisterTests())) {
      throw new UsageException("no tests found in " + String.join(", ", paths));
    }
  }

  private void addPaths(List<String> paths) throws UsageException {
    if (paths.isEmpty()) {
      return;
    }
    TestPlan plan = Discovery.plan(options().with(Option.TEST, paths));
    root.warnings.addAll(plan.warnings());
    mayBeEmpty |= plan.mayBeEmpty();
    for (PlannedFile planned : plan.files()) {
      PlannedFile plain = planned(planned.path());
      if (planned.problem() != null && !planned.name().equals(plain.name())) {
        // A line without a test, in a file that may well have others.
        addProblem(root.file(plain), planned.name(), planned.problem().summary());
        continue;
      }
      TestFile parsed = TestFile.read(planned, options());
      PyroFileDescriptor file = root.file(planned);
      if (parsed.selectedAsTest() || !parsed.problems().isEmpty()) {
        wholeTests.add(addTopLevel(parsed));
      } else {
        parsed.tests().forEach(test -> wholeTests.add(addTest(parsed, test)));
      }
      file.whole |= planned.selection().isAll();
      file.expectsLateTests = parsed.expectsLateTests();
      if (file.tests.isEmpty() && !planned.selection().lines().isEmpty()) {
        String place = planned.name() + ":" + Collections.min(planned.selection().lines());
        addProblem(file, place, place + ": there is no test on this line");
      }
    }
  }

  private PyroDescriptor addTopLevel(TestFile file) {
    return root.test(
        root.file(file.planned()), TestCase.ofFile(file.name()), file.problems().isEmpty());
  }

  private PyroDescriptor addTest(TestFile file, Declaration declared) {
    boolean skipped = declared.skipReason() != null;
    PyroDescriptor test = root.test(root.file(file.planned()), file.caseOf(declared), !skipped);
    test.skipped = skipped;
    test.tags = file.caseOf(declared).tags();
    return test;
  }

  private void addProblem(@Nullable PyroFileDescriptor file, String subject, String message) {
    PyroDescriptor problem = root.problem(file, subject, message);
    if (file != null) {
      file.tests.put(problem.getUniqueId(), problem);
    } else if (problem.owner instanceof PyroDescriptor container) {
      container.attachTo(root);
      problem.attachTo(container);
    }
  }

  /** Each file is read once, however many of its tests are named. */
  private void addIds() throws UsageException {
    Map<Path, List<List<UniqueId.Segment>>> testsByFile = new LinkedHashMap<>();
    List<String> wholePaths = new ArrayList<>();
    Path directory = options().workingDirectory();
    for (UniqueId id : selectors.ids) {
      List<UniqueId.Segment> rest =
          id.getSegments()
              .subList(root.getUniqueId().getSegments().size(), id.getSegments().size());
      if (rest.isEmpty()) {
        continue;
      }
      Path path = directory;
      while (!rest.isEmpty()
          && (Kind.FOLDER.isTypeOf(rest.get(0)) || Kind.FILE.isTypeOf(rest.get(0)))) {
        path = path.resolve(rest.get(0).getValue()).normalize();
        rest = rest.subList(1, rest.size());
      }
      if (Kind.PROBLEM.isTypeOf(id.getLastSegment())) {
        // The request that was at fault is gone, so running its problem again cannot clear it.
        String subject = id.getLastSegment().getValue();
        addProblem(
            path.equals(directory) ? null : root.file(planned(path)),
            subject,
            subject + ": this was wrong in an earlier run; run all tests again");
      } else if (rest.isEmpty()) {
        wholePaths.add(path.toString());
      } else {
        testsByFile.computeIfAbsent(path, unused -> new ArrayList<>()).add(rest);
      }
    }
    addPaths(wholePaths);
    testsByFile.forEach(this::addTests);
    refuseEmpty(wholePaths);
  }

  private void addTests(Path path, List<List<UniqueId.Segment>> tests) {
    TestFile file = TestFile.read(planned(path), options());
    Map<String, Declaration> declared = new HashMap<>();
    file.tests().forEach(test -> declared.put(PyroDescriptor.label(test.name()), test));
    for (List<UniqueId.Segment> steps : tests) {
      String name = steps.get(0).getValue();
      List<UniqueId.Segment> subtest = steps.subList(1, steps.size());
      if (!file.problems().isEmpty()) {
        addTopLevel(file);
      } else if (Kind.TOP_LEVEL.isTypeOf(steps.get(0))) {
        // The top level runs only as part of its file.
        select(addTopLevel(file), subtest);
        file.tests().forEach(test -> select(addTest(file, test), List.of()));
        root.file(file.planned()).whole = true;
      } else {
        // A name that is not declared may be bound when the file runs. If not, the test fails then.
        Declaration test =
            declared.getOrDefault(name, Declaration.plain(Declaration.Kind.FUNCTION, name, 1, 0));
        select(addTest(file, test), subtest);
      }
    }
  }

  /** Selects the subtest that {@code steps} lead to, or without steps the whole test. */
  private void select(PyroDescriptor test, List<UniqueId.Segment> steps) {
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
        SourceResolver.shown(options().workingDirectory(), path), path, Selection.ALL, null);
  }
}
