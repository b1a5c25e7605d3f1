package dev.pyrotest.pyro.runtime;

import java.nio.file.Path;
import java.util.List;

/**
 * Hears of all that a program takes from outside its interpreter, on the program's thread and just
 * before it does. Paths are absolute. A listener prevents an act by throwing an {@link Unwind}.
 */
public interface AccessListener {
  AccessListener NONE = new AccessListener() {};

  default void pathUsed(Path path, PathUse use) {}

  /** A source file has been read, and these are the bytes that will run. */
  default void sourceRead(Path path, byte[] content) {}

  /** The file to open in place of one that the program opens only to read. */
  default Path standIn(Path path) {
    return path;
  }

  /**
   * The program is about to start a command, in the environment's folder and with its variables.
   */
  default void commandStarts(Environment environment, List<String> words, byte[] input) {}

  /** The command has ended with this standard output. */
  default void commandEnded(Buf output) {}

  default void sleeps(double seconds) {}

  default void variableRead(String name) {}

  /** The program draws random values from the run's seed. */
  default void seedUsed() {}

  /** An empty folder has been made for the program, and will be removed after it. */
  default void temporaryFolderMade(Path folder) {}

  /** The program uses what no listener can follow. The text reads like "runs a command". */
  default void unseen(String what) {}
}
