package dev.pyrotest.pyro.runtime;

import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.pyro.syntax.Source;
import java.util.List;
import java.util.function.Supplier;

/** Turns source into running code. A syntax error comes out as a {@link Panic}. */
public interface Loader {
  /** Runs statements at the top level of {@code module}. */
  void execute(Source source, PyroModule module);

  /** The same for a program that has been parsed. */
  void execute(Program program, PyroModule module);

  /** Evaluates one expression in a module of its own. */
  Object evaluate(Source source);

  /** The module that {@code import a::b} names, loaded on first use. */
  PyroModule importModule(List<String> path);

  /** The imported modules by name. A program may remove one to have it loaded again. */
  PyroMap moduleCache();

  /** Runs the module at {@code path} afresh, into a {@code module} that imports will not see. */
  void loadModule(List<String> path, PyroModule module);

  /** Runs a source file at the top level of {@code module}. */
  void loadFile(String path, PyroModule module);

  /**
   * Runs a program in a fresh interpreter that is set up like this one, and waits for it. An
   * interrupt of this interpreter ends both.
   *
   * @param guest from {@link Environment#forGuest}; it is closed afterwards
   * @param args the program's path, and its arguments
   * @return its exit code
   */
  int runProgram(Environment guest, List<String> args, Supplier<Xoshiro> random);
}
