package dev.pyrotest.coverage.jvm;

import dev.pyrotest.coverage.SourceResolver;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the source of a class, which its class file names only as {@code shop/Cart.java}. */
public final class JvmSources {
  /** Where Maven, Gradle and plain projects keep sources, seen from a module's folder. */
  private static final List<String> USUAL_FOLDERS =
      List.of(
          "src/main/java", "src/main/kotlin", "src/test/java", "src/test/kotlin", "src", "test");

  /** Gradle's classes lie deepest: {@code build/classes/java/main}. */
  private static final int MAX_MODULE_DISTANCE = 4;

  private final SourceResolver finder;

  /**
   * Looks in the {@code given} folders, and then in the usual ones near {@code classes}.
   *
   * @param directory what those, and the names returned, are relative to
   */
  public JvmSources(List<Path> given, List<Path> classes, Path directory) {
    List<Path> roots = new ArrayList<>();
    given.forEach(root -> roots.add(directory.resolve(root).toAbsolutePath()));
    for (Path place : classes) {
      Path module = directory.resolve(place).toAbsolutePath().normalize().getParent();
      for (int up = 0; up < MAX_MODULE_DISTANCE && module != null; up++) {
        USUAL_FOLDERS.stream().map(module::resolve).forEach(roots::add);
        module = module.getParent();
      }
    }
    finder = new SourceResolver(directory, roots);
  }

  /** Returns the source file, if there is one. */
  public @Nullable Path find(String packagePath) {
    return finder.find(packagePath);
  }

  /** Returns the source's text, if it can be read. */
  public @Nullable String text(String packagePath) {
    return finder.text(packagePath);
  }

  /** Returns the source's path as reports show it; if it is not found, {@code packagePath}. */
  public String name(String packagePath) {
    Path source = find(packagePath);
    return source == null ? packagePath : finder.nameInData(source);
  }
}
