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
  private final Map<String, String> changed = new LinkedHashMap<>();

  Variables(Map<String, String> given) {
    this.given = given;
  }

  public @Nullable String get(String name) {
    String value = changed.get(name);
    if (value != null) {
      return value;
    }
    value = given.get(name);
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

  /** Sets a variable, and says whether its name is one that a variable can have. */
  public boolean set(String name, String value) {
    boolean valid = !name.isEmpty() && name.indexOf('=') < 0;
    if (valid) {
      changed.put(name, value);
    }
    return valid;
  }

  /** The names of all that are set. */
  public Set<String> names() {
    Set<String> names = new LinkedHashSet<>(given.keySet());
    names.addAll(changed.keySet());
    return names;
  }

  /** All that are set, with their values. */
  public Map<String, String> all() {
    Map<String, String> all = new TreeMap<>(given);
    all.putAll(changed);
    all.values().removeIf(Objects::isNull);
    return all;
  }
}
