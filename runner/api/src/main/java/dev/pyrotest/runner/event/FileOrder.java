package dev.pyrotest.runner.event;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Passes a run's events on file by file, in the plan's order, so that their order never depends on
 * timing. Those of the first unfinished file pass at once. A file with nothing to tell is left out.
 */
public final class FileOrder implements RunListener {
  private final RunListener next;
  private final Deque<String> unfinished = new ArrayDeque<>();
  private final Map<String, List<RunEvent.InFile>> held = new HashMap<>();
  private RunEvent.@Nullable InFile untoldStart;

  public FileOrder(RunListener next) {
    this.next = next;
  }

  @Override
  public void onEvent(RunEvent event) {
    if (event instanceof RunEvent.RunStarted started) {
      // Not addAll, whose lambda would be the first of a short run to be linked.
      for (String file : started.files()) {
        unfinished.add(file);
      }
    }
    if (!(event instanceof RunEvent.InFile inFile)) {
      next.onEvent(event);
    } else if (unfinished.isEmpty() || unfinished.getFirst().equals(inFile.file())) {
      // JVM tests are in no planned file. They come last, one file after another.
      pass(inFile);
      while (!unfinished.isEmpty() && held.containsKey(unfinished.getFirst())) {
        for (RunEvent.InFile due : held.remove(unfinished.getFirst())) {
          pass(due);
        }
      }
    } else {
      held.computeIfAbsent(inFile.file(), file -> new ArrayList<>()).add(inFile);
    }
  }

  private void pass(RunEvent.InFile event) {
    RunEvent start = untoldStart;
    untoldStart = event instanceof RunEvent.FileStarted ? event : null;
    boolean last = event instanceof RunEvent.FileFinished;
    if (last) {
      unfinished.poll();
    }
    if (untoldStart == null && !(last && start != null)) {
      if (start != null) {
        next.onEvent(start);
      }
      next.onEvent(event);
    }
  }

  @Override
  public void onProgress(Progress progress) {
    next.onProgress(progress);
  }
}
