package dev.pyrotest.pyro.runtime;

import dev.pyrotest.pyro.syntax.Utf8;
import dev.pyrotest.pyro.system.NativePaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One interpreter's environment variables: those it was given, under its own changes. */
public final class Variables {
  private final Map<String, String> given;

  /** Null stands for a variable that has been unset. */
  private final Map<String, @Nullable String> changed = new LinkedHashMap<>();

  Variables(Map<String, String> given) {
    this.given = given;
  }

  public @Nullable String get(String name) {
    if (changed.containsKey(name)) {
      return changed.get(name);
    }
    String value = given.get(name);
    boolean decodedByJvm =
        value != null && !NativePaths.isAscii(value) && value.equals(System.getenv(name));
    return decodedByJvm ? undecoded(name, value) : value;
  }

  /** The JVM decodes variables by the locale, which may lose bytes. Linux still has them. */
  private static @Nullable String undecoded(String name, @Nullable String decoded) {
    try {
      byte[] block = Files.readAllBytes(Path.of("/proc/self/environ"));
      for (String entry : Utf8.decode(block, 0, block.length).split("\0", -1)) {
        if (entry.startsWith(name + "=")) {
          return entry.substring(name.length() + 1);
        }
      }
      return decoded;
    } catch (IOException e) {
      return decoded;
    }
  }

  /**
   * Sets a variable or, with null, unsets it, and says whether its name is one that a variable can
   * have.
   */
  public boolean set(String name, @Nullable String value) {
    boolean valid = !name.isEmpty() && name.indexOf('=') < 0;
    if (valid) {
      changed.put(name, value);
    }
    return valid;
  }

  /** All that are set, in a new map. */
  public Map<String, String> copy() {
    Set<String> names = new LinkedHashSet<>(given.keySet());
    names.addAll(changed.keySet());
    Map<String, String> all = new LinkedHashMap<>();
    for (String name : names) {
      String value = get(name);
      if (value != null) {
        all.put(name, value);
      }
    }
    return all;
  }

  /** All that are set, with their values. */
  public Map<String, String> all() {
    Map<String, String> all = new TreeMap<>(given);
    all.putAll(changed);
    all.values().removeIf(Objects::isNull);
    return all;
  }
}
