package dev.pyrotest.runner.internal.worker;

import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The command line that starts a worker like this JVM. */
final class WorkerCommand {
  /** Options that claim a port or a file, and so cannot be given to a second JVM. */
  private static final List<String> NOT_INHERITED =
      List.of(
          "-agentlib:",
          "-agentpath:",
          "-javaagent:",
          "-Xrunjdwp",
          "-Dcom.sun.management.",
          "-XX:ArchiveClassesAtExit",
          "-XX:+AutoCreateSharedArchive",
          "-XX:DumpLoadedClassList",
          "-XX:StartFlightRecording");

  private WorkerCommand() {}

  static List<String> ofThisJvm() {
    List<String> command = new ArrayList<>();
    // In a session of its own, a worker does not get the Ctrl-C that is meant for the runner.
    for (String setsid : List.of("/usr/bin/setsid", "/bin/setsid")) {
      if (command.isEmpty() && Files.isExecutable(Path.of(setsid))) {
        command.add(setsid);
      }
    }
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    for (String option : ManagementFactory.getRuntimeMXBean().getInputArguments()) {
      if (option.startsWith("-") && NOT_INHERITED.stream().noneMatch(option::startsWith)) {
        command.add(option);
      }
    }
    // A crash is reported as a test's failure, and should leave no dump in the user's project.
    command.add("-XX:+SuppressFatalErrorMessage");
    command.add("-XX:-CreateCoredumpOnCrash");
    command.add("-XX:-UsePerfData");
    command.add("-cp");
    command.add(System.getProperty("java.class.path"));
    command.add(WorkerMain.class.getName());
    return command;
  }
}
