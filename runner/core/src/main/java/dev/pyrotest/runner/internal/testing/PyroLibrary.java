package dev.pyrotest.runner.internal.testing;

import dev.pyrotest.pyro.runtime.Calls;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.pyro.syntax.Parser;
import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.runner.internal.testing.explain.Failures;
import dev.pyrotest.support.PackagedFiles;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The Pyro source of the {@code pyrotest::} modules, which runs unchanged on the reference. */
public final class PyroLibrary {
  /**
   * The modules under {@code pyrotest::}, but for {@code _host} and {@code _system}, which a back
   * end supplies.
   */
  public static final List<String> MODULES =
      List.of(
          "faker",
          "fuzzer",
          "enums",
          "_tester",
          "_doubles",
          "_capture",
          "_equality",
          "_printer",
          "_contrast",
          "_snapshot",
          "_draws",
          "_numbers",
          "_property",
          "_chance",
          "_trial",
          "_target",
          "_fuzzing",
          "_shrinker",
          "_shrink_state",
          "_shrink_length",
          "_shrink_values");

  /** Each is parsed once for the whole process. A syntax tree is immutable. */
  private static final Map<String, Program> PARSED = new ConcurrentHashMap<>();

  private PyroLibrary() {}

  /** One of the {@link #MODULES}, parsed. */
  static Program program(String module) {
    Program program = PARSED.get(module);
    if (program == null) {
      synchronized (PARSED) {
        program = PARSED.get(module);
        if (program == null) {
          program = Parser.parse(Source.ofCode(Failures.LIBRARY_PREFIX + module, source(module)));
          PARSED.put(module, program);
        }
      }
    }
    return program;
  }

  /**
   * Parses the module behind {@code t} on another thread. In a JVM that has just started, that
   * takes as long as finding and parsing the first test file.
   */
  public static void prefetch() {
    if (Runtime.getRuntime().availableProcessors() == 1) {
      return;
    }
    Thread thread =
        new Thread("pyrotest-prefetch") {
          @Override
          public void run() {
            program("_tester");
          }
        };
    thread.setDaemon(true);
    thread.start();
  }

  /** The source of one of the {@link #MODULES}. */
  public static byte[] source(String module) {
    byte[] source = PackagedFiles.read(PyroLibrary.class, "pyrotest/" + module + ".pyro");
    if (source == null) {
      throw new IllegalStateException("the build lacks the module pyrotest::" + module);
    }
    return source;
  }

  /** Calls a public function or class of one of the modules, which is loaded on first use. */
  static Object call(Vm vm, String module, String name, Object... args) {
    Object callee = vm.loader().importModule(List.of("pyrotest", module)).get(name);
    if (callee == null) {
      throw new Panic("pyrotest::" + module + " has no member '" + name + "'");
    }
    return Calls.callN(vm, callee, args);
  }
}
