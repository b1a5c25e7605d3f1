package dev.pyrotest.pyro.internal.stdlib;

import dev.pyrotest.pyro.runtime.ModuleProvider;
import dev.pyrotest.pyro.runtime.PyroModule;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.pyro.syntax.Parser;
import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.support.PackagedFiles;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The modules under {@code std}. Those not written in Java are resources beside this class. */
public final class StandardLibrary implements ModuleProvider {
  /** Shared by the whole process. A syntax tree is immutable. */
  private static final Map<String, Program> PARSED = new ConcurrentHashMap<>();

  @Override
  public boolean load(Vm vm, String name, PyroModule module) {
    // What is a Pyro file in the reference can also be named by its path.
    switch (name) {
      case "std::base64", "std/base64" -> Base64Module.define(module);
      case "std::constants" -> ConstantsModule.define(module);
      case "std::csrng" -> CsrngModule.define(vm, module);
      case "std::fs" -> FsModule.define(module);
      case "std::json", "std/json" -> JsonModule.define(module);
      case "std::log" -> LogModule.define(vm, module);
      case "std::math" -> MathModule.define(module);
      case "std::prng" -> PrngModule.define(module);
      case "std::pyro" -> InterpreterModule.define(vm, module);
      case "std::url", "std/url" -> {
        module.define("pretty", vm.loader().importModule(List.of("std", "pretty")), false);
        UrlModule.define(module);
      }
      default -> {
        String path = name.replace("::", "/") + ".pyro";
        Program program = PARSED.get(path);
        if (program == null) {
          byte[] code = embeddedFile(path);
          if (code == null) {
            return false;
          }
          program = Parser.parse(Source.ofCode(path, code));
          PARSED.put(path, program);
        }
        vm.loader().execute(program, module);
      }
    }
    return true;
  }

  /** The content of a file such as {@code std/args.pyro}, or null if there is none. */
  static byte @Nullable [] embeddedFile(String path) {
    if (!path.startsWith("std/") || !path.endsWith(".pyro") || path.contains("..")) {
      return null;
    }
    return PackagedFiles.read(StandardLibrary.class, path);
  }
}
