package dev.pyrotest.coverage;

import dev.pyrotest.pyro.runtime.Args;
import dev.pyrotest.pyro.runtime.Builtin;
import dev.pyrotest.pyro.runtime.ModuleProvider;
import dev.pyrotest.pyro.runtime.PathUse;
import dev.pyrotest.pyro.runtime.PyroModule;
import dev.pyrotest.pyro.runtime.Sequence;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.syntax.Utf8;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code pyrotest::coverage}, through which Pyro code reads its own interpreter's counts. */
public final class CoverageModule implements ModuleProvider {
  /** Why there is nothing to report, in a run without coverage. */
  public static final String NOT_MEASURING =
      "coverage is not being measured; run with --cov, or import pyrotest::coverage in the test file itself";

  private static final String NAME = "pyrotest::coverage";
  private static final String FROM_FILE = "summary_from_lcov_file";

  private final @Nullable Counters counters;

  /** Without a counters, only the function that reads a file works. */
  public CoverageModule(@Nullable Counters counters) {
    this.counters = counters;
  }

  /**
   * Whether a test file names this module, and so needs a counters even in a run without coverage.
   */
  public static boolean isNamedIn(Source source) {
    return new String(source.bytes(), StandardCharsets.ISO_8859_1).contains(NAME);
  }

  @Override
  public boolean load(Vm vm, String name, PyroModule module) {
    if (!name.equals(NAME)) {
      return false;
    }
    module.define(Builtin.ofN("report", Builtin.VARIADIC, (caller, self, args) -> report(args)));
    module.define(Builtin.ofN("summary", Builtin.VARIADIC, (caller, self, args) -> summary(args)));
    module.define(
        Builtin.ofN(
            "summary_from_lcov_file",
            Builtin.VARIADIC,
            (caller, self, args) -> summaryFromFile(caller, args)));
    return true;
  }

  private Str report(Object[] args) {
    Args.count("report", args, 0, 1);
    String name = args.length == 0 ? "" : Args.str(args[0], "report", "name").toString();
    return Str.of(countersFor("report").report(name));
  }

  private Str summary(Object[] args) {
    Args.count("summary", args, 0, 1);
    if (args.length == 1 && !(args[0] instanceof Boolean)) {
      throw Args.invalid("summary", "per_function", "expected a bool");
    }
    return Str.of(
        CoverageReports.summary(
            countersFor("summary").coverage(), args.length == 1 && args[0].equals(true)));
  }

  private Counters countersFor(String function) {
    if (counters == null) {
      throw Args.panic(function, NOT_MEASURING);
    }
    return counters;
  }

  private static Str summaryFromFile(Vm vm, Object[] args) {
    Args.count(FROM_FILE, args, 1, 2);
    String path = Args.str(args[0], FROM_FILE, "path").toString();
    List<String> excludes = new ArrayList<>();
    if (args.length == 2) {
      for (Object prefix :
          args[1] instanceof Sequence many ? many.toArray() : new Object[] {args[1]}) {
        excludes.add(Args.str(prefix, FROM_FILE, "excludes").toString());
      }
    }
    try {
      vm.environment().resolve(path, PathUse.READ);
      List<String> warnings = new ArrayList<>();
      String summary =
          CoverageReports.summaryOfFile(
              vm.environment().directory(), path, excludes, warnings::add);
      for (String warning : warnings) {
        vm.environment().stderr().write(Utf8.encode("warning: " + warning + "\n"));
      }
      return Str.of(summary);
    } catch (IOException e) {
      throw Args.panic(FROM_FILE, String.valueOf(e.getMessage()));
    }
  }
}
