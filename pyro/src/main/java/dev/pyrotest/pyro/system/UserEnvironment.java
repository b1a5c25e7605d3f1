package dev.pyrotest.pyro.system;

import java.util.HashMap;
import java.util.Map;

/**
 * The environment variables as the user set them. The launcher gives the JVM a UTF-8 locale, which
 * Pyro code and its child processes must not see.
 */
public final class UserEnvironment {
  /** Holds {@code =} and the user's LC_ALL, or nothing if that was not set. */
  private static final String SAVED_LOCALE = "PYROTEST_USER_LC_ALL";

  private UserEnvironment() {}

  /** Returns a new, modifiable map. Use it wherever {@link System#getenv()} would reach Pyro. */
  public static Map<String, String> variables() {
    Map<String, String> variables = new HashMap<>(System.getenv());
    String saved = variables.remove(SAVED_LOCALE);
    if (saved != null && saved.isEmpty()) {
      variables.remove("LC_ALL");
    } else if (saved != null) {
      variables.put("LC_ALL", saved.substring(1));
    }
    return variables;
  }
}
