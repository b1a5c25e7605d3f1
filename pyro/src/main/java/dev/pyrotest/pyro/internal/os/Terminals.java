package dev.pyrotest.pyro.internal.os;

import dev.pyrotest.pyro.runtime.Tup;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.support.ProcessGroups;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What can be learned about terminals without native code. */
public final class Terminals {
  private Terminals() {}

  static boolean isTerminal(Path path) {
    try {
      String device = path.toRealPath().toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException e) {
      return false;
    }
  }

  /** The terminal behind one of this process's standard descriptors, or null. */
  static @Nullable String behind(int descriptor) {
    Path link = Path.of("/proc/" + ProcessHandle.current().pid() + "/fd/" + descriptor);
    if (Files.isSymbolicLink(link)) {
      return isTerminal(link) ? link.toString() : null;
    }
    try {
      // This child only looks at the streams, and neither reads nor writes them.
      ProcessBuilder probe = new ProcessBuilder(ProcessGroups.SHELL, "-c", "test -t " + descriptor);
      return probe.inheritIO().start().onExit().join().exitValue() == 0 ? "/dev/tty" : null;
    } catch (IOException noShell) {
      return null;
    }
  }

  /** The tuple of width and height, or an error. */
  public static Object size(Vm vm, String terminal) {
    String script = "stty size <\"$0\"";
    CommandRun.Result result =
        CommandRun.run(vm, List.of(ProcessGroups.SHELL, "-c", script, terminal), new byte[0]);
    String[] numbers = result.output().toStr().toString().strip().split(" ", -1);
    if (result.status() != 0 || numbers.length != 2) {
      return vm.emptyErr;
    }
    return new Tup(Long.parseLong(numbers[1]), Long.parseLong(numbers[0]));
  }
}
