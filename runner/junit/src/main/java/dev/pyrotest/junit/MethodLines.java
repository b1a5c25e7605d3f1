package dev.pyrotest.junit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a Java or Kotlin source declares its methods. A class file knows only their first code. */
final class MethodLines {
  private static final Pattern CLASS = Pattern.compile("\\bclass ([\\p{L}\\p{N}_$]+)");
  private static final Pattern METHOD =
      Pattern.compile("(?:void|fun|\\w>+|\\]) +(?:`([^`]+)`|([\\p{L}\\p{N}_$]+)) *\\(");

  private final Map<String, Integer> classes = new HashMap<>();
  private final Map<String, NavigableSet<Integer>> methods = new HashMap<>();

  MethodLines(String source) {
    List<String> lines = source.lines().toList();
    for (int line = 1; line <= lines.size(); line++) {
      for (Matcher type = CLASS.matcher(lines.get(line - 1)); type.find(); ) {
        classes.putIfAbsent(type.group(1), line);
      }
      for (Matcher method = METHOD.matcher(lines.get(line - 1)); method.find(); ) {
        String name = method.group(1) == null ? method.group(2) : method.group(1);
        methods.computeIfAbsent(name, unused -> new TreeSet<>()).add(line);
      }
    }
  }

  /** The line of a method, or of its class if {@code method} is empty; 0 if it is not found. */
  int lineOf(String simpleClassName, String method) {
    int start = classes.getOrDefault(simpleClassName, 0);
    Integer line = methods.getOrDefault(method, new TreeSet<>()).ceiling(start);
    return line != null ? line : method.isEmpty() ? start : 0;
  }
}
