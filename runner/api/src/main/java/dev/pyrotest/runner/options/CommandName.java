package dev.pyrotest.runner.options;

/** The two commands. */
public enum CommandName {
  PYROTEST("pyrotest"),
  PYROCOV("pyrocov");

  /** What the user types to start it. */
  public final String word;

  CommandName(String word) {
    this.word = word;
  }
}
