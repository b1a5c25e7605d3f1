package dev.pyrotest.cli.internal.pyrotest;

import dev.pyrotest.cli.internal.CommandModel;
import dev.pyrotest.reporters.internal.run.BenchFormat;
import java.io.File;
import java.util.Locale;
import java.util.stream.Stream;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The help and the completion script, which picocli words from the table of flags. */
final class Usage {

  private static final String FOOTER =
      """

      Examples:
        pyrotest                                   Run every test under this folder
        pyrotest tests/stack_test.pyro:12          Run the test at line 12
        pyrotest --watch                           Rerun tests as files are saved
        pyrotest --cov --cov-source src            Show what the tests leave uncovered
        pyrotest --test tests --json-file out.json --cov-path coverage.lcov
        pyrotest --shard 1/2 --json-file 1.json    Run half of the suite
        pyrotest --merge 1.json 2.json --junit-xml junit.xml

      Exit codes:
        0  all is well
        1  a test failed or had an error, or the run was stopped
        2  wrong usage, unreadable input or an unwritable report
        3  no test was found or matched""";

  private Usage() {}

  static String help() {
    return CommandModel.help(command());
  }

  static String completion() {
    return CommandModel.completion(command());
  }

  private static CommandSpec command() {
    CommandSpec command = CommandModel.named("pyrotest");
    command
        .usageMessage()
        .customSynopsis("pyrotest [OPTIONS] [PATH...]")
        .description(
            "",
            "Runs the Pyro tests in each PATH: a file, FILE:LINE or a folder. The default is this folder.")
        .footer(FOOTER.split("\n"));
    for (Flag.Section section : Flag.Section.values()) {
      ArgGroupSpec.Builder group =
          ArgGroupSpec.builder().validate(false).heading("%n" + section.heading + ":%n");

      Stream.of(Flag.values())
          .filter(flag -> flag.section == section)
          .forEach(flag -> group.addArg(option(flag)));
      command.addArgGroup(group.build());
    }
    return command;
  }

  private static OptionSpec option(Flag flag) {
    String[] names =
        flag.shortName.isEmpty()
            ? new String[] {flag.longName}
            : new String[] {flag.shortName, flag.longName};
    OptionSpec.Builder option = OptionSpec.builder(names).description(flag.help);
    if (flag.takesValue()) {
      option.paramLabel(flag.label).type(flag.takesPath() ? File.class : String.class);
    }
    if (flag == Flag.BENCH_FORMAT) {
      option.completionCandidates(
          Stream.of(BenchFormat.values())
              .map(format -> format.name().toLowerCase(Locale.ROOT))
              .toList());
    }
    return option.build();
  }
}
