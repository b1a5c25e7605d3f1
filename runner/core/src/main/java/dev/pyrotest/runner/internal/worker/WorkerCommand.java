package dev.pyrotest.runner.internal.worker;

import dev.pyrotest.support.ChildProcess;
import java.io.File;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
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
    command.add(ChildProcess.java());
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
    command.add(classPath());
    command.add(WorkerMain.class.getName());
    return command;
  }

  /** JUnit's console launcher loads the engine from outside the JVM's own class path. */
  private static String classPath() {
    StringBuilder path = new StringBuilder(System.getProperty("java.class.path"));
    if (WorkerMain.class.getClassLoader() instanceof URLClassLoader loader) {
      for (URL entry : loader.getURLs()) {
        path.append(File.pathSeparator).append(URI.create(entry.toString()).getPath());
      }
    }
    return path.toString();
  }
}
