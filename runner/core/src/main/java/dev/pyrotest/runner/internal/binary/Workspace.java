package dev.pyrotest.runner.internal.binary;

import dev.pyrotest.pyro.system.NativePaths;
import dev.pyrotest.runner.internal.testing.PyroLibrary;
import dev.pyrotest.runner.internal.testing.explain.Failures;
import dev.pyrotest.support.PackagedFiles;
import dev.pyrotest.support.TempFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The temporary tree of a run: the Pyro side of this package, and a folder for each process. */
final class Workspace implements AutoCloseable {
  private static final String PREFIX = Failures.LIBRARY_PREFIX;

  /** Each of these lists is in the order of its imports. */
  private static final List<String> COMMON =
      List.of("_channel", "_patches", "_random", "_loader", "_support", "coverage");

  private static final List<String> FOR_TESTS = List.of("_host", "_variables", "_system", "_bench");

  private final Path root;

  /** Makes the tree under the {@code TMPDIR} of {@code environment}, if it has one. */
  Workspace(Path directory, Map<String, String> environment) throws IOException {
    String variable = environment.getOrDefault("TMPDIR", "");
    Path parent =
        NativePaths.resolve(
            directory, variable.isEmpty() ? System.getProperty("java.io.tmpdir") : variable);
    root = TempFolders.create(parent);
    try {
      Path modules = Files.createDirectory(root.resolve("pyrotest"));
      for (String name : PyroLibrary.MODULES) {
        Files.write(modules.resolve(name + ".pyro"), PyroLibrary.source(name));
      }
      for (List<String> names : List.of(COMMON, FOR_TESTS, List.of("_tests", "_script"))) {
        for (String name : names) {
          byte[] source = PackagedFiles.read(Workspace.class, "pyrotest/" + name + ".pyro");
          Files.write(modules.resolve(name + ".pyro"), Objects.requireNonNull(source, name));
        }
      }
    } catch (IOException e) {
      close();
      throw e;
    }
  }

  Path newFolder() throws IOException {
    return Files.createTempDirectory(root, "process-");
  }

  /**
   * The code that starts a process. It loads all of pyrotest's modules at once, so that the user's
   * code finds them in the cache, and no trace of this tree among the import roots.
   *
   * @param script whose folder joins the import roots
   */
  String bootCode(Path folder, Path script, boolean testing) throws IOException {
    StringBuilder code =
        new StringBuilder(
            "import std::pyro; def load(name) { let full = \"" + PREFIX + "\" + name;");
    code.append(" return pyro::module_cache[full] = $exec($read_file(")
        .append(literal(root))
        .append(" + \"/pyrotest/${name}.pyro\"), full); }");
    code.append(" for name in ").append(PyroText.of(COMMON)).append(" { load(name); }");
    if (testing) {
      code.append(" for name in ").append(PyroText.of(FOR_TESTS)).append(" { load(name); }");
      code.append(" $roots:insert_at(0, ").append(literal(root)).append(");");
      for (String name : PyroLibrary.MODULES) {
        code.append(" import ").append(PREFIX).append(name).append(" as _;");
      }
      code.append(" $roots:remove_first();");
    }
    Path real = script.toRealPath();
    Path beside = Objects.requireNonNullElse(real.getParent(), real);
    code.append(" $roots:append(")
        .append(literal(beside))
        .append(", ")
        .append(literal(beside.resolve("modules")))
        .append(");");
    code.append(" import ")
        .append(PREFIX)
        .append("_channel; _channel::connect(")
        .append(literal(folder))
        .append(");");
    return code.append(testing ? " load(\"_tests\")" : " load(\"_script\")")
        .append("::main();")
        .toString();
  }

  private static String literal(Path path) {
    return PyroText.of(NativePaths.text(path));
  }

  @Override
  public void close() {
    TempFolders.delete(root);
  }
}
