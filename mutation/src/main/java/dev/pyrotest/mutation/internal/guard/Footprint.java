package dev.pyrotest.mutation.internal.guard;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** What an unmutated test file did outside its temporary folders, and so what a mutant may do. */
public final class Footprint {
  /** Real paths, as are those of {@link #changedByCommands}. */
  public final Set<Path> written = ConcurrentHashMap.newKeySet();

  /** The paths that a command named, and that came or went while it ran. */
  public final Set<Path> changedByCommands = ConcurrentHashMap.newKeySet();

  public final Set<Path> read = ConcurrentHashMap.newKeySet();

  private final Set<List<String>> commands = ConcurrentHashMap.newKeySet();
  private volatile boolean movesUnnamed;

  /** {@code identity} is that of {@link OwnFolders#identify}. */
  public void addCommand(ShellCommand command, List<String> identity) {
    commands.add(identity);
    if (command.mayMoveUnnamed()) {
      movesUnnamed = true;
    }
  }

  public boolean hasCommand(List<String> identity) {
    return commands.contains(identity);
  }

  public boolean runsCommands() {
    return !commands.isEmpty();
  }

  /**
   * Whether a command may move what has not been saved, so that a new file may be the only copy.
   */
  public boolean mayMoveFiles() {
    return movesUnnamed;
  }

  public Set<Path> changed() {
    Set<Path> all = new HashSet<>(written);
    all.addAll(changedByCommands);
    return all;
  }
}
