package dev.pyrotest.runner.internal.affected;

import org.jspecify.annotations.Nullable;

/**
 * One thing that a test file's results depend on. {@link InputStates} gives its state.
 *
 * @param name a path, which is relative if it lies in the project; a variable; or empty
 */
public record Input(Kind kind, String name) {
  /** The state of an input that had more than one while a file ran. No later state equals it. */
  public static final String UNSTEADY = "unsteady";

  /** What about the name matters. */
  public enum Kind {
    /** A file's bytes. */
    CONTENT,
    /** Whether a path is a file, a folder or missing. */
    PRESENCE,
    /** The names in a folder. */
    LISTING,
    /** A path's absolute form without links, which changes when the project moves. */
    REAL_PATH,
    /** Where in the project a path leads. */
    PLACE,
    /** Whether a file can be written. */
    WRITABLE,
    /** A file's bytes as the tests left them. It matters only if some test file reads them. */
    OUTPUT,
    /** A file that every run adds to. It matters only if some test file reads it. */
    APPENDED,
    VARIABLE,
    SEED,
    OPTIONS,
    /** Which pyrotest, Java and system ran the file. */
    VERSION,
    /** Something that cannot be followed, such as a command. The name says what the file does. */
    UNSEEN;

    /** Whether the input is something that tests find on disk. */
    public boolean isRead() {
      return this == CONTENT
          || this == PRESENCE
          || this == LISTING
          || this == REAL_PATH
          || this == PLACE;
    }

    /** Whether the input is a file that tests write. */
    public boolean isWritten() {
      return this == WRITABLE || this == OUTPUT || this == APPENDED;
    }
  }

  /** The state of an input that was found in both these states. */
  public static String join(String state, String other) {
    return state.equals(other) ? state : UNSTEADY;
  }

  /** Words the change from one state to another, as in "src/a.pyro changed". */
  public String describe(String before, String now) {
    String path = name.isEmpty() ? "." : name;
    return switch (kind) {
      case CONTENT, PRESENCE ->
          path
              + (now.equals(InputStates.MISSING)
                  ? " is gone"
                  : before.equals(InputStates.MISSING) ? " is new" : " changed");
      case LISTING -> "the files in " + path + " changed";
      case REAL_PATH, PLACE -> path + " moved";
      case WRITABLE -> "the right to write " + path + " changed";
      case OUTPUT, APPENDED -> "it writes " + path + ", which tests read";
      case VARIABLE -> "the variable " + name + " changed";
      case SEED -> "it draws random values, and the seed changed";
      case OPTIONS -> "the options changed";
      case VERSION -> "pyrotest, Java or the system changed";
      case UNSEEN -> "it " + name;
    };
  }

  // A record's own equals and hashCode take many milliseconds to link, and run slowly until
  // compiled.

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Input input && kind == input.kind && name.equals(input.name);
  }

  @Override
  public int hashCode() {
    return 31 * kind.hashCode() + name.hashCode();
  }
}
