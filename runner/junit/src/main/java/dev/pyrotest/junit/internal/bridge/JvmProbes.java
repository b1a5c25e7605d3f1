package dev.pyrotest.junit.internal.bridge;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/**
 * The probes of the test JVM. They are static because an instrumented class can reach nothing else,
 * and they die with that JVM.
 */
public final class JvmProbes {
  private static final class OfClass {
    final String name;
    final boolean[] hits;

    OfClass(String name, int count) {
      this.name = name;
      this.hits = new boolean[count];
    }
  }

  private static final Map<Long, OfClass> CLASSES = new ConcurrentHashMap<>();

  private JvmProbes() {}

  /** Called by each instrumented class, to get the array in which it marks what has run. */
  public static boolean[] probes(long classId, String className, int count) {
    return CLASSES.computeIfAbsent(classId, id -> new OfClass(className, count)).hits;
  }

  static void send(Consumer<JvmMessage> out) {
    CLASSES.forEach(
        (id, probes) -> {
          StringBuilder digits = new StringBuilder();
          for (boolean hit : probes.hits) {
            digits.append(hit ? '1' : '0');
          }
          out.accept(
              JvmMessage.of(JvmMessage.Type.PROBES, id.toString(), probes.name, digits.toString()));
        });
  }
}
