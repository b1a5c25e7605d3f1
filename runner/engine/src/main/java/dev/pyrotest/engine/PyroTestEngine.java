package dev.pyrotest.engine;

import dev.pyrotest.pyro.runtime.PyroThread;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.event.Warning;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.junit.platform.engine.DiscoveryIssue;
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
    RootDescriptor root = new RootDescriptor(id, Client.ofThisCall());
    SelectorResolver resolver =
        new SelectorResolver(
            request.getConfigurationParameters(), new Selectors(request, id), root);
    try {
      // The parser and the folder filters count on a Pyro thread's stack.
      CompletableFuture.runAsync(
              resolver::resolve, task -> new PyroThread(task, "pyrotest-discovery").start())
          .join();
    } catch (CompletionException e) {
      throw new IllegalStateException("pyrotest failed to discover tests", e.getCause());
    }
    try {
      for (Warning warning : root.warnings) {
        Location place = warning.location();
        DiscoveryIssue.Builder issue =
            DiscoveryIssue.builder(DiscoveryIssue.Severity.WARNING, warning.message());
        request
            .getDiscoveryListener()
            .issueEncountered(
                id, (place.file().isEmpty() ? issue : issue.source(root.source(place))).build());
      }
    } catch (NoClassDefFoundError beforePlatform113) {
      // The run reports them too.
    }
    return root;
  }

  @Override
  public void execute(ExecutionRequest request) {
    new EngineRun(request).run();
  }
}
