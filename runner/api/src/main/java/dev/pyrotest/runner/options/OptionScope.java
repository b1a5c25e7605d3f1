package dev.pyrotest.runner.options;

/** Where an option counts, apart from the command line. */
public enum OptionScope {
  /** It can change how a test ends: in the project file, the engine and a rerun command. */
  RESULT,
  /** In the project file and the engine. */
  SUITE,
  /**
   * In the project file. It adds to what the command does, so the engine can pass over it there.
   */
  EXTRA,
  /** In the project file. It takes the place of a plain run, so the engine refuses it there too. */
  MODE,
  /** In the engine. In a project file it would hold for CI too, and could make a red run green. */
  ONE_RUN,
  /** Nowhere else. */
  TYPED;

  public boolean includesEngine() {
    return this == RESULT || this == SUITE || this == ONE_RUN;
  }
}
