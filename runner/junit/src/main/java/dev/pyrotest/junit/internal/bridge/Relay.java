package dev.pyrotest.junit.internal.bridge;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.TestTag;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.opentest4j.AssertionFailedError;

/** Passes the Launcher's events on as messages. */
final class Relay implements TestExecutionListener {
  private final Consumer<JvmMessage> out;

  Relay(Consumer<JvmMessage> out) {
    this.out = out;
  }

  void describe(TestIdentifier node) {
    TestSource source = node.getSource().orElse(null);
    out.accept(
        JvmMessage.of(
            JvmMessage.Type.NODE,
            node.getUniqueId(),
            node.getParentId().orElse(""),
            String.valueOf(node.isTest()),
            node.getDisplayName(),
            className(source),
            methodName(source),
            String.join(" ", node.getTags().stream().map(TestTag::getName).toList())));
  }

  @Override
  public void dynamicTestRegistered(TestIdentifier node) {
    describe(node);
  }

  @Override
  public void executionStarted(TestIdentifier node) {
    out.accept(JvmMessage.of(JvmMessage.Type.STARTED, node.getUniqueId()));
  }

  @Override
  public void executionSkipped(TestIdentifier node, String reason) {
    out.accept(JvmMessage.of(JvmMessage.Type.SKIPPED, node.getUniqueId(), reason));
  }

  @Override
  public void executionFinished(TestIdentifier node, TestExecutionResult result) {
    String id = node.getUniqueId();
    out.accept(
        switch (result.getStatus()) {
          case SUCCESSFUL -> JvmMessage.of(JvmMessage.Type.PASSED, id);
          case ABORTED ->
              JvmMessage.of(
                  JvmMessage.Type.SKIPPED,
                  id,
                  result.getThrowable().map(Throwable::getMessage).orElse(""));
          case FAILED ->
              failed(id, result.getThrowable().orElseGet(() -> new AssertionError("failed")));
        });
  }

  private static JvmMessage failed(String id, Throwable cause) {
    Thrown thrown;
    try {
      thrown = Thrown.of(cause);
    } catch (RuntimeException | StackOverflowError brokenGetter) {
      // The Launcher would only log this, and the failure would be lost.
      thrown = Thrown.of(new AssertionError(cause.getClass().getName()));
    }
    if (cause instanceof AssertionFailedError error
        && error.isExpectedDefined()
        && error.isActualDefined()) {
      thrown =
          thrown.comparing(
              error.getExpected().getStringRepresentation(),
              error.getActual().getStringRepresentation());
    }
    List<String> fields = new ArrayList<>(List.of(id));
    fields.addAll(thrown.fields());
    return new JvmMessage(JvmMessage.Type.FAILED, fields);
  }

  static String methodName(@Nullable TestSource source) {
    return source instanceof MethodSource method ? method.getMethodName() : "";
  }

  static String className(@Nullable TestSource source) {
    if (source instanceof MethodSource method) {
      return method.getClassName();
    }
    return source instanceof ClassSource type ? type.getClassName() : "";
  }
}
