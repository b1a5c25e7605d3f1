package dev.pyrotest.pyro.runtime;

/** What a program does with a path. */
public enum PathUse {
  /** Opens it to read. */
  READ,
  /** Asks whether it is a file, a folder or missing. */
  LOOK_UP,
  /** Lists the names in it. */
  LIST,
  /** Asks where it really is, or whether it is a link. */
  FOLLOW,
  /** Creates or empties it, to write. */
  WRITE,
  /** Opens it to write, and keeps what it holds. */
  APPEND
}
