package dev.pyrotest.coverage;

import dev.pyrotest.coverage.internal.Layout;
import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.lcov.FileCoverage;
import dev.pyrotest.lcov.FileCoverage.Branch;
import dev.pyrotest.lcov.FileCoverage.Function;
import dev.pyrotest.lcov.FileCoverage.Line;
import dev.pyrotest.lcov.tools.PathText;
import dev.pyrotest.pyro.syntax.SyntaxError;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Holds the counts of a Pyro file against its source, which knows more than LCOV can say. */
public final class PyroSources {
  private PyroSources() {}

  /** Returns a copy in which functions start and end where the source says. */
  static FileCoverage withExactFunctions(FileCoverage file, Path source) {
    Layout layout = layout(source);
    if (layout == null) {
      return file;
    }
    FileCoverage exact = new Coverage().file(file.path());
    for (Line line : file.lines()) {
      exact.addLine(line.number(), line.count());
    }
    for (Branch arm : file.branches()) {
      exact.addBranch(arm.line(), arm.block(), arm.arm(), arm.count());
    }
    Map<String, Layout.Function> places = functionsByName(layout);
    for (Function function : file.functions()) {
      Layout.Function place = places.get(function.name());
      exact.addFunction(
          function.name(),
          place == null ? function.startLine() : place.startLine(),
          place == null ? function.endLine() : place.endLine(),
          function.count());
    }
    return exact;
  }

  /** Returns what shows that counts are not of this source, going by where its functions are. */
  static @Nullable String mismatch(FileCoverage file, Path source) {
    Layout layout = file.functions().isEmpty() ? null : layout(source);
    if (layout == null) {
      return null;
    }
    NavigableSet<Long> statements = new TreeSet<>();
    for (Layout.Statement statement : layout.statements()) {
      statements.add((long) statement.line());
    }
    Map<String, Layout.Function> places = functionsByName(layout);
    Set<Long> starts = new HashSet<>();
    for (Function function : file.functions()) {
      Layout.Function place = places.get(function.name());
      long line = function.startLine();
      starts.add(line);
      // The FN record names the line of the def, or the nearest line with a statement.
      if (place == null
          || (line != place.startLine()
              && !Objects.equals(
                  Objects.requireNonNullElse(statements.ceiling((long) place.startLine()), line),
                  line))) {
        return "it has no " + function.name() + " on line " + line;
      }
    }
    for (Line line : file.lines()) {
      if (!statements.contains(line.number()) && !starts.contains(line.number())) {
        return "it has no statement on line " + line.number();
      }
    }
    return null;
  }

  private static Map<String, Layout.Function> functionsByName(Layout layout) {
    Map<String, Layout.Function> places = new HashMap<>();
    for (Layout.Function function : layout.functions()) {
      places.put(function.name(), function);
    }
    return places;
  }

  /** Returns whether a Pyro file holds tests or lies among them, going by its names. */
  public static boolean isTest(FileCoverage file) {
    String path = "/" + file.path().replace('\\', '/');
    if (!path.endsWith(".pyro")) {
      return false;
    }
    for (Function function : file.functions()) {
      if (function.name().startsWith("$test_") || function.name().startsWith("test \"")) {
        return true;
      }
    }
    return path.endsWith("_test.pyro")
        || (!PathText.isAbsolute(file.path())
            && !path.contains("/modules/")
            && (path.contains("/tests/") || path.contains("/test/")));
  }

  static @Nullable Layout layout(Path source) {
    try {
      return Layout.of(source);
    } catch (IOException | SyntaxError notAsItWasMeasured) {
      return null;
    }
  }
}
