package dev.pyrotest.runner.declaration;

import java.util.LinkedHashMap;
import java.util.Map;

/** The names by which a condition asks about the operating system and the processor. */
final class Platform {
  private Platform() {}

  static Map<String, Object> current() {
    return of(System.getProperty("os.name", ""), System.getProperty("os.arch", ""));
  }

  /** The arguments are as in Java's {@code os.name} and {@code os.arch}. */
  static Map<String, Object> of(String system, String processor) {
    Map<String, Object> names = new LinkedHashMap<>();
    names.put("linux", system.startsWith("Linux"));
    names.put("darwin", system.startsWith("Mac"));
    names.put("windows", system.startsWith("Windows"));
    names.put("amd64", processor.equals("amd64") || processor.equals("x86_64"));
    names.put("arm64", processor.equals("aarch64") || processor.equals("arm64"));
    return names;
  }
}
