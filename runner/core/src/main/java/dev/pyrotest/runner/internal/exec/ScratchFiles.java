package dev.pyrotest.runner.internal.exec;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps test files that overwrite the same path from doing so at the same time. Suites that were
 * written for a serial runner often share one scratch file, and would otherwise fail at random.
 */
public final class ScratchFiles {
  /** The other file may be slow, or may even be waiting for this one. */
  private static final long LONGEST_WAIT_NANOS = 5_000_000_000L;

  private static final int MOST_PER_TEST_FILE = 1000;

  private final Map<Path, Claims> owners = new HashMap<>();

  /** For one session. */
  public Claims newClaims() {
    return new Claims();
  }

  /** The paths that one session has overwritten, which are its own until it ends. */
  public final class Claims implements Consumer<Path> {
    private final Set<Path> claimed = new HashSet<>();
    private volatile @Nullable Path awaited;

    /** Claims an absolute path, after waiting a while for the session that has it to end. */
    @Override
    public void accept(Path path) {
      synchronized (owners) {
        if (claimed.size() >= MOST_PER_TEST_FILE || !claimed.add(path)) {
          return;
        }
        awaited = path;
        try {
          awaitTurn(path);
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
        }
        awaited = null;
        owners.putIfAbsent(path, this);
      }
    }

    private void awaitTurn(Path path) throws InterruptedException {
      Claims owner = null;
      long deadline = 0;
      while (awaited != null && owners.containsKey(path) && !wouldDeadlock(path)) {
        if (!owners.get(path).equals(owner)) {
          owner = owners.get(path);
          deadline = System.nanoTime() + LONGEST_WAIT_NANOS;
        }
        long left = deadline - System.nanoTime();
        if (left <= 0) {
          return;
        }
        TimeUnit.NANOSECONDS.timedWait(owners, left);
      }
    }

    private boolean wouldDeadlock(Path path) {
      Claims owner = owners.get(path);
      for (int hops = 0; owner != null && !owner.equals(this) && hops < owners.size(); hops++) {
        Path next = owner.awaited;
        owner = next == null ? null : owners.get(next);
      }
      return equals(owner);
    }

    public boolean isWaiting() {
      return awaited != null;
    }

    /** From any thread: ends a wait that is under way. */
    public void stopWaiting() {
      synchronized (owners) {
        awaited = null;
        owners.notifyAll();
      }
    }

    /** From any thread: gives up all the paths. */
    public void release() {
      synchronized (owners) {
        for (Path path : claimed) {
          owners.remove(path, this);
        }
        stopWaiting();
      }
    }
  }
}
