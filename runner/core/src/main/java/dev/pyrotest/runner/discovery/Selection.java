package dev.pyrotest.runner.discovery;

import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;

/**
 * Which tests of one file to run: those with one of the names, and those that span one of the
 * lines. Without names and lines, all.
 */
public record Selection(Set<String> names, Set<Integer> lines) {
  public static final Selection ALL = new Selection(Set.of(), Set.of());

  Selection or(Selection other) {
    if (isAll() || other.isAll()) {
      return ALL;
    }
    Set<String> allNames = new HashSet<>(names);
    allNames.addAll(other.names);
    Set<Integer> allLines = new TreeSet<>(lines);
    allLines.addAll(other.lines);
    return new Selection(allNames, allLines);
  }

  boolean includes(String name, int firstLine, int lastLine) {
    for (int line : lines) {
      if (firstLine <= line && line <= lastLine) {
        return true;
      }
    }
    return isAll() || names.contains(name);
  }

  public boolean isAll() {
    return names.isEmpty() && lines.isEmpty();
  }
}
