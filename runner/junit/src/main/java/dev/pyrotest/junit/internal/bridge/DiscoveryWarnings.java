package dev.pyrotest.junit.internal.bridge;

import java.util.function.Consumer;
import org.junit.platform.engine.DiscoveryIssue;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.launcher.LauncherDiscoveryListener;

/**
 * Passes on JUnit's warnings, such as that of a private test method. An error needs no passing on,
 * as it fails its engine. A Platform before 1.13 never calls this.
 */
final class DiscoveryWarnings implements LauncherDiscoveryListener {
  private final Consumer<JvmMessage> out;

  DiscoveryWarnings(Consumer<JvmMessage> out) {
    this.out = out;
  }

  @Override
  public void issueEncountered(UniqueId engine, DiscoveryIssue issue) {
    if (issue.severity() == DiscoveryIssue.Severity.WARNING) {
      TestSource source = issue.source().orElse(null);
      out.accept(
          JvmMessage.of(
              JvmMessage.Type.WARNING,
              issue.message(),
              Relay.className(source),
              Relay.methodName(source)));
    }
  }
}
