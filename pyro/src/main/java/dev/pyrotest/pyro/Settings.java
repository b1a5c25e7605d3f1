package dev.pyrotest.pyro;

import dev.pyrotest.pyro.runtime.Environment;
import dev.pyrotest.pyro.runtime.Instrumentation;
import dev.pyrotest.pyro.runtime.ModuleProvider;
import dev.pyrotest.pyro.runtime.Tier;
import dev.pyrotest.pyro.system.NativePaths;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How to set up one {@link Interpreter}.
 *
 * @param args the value of {@code $args}
 * @param importRoots those from the command line; {@code PYRO_IMPORT_ROOTS} and the script's
 *     folders follow them
 * @param defines Pyro values that replace those of {@code comptime const} declarations, by name
 * @param modules the host's own modules, beside the standard library
 * @param programs parsed modules, shared between interpreters
 */
public record Settings(
    Environment environment,
    List<String> args,
    List<String> importRoots,
    boolean legacyNames,
    Tier tier,
    Map<String, Object> defines,
    List<ModuleProvider> modules,
    @Nullable Instrumentation instrumentation,
    ProgramCache programs) {

  /** The same for another program, which may start elsewhere than {@code start}. */
  Settings forProgram(Environment guest, List<String> programArgs, Path start) {
    List<String> roots = new ArrayList<>();
    for (String root : importRoots) {
      roots.add(NativePaths.text(NativePaths.resolve(start, root)));
    }
    return new Settings(
        guest, programArgs, roots, legacyNames, tier, defines, modules, instrumentation, programs);
  }
}
