package dev.pyrotest.pyro.internal.os;

import dev.pyrotest.pyro.runtime.Environment;
import dev.pyrotest.pyro.syntax.Utf8;
import dev.pyrotest.pyro.system.NativePaths;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The line of shell code that turns a waiting shell into a program, with an interpreter's directory
 * and exactly its variables.
 */
final class LaunchLine {
  /** Reads the line and runs it. */
  static final String READER = "_pyro_nl='\n'; IFS= read -r _pyro_line && eval \"$_pyro_line\"";

  /** Variables that one shell or another sets, drops or refuses. */
  private static final List<String> SHELL_VARIABLES =
      List.of(
          "_",
          "BASHOPTS",
          "EUID",
          "IFS",
          "LINENO",
          "OLDPWD",
          "OPTIND",
          "PPID",
          "PS1",
          "PS2",
          "PS4",
          "PWD",
          "RANDOM",
          "SECONDS",
          "SHELLOPTS",
          "SHLVL",
          "UID");

  private final StringBuilder line = new StringBuilder();

  private LaunchLine() {}

  /**
   * A variable takes the most private way that keeps it whole: inheritance, or the line's {@code
   * export} if the JVM might not encode it faithfully, or else an argument of {@code env}.
   *
   * @param inherited the shell's variables, which this changes
   */
  static byte[] of(Environment environment, Map<String, String> inherited, List<String> words) {
    LaunchLine launch = new LaunchLine();
    launch.add("cd -P", NativePaths.text(environment.directory()));
    // In a directory that has been removed, a relative path must not fall back to the JVM's.
    launch.add(" 2>/dev/null || { cd \"$(mktemp -d)\" && rmdir \"$PWD\"; } || exit; ");
    inherited.clear();
    List<String> viaEnv = new ArrayList<>();
    for (Map.Entry<String, String> variable : environment.variables.copy().entrySet()) {
      String name = variable.getKey();
      String value = variable.getValue();
      if (!isShellName(name) || SHELL_VARIABLES.contains(name)) {
        viaEnv.add(name + "=" + value);
      } else if (NativePaths.isAscii(value)) {
        inherited.put(name, value);
      } else {
        launch.add("command export", name + "=" + value);
        launch.add(" 2>/dev/null; ");
      }
    }
    launch.add("exec /usr/bin/env -u PWD -u OLDPWD -u SHLVL -u _ --", viaEnv);
    // env would take a program with "=" in its name for a variable.
    launch.add(words.get(0).contains("=") ? " nice -n 0" : "", words);
    return Utf8.encode(launch.line.append('\n').toString());
  }

  private static boolean isShellName(String name) {
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      boolean letter = c == '_' || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
      if (!letter && (i == 0 || c < '0' || c > '9')) {
        return false;
      }
    }
    return true;
  }

  private void add(String code, String... words) {
    add(code, List.of(words));
  }

  /** Adds shell code, and then words that arrive as they are. */
  private void add(String code, List<String> words) {
    line.append(code);
    for (String word : words) {
      line.append(" '")
          .append(word.replace("'", "'\\''").replace("\n", "'\"$_pyro_nl\"'"))
          .append('\'');
    }
  }
}
