package dev.pyrotest.runner.internal.discovery;

import java.util.Set;

/**
 * Which tests of one file to run: those with one of the names, and those that span one of the
 * lines. Without names and lines, all.
 */
public record Selection(Set<String> names, Set<Integer> lines) {
  public static final Selection ALL = new Selection(Set.of(), Set.of());

  public boolean isAll() {
    return names.isEmpty() && lines.isEmpty();
  }
}
