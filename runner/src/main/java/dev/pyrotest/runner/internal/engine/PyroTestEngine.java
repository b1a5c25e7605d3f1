package dev.pyrotest.runner.internal.engine;

import dev.pyrotest.pyro.runtime.PyroThread;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.junit.platform.engine.EngineDiscoveryRequest;
import org.junit.platform.engine.ExecutionRequest;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestEngine;
import org.junit.platform.engine.UniqueId;

/**
 * Runs Pyro tests on the JUnit Platform. A request that names nothing of Pyro's costs next to
 * nothing and reads no configuration.
 */
public final class PyroTestEngine implements TestEngine {
  static final String ID = "pyrotest";

  /** For the {@link java.util.ServiceLoader}. */
  public PyroTestEngine() {}

  @Override
  public String getId() {
    return ID;
  }

  @Override
  public Optional<String> getGroupId() {
    return Optional.of("dev.pyrotest");
  }

  @Override
  public Optional<String> getArtifactId() {
    return Optional.of("pyrotest-runner");
  }

  @Override
  public TestDescriptor discover(EngineDiscoveryRequest request, UniqueId id) {
    SelectorResolver resolver = new SelectorResolver(request, id, Client.ofThisCall());
    try {
      // The parser and the folder filters count on a Pyro thread's stack.
      return CompletableFuture.supplyAsync(
              resolver::resolve, task -> new PyroThread(task, "pyrotest-discovery").start())
          .join();
    } catch (CompletionException e) {
      throw new IllegalStateException("pyrotest failed to discover tests", e.getCause());
    }
  }

  @Override
  public void execute(ExecutionRequest request) {
    new Execution(request).run();
  }
}
