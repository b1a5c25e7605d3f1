package dev.pyrotest.junit;

import dev.pyrotest.junit.TestJvm.Received;
import dev.pyrotest.junit.internal.bridge.JvmMessage;
import dev.pyrotest.junit.internal.bridge.Thrown;
import dev.pyrotest.runner.event.Durations;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.event.Stop;
import dev.pyrotest.runner.event.TestCase;
import dev.pyrotest.runner.event.TestResult;
import dev.pyrotest.runner.event.Warning;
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
final class JvmRun {
  /** For a JVM to send its stack and probes. The runner waits three seconds for all of a stop. */
  private static final long SHUTDOWN_NANOS = 1_500_000_000L;

  private final RunOptions options;
  private final TestClasses classes;
  private final JunitTree tree;
  private final Results results;
  private final PendingTests pending;
  private final Supplier<@Nullable Stop> stop;
  private final Consumer<JvmMessage> probes;

  /** Whether the first JVM has got as far as naming the tests. */
  private boolean planned;

  private boolean sawError;

  // These describe the current JVM.
  private boolean executing;
  private boolean done;
  private @Nullable Thrown lastStack;
  private String lastOutput = "";

  JvmRun(
      RunOptions options,
      TestClasses classes,
      Results results,
      Supplier<@Nullable Stop> stop,
      Consumer<JvmMessage> probes) {
    this.options = options;
    this.classes = classes;
    this.tree = new JunitTree(classes);
    this.results = results;
    this.pending = new PendingTests(tree, results);
    this.stop = stop;
    this.probes = probes;
  }

  void run(List<Path> classPath) throws IOException, InterruptedException {
    for (int before = Integer.MAX_VALUE; stop.get() == null; before = pending.waitingCount()) {
      try (TestJvm jvm = new TestJvm(classPath, options)) {
        watch(jvm);
      }
      // Each JVM must settle a test, or there would be no end to them.
      if (pending.waitingCount() == 0 || pending.waitingCount() >= before) {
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
      pending.stop(stopped);
    } else if (pending.waitingCount() > 0 || pending.isRunning()) {
      String message = "JUnit found tests that it did not run to their end";
      pending.giveUp(Failure.of(Failure.Kind.INVALID, message, JunitTree.EVERYTHING.location()));
    }
  }

  private void watch(TestJvm jvm) throws InterruptedException {
    executing = false;
    done = false;
    lastStack = null;
    lastOutput = "";
    jvm.send(JvmMessage.Type.CHECK, planned ? List.of() : classes.usingJunit());
    jvm.send(JvmMessage.Type.DISCOVER, classes.roots());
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
      String overdue = limit > 0 ? pending.overdueFile(limit) : null;
      if (overdue != null) {
        terminate(jvm);
        cutOff(
            jvm,
            Failure.Kind.TIMEOUT,
            "timed out: the file took " + Durations.text(limit) + " (--test-timeout)");
        pending.abandon(overdue, "not run: the file exceeded its time limit");
        return;
      }
    }
    if (executing) {
      jvm.awaitExit();
    }
  }

  private void handle(TestJvm jvm, Received event) {
    JvmMessage message = event.message();
    List<String> fields = message.fields();
    switch (message.type()) {
      case UNLOADABLE ->
          broken(message.field(0), "the class cannot be loaded: " + message.field(1));
      case NODE -> tree.add(message, executing);
      case WARNING -> warn(message.field(0), message.field(1), message.field(2));
      case DISCOVERED -> discovered(jvm);
      case STARTED -> pending.started(tree.get(message.field(0)), event);
      case SKIPPED -> pending.skipped(tree.get(message.field(0)), message.field(1), event);
      case PASSED -> pending.passed(tree.get(message.field(0)), event);
      case FAILED ->
          pending.failed(
              tree.get(message.field(0)), Thrown.from(fields.subList(1, fields.size())), event);
      case FATAL -> fatal(Thrown.from(fields), event.output());
      case CUT_OFF, PROBES -> shutdownMessage(event);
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
    jvm.send(JvmMessage.Type.EXECUTE, pending.leftOut());
  }

  private void plan() {
    classes.withoutEngine().forEach(this::broken);
    List<JunitNode> leaves = tree.leaves();
    if (leaves.isEmpty() && !sawError && !options.has(Option.ALLOW_NO_TESTS)) {
      results.error("no JUnit test was found in " + classes.rootNames());
    }
    List<JunitNode> chosen = leaves.stream().filter(classes::isChosen).toList();
    if (options.has(Option.LIST)) {
      chosen.forEach(leaf -> results.list(leaf.test));
    } else if (!options.has(Option.COMPILE_ONLY)) {
      pending.expect(chosen);
    }
  }

  private void warn(String message, String className, String method) {
    Location location = className.isEmpty() ? Location.NOWHERE : tree.locate(className, method);
    if (className.isEmpty() || classes.isChosen(location.file())) {
      results.warn(new Warning(message, location));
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
    if (pending.isRunning()) {
      // JUnit does not recover from an OutOfMemoryError, but a new JVM does.
      Failure.Kind kind =
          thrown.kind() == Thrown.Kind.OUT_OF_MEMORY
              ? Failure.Kind.OUT_OF_MEMORY
              : Failure.Kind.CRASH;
      pending.cutOff(kind, thrown.message(), thrown, output);
    } else {
      pending.cutOff(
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
    if (stopped == Stop.TIMEOUT && pending.isRunning()) {
      cutOff(
          jvm,
          Failure.Kind.TIMEOUT,
          "timed out: the run took "
              + Durations.text(options.number(Option.TIMEOUT))
              + " (--timeout)");
    } else if (stopped == Stop.INTERRUPTED && pending.isRunning()) {
      cutOff(jvm, Failure.Kind.INTERRUPTED, stopped.description());
    }
  }

  /** Ends the JVM. Tests that it got through meanwhile are not believed: they stay waiting. */
  private void terminate(TestJvm jvm) throws InterruptedException {
    // Its shutdown hook then sends its stack and its probes.
    jvm.process.terminate();
    long start = System.nanoTime();
    while (System.nanoTime() - start < SHUTDOWN_NANOS && !jvm.hasEnded()) {
      Received next = jvm.poll();
      if (next != null) {
        shutdownMessage(next);
      }
    }
  }

  private void shutdownMessage(Received event) {
    if (event.message().type() == JvmMessage.Type.PROBES) {
      probes.accept(event.message());
    } else if (event.message().type() == JvmMessage.Type.CUT_OFF) {
      lastStack = Thrown.from(event.message().fields());
      lastOutput = event.output();
    }
  }

  private void cutOff(TestJvm jvm, Failure.Kind kind, String message) {
    pending.cutOff(kind, message, lastStack, lastOutput + jvm.lastOutput());
  }
}
