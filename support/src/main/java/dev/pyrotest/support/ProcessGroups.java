package dev.pyrotest.support;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;

/**
 * Sees to it that no process started through it outlives its closing, or the JVM.
 *
 * <p>Each command leads a process group of its own. A watchdog shell is told of each group through
 * a pipe, and kills them all when that pipe closes, which it also does when the JVM is killed.
 * Processes that leave their group are found by a variable that they inherit, where {@code /proc}
 * shows it.
 */
public final class ProcessGroups {
  public static final String SHELL = "/bin/sh";

  private static final long WATCHDOG_SECONDS = 5;

  /**
   * A finished command's group is remembered only while it has members, and is passed over if its
   * number has come to name a process again: that one would be a stranger. BusyBox's {@code kill}
   * refuses {@code --}.
   */
  private static final String WATCHDOG =
      """
      trap '' HUP INT TERM
      end_group() { kill -9 "-$1"; }
      while read -r event id; do
        case $event in
          started) running=$id ;;
          aborted) end_group "$id"; running= ;;
          finished)
            running= kept=
            for group in $lingering $id; do
              kill -0 "-$group" && kept="$kept $group"
            done
            lingering=$kept ;;
        esac
      done
      [ -z "$running" ] || end_group "$running"
      for group in $lingering; do
        kill -s 0 "$group" || end_group "$group"
      done
      for round in 1 2 3 4 5; do
        marked=$(cd /proc && exec grep -l -F -e "$1=" [0-9]*/environ)
        [ -n "$marked" ] || break
        for file in $marked; do kill -s KILL "${file%/environ}"; done
      done
      """;

  private final String marker =
      "PYROTEST_CHILD_"
          + Long.toHexString(new SplittableRandom().nextLong() ^ ProcessHandle.current().pid());
  private final List<String> newGroup;
  private final Process watchdog;
  private boolean closed;

  public ProcessGroups() throws IOException {
    newGroup = groupStarter();
    ProcessBuilder builder = new ProcessBuilder(SHELL, "-c", WATCHDOG, "pyrotest-watchdog", marker);
    builder.environment().clear();
    builder.environment().put("PATH", "/usr/bin:/bin:" + System.getenv("PATH"));
    builder.redirectOutput(ProcessBuilder.Redirect.DISCARD).redirectErrorStream(true);
    watchdog = startAsLeader(builder.directory(new File("/")));
  }

  /** The words that make a command lead a new group. macOS has no {@code setsid}, but has Perl. */
  private static List<String> groupStarter() {
    String[] folders = ("/usr/bin:/bin:" + System.getenv("PATH")).split(":", -1);
    for (String folder : folders) {
      if (new File(folder, "setsid").canExecute()) {
        return List.of(folder + "/setsid");
      }
    }
    for (String folder : folders) {
      if (new File(folder, "perl").canExecute()) {
        return List.of(
            "/usr/bin/env", "PERL_BADLANG=0", folder + "/perl", "-e", "setpgrp; exec @ARGV");
      }
    }
    return List.of();
  }

  private Process startAsLeader(ProcessBuilder builder) throws IOException {
    builder.command().addAll(0, newGroup);
    return builder.start();
  }

  /** Starts a command. One runs at a time, and {@link #end} must follow. */
  public synchronized Process start(ProcessBuilder builder) throws IOException {
    if (closed) {
      throw new IOException("the interpreter is closed");
    }
    builder.environment().put(marker, "1");
    Process child = startAsLeader(builder);
    try {
      tell("started", child);
    } catch (IOException e) {
      child.toHandle().destroyForcibly();
      throw new IOException("the process that cleans up after commands has been killed", e);
    }
    return child;
  }

  /** Ends a command. What a finished one left in the background lives until {@link #close}. */
  public synchronized void end(Process child, boolean abort) throws IOException {
    if (abort && child.isAlive()) {
      List<ProcessHandle> descendants = child.descendants().toList();
      child.toHandle().destroyForcibly();
      descendants.forEach(ProcessHandle::destroyForcibly);
    }
    if (!closed && watchdog.isAlive()) {
      tell(abort ? "aborted" : "finished", child);
    }
  }

  private void tell(String event, Process child) throws IOException {
    OutputStream lifeline = watchdog.getOutputStream();
    lifeline.write((event + " " + child.pid() + "\n").getBytes(StandardCharsets.US_ASCII));
    lifeline.flush();
  }

  /** Kills all that is left, and waits until that is done. */
  public synchronized void close() {
    closed = true;
    try {
      watchdog.getOutputStream().close();
      watchdog.waitFor(WATCHDOG_SECONDS, TimeUnit.SECONDS);
    } catch (IOException e) {
      // The watchdog has gone already.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
