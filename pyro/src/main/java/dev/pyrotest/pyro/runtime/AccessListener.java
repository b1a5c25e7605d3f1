package dev.pyrotest.pyro.runtime;

import java.nio.file.Path;

/**
 * Hears of all that a program takes from outside its interpreter, on the program's thread and just
 * before it does. Paths are absolute.
 */
public interface AccessListener {
  AccessListener NONE = new AccessListener() {};

  default void pathUsed(Path path, PathUse use) {}

  /** A source file has been read, and these are the bytes that will run. */
  default void sourceRead(Path path, byte[] content) {}

  default void variableRead(String name) {}

  /** The program draws random values from the run's seed. */
  default void seedUsed() {}

  /** An empty folder has been made for the program, and will be removed after it. */
  default void temporaryFolderMade(Path folder) {}

  /** The program uses what no listener can follow. The text reads like "runs a command". */
  default void unseen(String what) {}
}
