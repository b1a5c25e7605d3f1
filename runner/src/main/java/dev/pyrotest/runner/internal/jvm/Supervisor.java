package dev.pyrotest.runner.internal.jvm;

import dev.pyrotest.runner.internal.event.Failure;
import dev.pyrotest.runner.internal.event.Stop;
import dev.pyrotest.runner.internal.event.TestCase;
import dev.pyrotest.runner.internal.event.TestResult;
import dev.pyrotest.runner.internal.exec.Durations;
import dev.pyrotest.runner.internal.jvm.TestJvm.Received;
import dev.pyrotest.runner.internal.jvm.bridge.Message;
import dev.pyrotest.runner.internal.jvm.bridge.Thrown;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs the tests in a JVM and watches it. When a test ends that JVM, or overruns its time, the
 * tests that are left go on in a new one.
 */
final class Supervisor {
  /** For a JVM to send its stack and probes. The runner waits three seconds for all of a stop. */
  private static final long LAST_WORDS_NANOS = 1_500_000_000L;

  private final RunOptions options;
  private final TestClasses classes;
  private final TestTree tree;
  private final Results results;
  private final Execution execution;
  private final Supplier<@Nullable Stop> stop;
  private final Consumer<Message> probes;

  /** Whether the first JVM has got as far as naming the tests. */
  private boolean planned;

  private boolean sawError;

  // These describe the current JVM.
  private boolean executing;
  private boolean done;
  private @Nullable Thrown lastStack;
  private String lastOutput = "";

  Supervisor(
      RunOptions options,
      TestClasses classes,
      Results results,
      Supplier<@Nullable Stop> stop,
      Consumer<Message> probes) {
    this.options = options;
    this.classes = classes;
    this.tree = new TestTree(classes);
    this.results = results;
    this.execution = new Execution(tree, results);
    this.stop = stop;
    this.probes = probes;
  }

  void run(List<Path> classPath) throws IOException, InterruptedException {
    for (int before = Integer.MAX_VALUE; stop.get() == null; before = execution.waitingCount()) {
      try (TestJvm jvm = new TestJvm(classPath, options)) {
        watch(jvm);
      }
      // Each JVM must settle a test, or there would be no end to them.
      if (execution.waitingCount() == 0 || execution.waitingCount() >= before) {
        break;
      }
    }
    conclude(stop.get());
  }

  private void conclude(@Nullable Stop stopped) {
    if (stopped != null && !planned) {
      classes
          .withTests()
          .forEach(name -> results.add(TestResult.notRun(tree.testOf(name), stopped)));
    } else if (stopped != null) {
      execution.stop(stopped);
    } else if (execution.waitingCount() > 0 || execution.isRunning()) {
      String message = "JUnit found tests that it did not run to their end";
      execution.giveUp(Failure.of(Failure.Kind.INVALID, message, TestTree.EVERYTHING.location()));
    }
  }

  private void watch(TestJvm jvm) throws InterruptedException {
    executing = false;
    done = false;
    lastStack = null;
    lastOutput = "";
    jvm.send(Message.Type.CHECK, planned ? List.of() : classes.usingJunit());
    jvm.send(Message.Type.DISCOVER, classes.roots());
    while (!done) {
      Stop stopped = stop.get();
      if (stopped != null) {
        halt(jvm, stopped);
        return;
      }
      Received next = jvm.poll();
      if (next != null) {
        handle(jvm, next);
      } else if (jvm.hasEnded()) {
        crashed(jvm);
        return;
      }
      long limit = options.number(Option.TEST_TIMEOUT);
      String overdue = limit > 0 ? execution.overdueFile(limit) : null;
      if (overdue != null) {
        terminate(jvm);
        cutOff(
            jvm,
            Failure.Kind.TIMEOUT,
            "timed out: the file took " + Durations.text(limit) + " (--test-timeout)");
        execution.abandon(overdue, "not run: the file exceeded its time limit");
        return;
      }
    }
    if (executing) {
      jvm.awaitExit();
    }
  }

  private void handle(TestJvm jvm, Received event) {
    Message message = event.message();
    List<String> fields = message.fields();
    switch (message.type()) {
      case UNLOADABLE ->
          broken(message.field(0), "the class cannot be loaded: " + message.field(1));
      case NODE -> tree.add(message, executing);
      case DISCOVERED -> discovered(jvm);
      case STARTED -> execution.started(tree.get(message.field(0)), event);
      case SKIPPED -> execution.skipped(tree.get(message.field(0)), message.field(1), event);
      case PASSED -> execution.passed(tree.get(message.field(0)), event);
      case FAILED ->
          execution.failed(
              tree.get(message.field(0)), Thrown.from(fields.subList(1, fields.size())), event);
      case FATAL -> fatal(Thrown.from(fields), event.output());
      case CUT_OFF, PROBES -> lastWords(event);
      case DONE -> done = true;
      case CHECK, DISCOVER, EXECUTE -> throw new IllegalStateException("from the JVM: " + message);
    }
  }

  private void discovered(TestJvm jvm) {
    if (!planned) {
      planned = true;
      plan();
    }
    // Even with nothing to run: an engine reports a failure of its discovery only now.
    executing = true;
    jvm.send(Message.Type.EXECUTE, execution.leftOut());
  }

  private void plan() {
    classes.withoutEngine().forEach(this::broken);
    List<Node> leaves = tree.leaves();
    if (leaves.isEmpty() && !sawError && !options.has(Option.ALLOW_NO_TESTS)) {
      results.error("no JUnit test was found in " + classes.rootNames());
    }
    List<Node> chosen = leaves.stream().filter(classes::isChosen).toList();
    if (options.has(Option.LIST)) {
      chosen.forEach(leaf -> results.list(leaf.test));
    } else if (!options.has(Option.COMPILE_ONLY)) {
      execution.expect(chosen);
    }
  }

  private void broken(String className, String message) {
    sawError = true;
    TestCase test = tree.testOf(className);
    if (classes.isChosen(test.file())) {
      results.error(test, Failure.of(Failure.Kind.INVALID, message, test.location()), List.of());
    }
  }

  private void fatal(Thrown thrown, String output) {
    if (execution.isRunning()) {
      // JUnit does not recover from an OutOfMemoryError, but a new JVM does.
      Failure.Kind kind =
          thrown.kind() == Thrown.Kind.OUT_OF_MEMORY
              ? Failure.Kind.OUT_OF_MEMORY
              : Failure.Kind.CRASH;
      execution.cutOff(kind, thrown.message(), thrown, output);
    } else {
      execution.cutOff(
          Failure.Kind.INVALID, "JUnit could not start: " + thrown.message(), thrown, output);
    }
  }

  private void crashed(TestJvm jvm) throws InterruptedException {

    Stop stopped = stop.get();
    if (stopped != null) {
      halt(jvm, stopped);
    } else if (lastStack != null && !jvm.process.wasSignalled()) {
      cutOff(jvm, Failure.Kind.EXIT, "System.exit(" + jvm.process.exitCode() + ") was called");
    } else {
      cutOff(jvm, Failure.Kind.CRASH, "the test JVM " + jvm.process.describeEnd());
    }
  }

  private void halt(TestJvm jvm, Stop stopped) throws InterruptedException {
    terminate(jvm);
    if (stopped == Stop.TIMEOUT && execution.isRunning()) {
      cutOff(
          jvm,
          Failure.Kind.TIMEOUT,
          "timed out: the run took "
              + Durations.text(options.number(Option.TIMEOUT))
              + " (--timeout)");
    } else if (stopped == Stop.INTERRUPTED && execution.isRunning()) {
      cutOff(jvm, Failure.Kind.INTERRUPTED, stopped.description());
    }
  }

  /** Ends the JVM. Tests that it got through meanwhile are not believed: they stay waiting. */
  private void terminate(TestJvm jvm) throws InterruptedException {
    // Its shutdown hook then sends its stack and its probes.
    jvm.process.terminate();
    long start = System.nanoTime();
    while (System.nanoTime() - start < LAST_WORDS_NANOS && !jvm.hasEnded()) {
      Received next = jvm.poll();
      if (next != null) {
        lastWords(next);
      }
    }
  }

  private void lastWords(Received event) {
    if (event.message().type() == Message.Type.PROBES) {
      probes.accept(event.message());
    } else if (event.message().type() == Message.Type.CUT_OFF) {
      lastStack = Thrown.from(event.message().fields());
      lastOutput = event.output();
    }
  }

  private void cutOff(TestJvm jvm, Failure.Kind kind, String message) {
    execution.cutOff(kind, message, lastStack, lastOutput + jvm.lastOutput());
  }
}
