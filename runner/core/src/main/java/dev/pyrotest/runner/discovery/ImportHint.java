package dev.pyrotest.runner.discovery;

import dev.pyrotest.coverage.SourceResolver;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.pyro.system.NativePaths;
import dev.pyrotest.runner.internal.testing.PyroLibrary;
import dev.pyrotest.runner.internal.testing.lint.NameUses;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Says where a failed import looked, and what would mend it. */
final class ImportHint {

  static final List<String> STANDARD_MODULES =
      List.of(
          "args base64 cgi cmd constants csrng curl fs html json log math pretty prng pyro sendmail url"
              .split(" "));

  /** How much of a project is searched for a module that is not under the import roots. */
  private static final int MAX_DEPTH = 8;

  private static final int MAX_FILES = 20_000;

  private final Path project;

  ImportHint(Path project) {
    this.project = project;
  }

  /** {@code vm} has the import roots; {@code importer} is null if it cannot be read. */
  String of(Vm vm, List<String> module, @Nullable Program importer) {
    String stem = String.join("/", module);
    String last = module.get(module.size() - 1);
    String parent = String.join("::", module.subList(0, module.size() - 1));
    String prefix = parent.isEmpty() ? "" : parent + "::";
    if (parent.equals("std")) {
      return NameHints.suggest(prefix, last, STANDARD_MODULES);
    } else if (parent.equals("pyrotest")) {
      return NameHints.suggest(prefix, last, PyroLibrary.MODULES);
    }
    Set<String> roots = new LinkedHashSet<>();
    List<String> neighbours = new ArrayList<>();
    for (Object root : vm.importRoots().toArray()) {
      Path folder = vm.environment().resolve(root.toString()).normalize();
      roots.add(shown(folder));
      String[] entries = NativePaths.resolve(folder, parent.replace("::", "/")).toFile().list();
      for (String entry : entries == null ? new String[0] : entries) {
        neighbours.add(entry.replace(".pyro", ""));
      }
    }
    Collections.sort(neighbours);
    if (importer != null
        && NameUses.hasWord(
            new String(importer.source().bytes(), StandardCharsets.UTF_8), "$roots")) {
      roots.add("what the code added to $roots");
    }
    String looked = "looked for " + stem + ".pyro in: " + String.join(", ", roots);
    String elsewhere = rootElsewhere(stem);
    String advice =
        elsewhere != null
            ? String.format(
                "it is in %s; add \"%<s\" to \"sources\" in pyrotest.json, or pass -i %<s",
                elsewhere)
            : parent.isEmpty() && STANDARD_MODULES.contains(last)
                ? "did you mean std::" + last + "?"
                : NameHints.suggest(prefix, last, neighbours);
    return advice.isEmpty() ? looked : looked + "\n" + advice;
  }

  /** The project's least deep folder under which the module would be found, or null. */
  private @Nullable String rootElsewhere(String stem) {
    List<Path> level = List.of(project);
    for (int depth = 0, seen = 0; depth < MAX_DEPTH; depth++) {
      List<Path> next = new ArrayList<>();
      for (Path folder : level) {
        if (Files.isRegularFile(NativePaths.resolve(folder, stem + ".pyro"))
            || Files.isRegularFile(NativePaths.resolve(folder, stem + "/self.pyro"))) {
          return shown(folder);
        }
        File[] entries = seen > MAX_FILES ? null : folder.toFile().listFiles();
        for (File entry : entries == null ? new File[0] : entries) {
          seen++;
          if (!entry.getName().startsWith(".") && entry.isDirectory()) {
            next.add(entry.toPath());
          }
        }
      }
      Collections.sort(next);
      level = next;
    }
    return null;
  }

  private String shown(Path folder) {
    String name = SourceResolver.shown(project, folder);
    return name.isEmpty() ? "." : name;
  }
}
