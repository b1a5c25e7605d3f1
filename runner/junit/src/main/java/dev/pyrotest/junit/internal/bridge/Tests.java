package dev.pyrotest.junit.internal.bridge;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.EngineFilter;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** The tests under some class path roots, as the Launcher finds and runs them. */
final class Tests {
  private final Launcher launcher = LauncherFactory.create();
  private final Set<Path> roots;
  private final Consumer<JvmMessage> out;
  private final Relay relay;

  Tests(List<String> roots, Consumer<JvmMessage> out) {
    this.roots = roots.stream().map(Path::of).collect(Collectors.toSet());
    this.out = out;
    this.relay = new Relay(out);
  }

  /** Sends every node, each after its parent. */
  void discover() {
    TestPlan plan = launcher.discover(request().listeners(new DiscoveryWarnings(out)).build());
    plan.getRoots().forEach(root -> describe(plan, root));
  }

  /** Runs all but the nodes with the given ids. */
  void execute(Set<String> leftOut) {
    PostDiscoveryFilter filter = node -> FilterResult.includedIf(!isUnder(leftOut, node));
    launcher.execute(request().filters(filter).build(), relay);
  }

  private void describe(TestPlan plan, TestIdentifier node) {
    relay.describe(node);
    plan.getChildren(node).forEach(child -> describe(plan, child));
  }

  private LauncherDiscoveryRequestBuilder request() {
    return LauncherDiscoveryRequestBuilder.request()
        .selectors(DiscoverySelectors.selectClasspathRoots(roots))
        // The Pyro tests have run already.
        .filters(EngineFilter.excludeEngines("pyrotest"))
        // Output, an exit or a hang can be traced to one test only if they run one at a time.
        .configurationParameter("junit.jupiter.execution.parallel.enabled", "false");
  }

  private static boolean isUnder(Set<String> ids, TestDescriptor node) {
    return ids.contains(node.getUniqueId().toString())
        || node.getParent().map(parent -> isUnder(ids, parent)).orElse(false);
  }
}
