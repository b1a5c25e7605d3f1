package dev.pyrotest.runner.options;

import java.util.List;

/** The headings of the help. A section also says which commands have its options. */
public enum Section {
  CHOOSE("Choosing tests", CommandName.PYROTEST),
  RUN("Running", CommandName.PYROTEST),
  REPORT("Reports", CommandName.PYROTEST),
  COVERAGE("Coverage", CommandName.PYROTEST),
  MUTATION("Mutation testing", CommandName.PYROTEST),
  INPUT("Choosing data", CommandName.PYROCOV),
  OUTPUT("Reports", CommandName.PYROCOV),
  GATE("Thresholds", CommandName.PYROTEST, CommandName.PYROCOV),
  PYRO("Running Pyro", CommandName.PYROTEST, CommandName.PYROCOV),
  BENCH("Benchmarks", CommandName.PYROTEST),
  JVM("JVM tests", CommandName.PYROTEST),
  ABOUT("About", CommandName.PYROTEST, CommandName.PYROCOV);

  public final String heading;

  @SuppressWarnings("ImmutableEnumChecker") // List.of gives an immutable list.
  public final List<CommandName> commands;

  Section(String heading, CommandName... commands) {
    this.heading = heading;
    this.commands = List.of(commands);
  }
}
