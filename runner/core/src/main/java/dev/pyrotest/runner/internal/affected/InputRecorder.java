package dev.pyrotest.runner.internal.affected;

import dev.pyrotest.pyro.runtime.AccessListener;
import dev.pyrotest.pyro.runtime.PathUse;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** Notes the state of each input at the moment when a test file uses it. Safe for any thread. */
public class InputRecorder implements AccessListener {
  private static final int MOST_INPUTS = 20_000;
  private static final Set<String> STEADY_DEVICES = Set.of("/dev/null", "/dev/zero", "/dev/full");

  private final InputStates states;
  private final Map<Input, String> inputs = new LinkedHashMap<>();

  /** What is looked at again in the end, with a stamp for each file that was opened to read. */
  private final Map<Input, String> toCheck = new HashMap<>();

  private final Map<Path, Input> overwritten = new HashMap<>();
  private final Set<Path> temporaryFolders = new HashSet<>();
  private volatile boolean seeded;

  public InputRecorder(InputStates states) {
    this.states = states;
  }

  /** Notes a state, here or from a worker. */
  public synchronized void put(Input input, String state) {
    if (inputs.size() >= MOST_INPUTS && input.kind() != Input.Kind.UNSEEN) {
      unseen("uses more than " + MOST_INPUTS + " paths");
      return;
    }
    String before = inputs.putIfAbsent(input, state);
    if (before == null) {
      noted(input, state);
    } else if (!before.equals(state)) {
      inputs.put(input, Input.UNSTEADY);
      noted(input, Input.UNSTEADY);
    }
  }

  /** Called for each news, for a worker to pass on. */
  protected void noted(Input input, String state) {}

  /** The inputs so far, in the order of their first use. */
  public synchronized Map<Input, String> inputs() {
    return new LinkedHashMap<>(inputs);
  }

  void look(Input input) {
    put(input, states.of(input));
  }

  @Override
  public synchronized void pathUsed(Path path, PathUse use) {
    Path normal = path.normalize();
    // What the tests themselves have made is no input.
    if (isTemporary(normal) || overwritten.containsKey(normal) || inputs.size() > MOST_INPUTS) {
      return;
    }
    switch (use) {
      case READ -> read(path);
      case LOOK_UP -> lookAndCheck(states.input(Input.Kind.PRESENCE, path));
      case LIST -> lookAndCheck(states.input(Input.Kind.LISTING, path));
      case FOLLOW -> lookAndCheck(states.input(Input.Kind.REAL_PATH, path));
      case WRITE, APPEND -> write(path, normal, use == PathUse.WRITE);
    }
  }

  private boolean isTemporary(Path path) {
    for (Path above = path;
        above != null && !temporaryFolders.isEmpty();
        above = above.getParent()) {
      if (temporaryFolders.contains(above)) {
        return true;
      }
    }
    return false;
  }

  private void lookAndCheck(Input input) {
    look(input);
    toCheck.put(input, "");
  }

  private void read(Path path) {
    Input input = states.input(Input.Kind.CONTENT, path);
    if (toCheck.containsKey(input) || STEADY_DEVICES.contains(input.name())) {
      return;
    }
    toCheck.put(input, stamp(path));
    String state = states.of(input);
    put(input, state);
    if (state.equals(InputStates.SPECIAL)) {
      unseen("reads " + input.name() + ", which is no plain file");
    } else if (state.startsWith(InputStates.LARGE)) {
      unseen("reads " + input.name() + ", which is over " + (InputStates.MOST_BYTES >> 20) + " MB");
    }
  }

  private void write(Path path, Path normal, boolean replaces) {
    Input writable = states.input(Input.Kind.WRITABLE, path);
    String state = states.of(writable);
    if (states.of(states.input(Input.Kind.PRESENCE, path)).equals(InputStates.SPECIAL)) {
      if (!STEADY_DEVICES.contains(writable.name())) {
        unseen("writes " + writable.name() + ", which is no plain file");
      }
      return;
    }
    put(writable, state);
    if (!replaces) {
      put(states.input(Input.Kind.APPENDED, path), Input.UNSTEADY);
    } else if (Boolean.parseBoolean(state)) {
      overwritten.put(normal, states.input(Input.Kind.OUTPUT, path));
    }
  }

  @Override
  public synchronized void sourceRead(Path path, byte[] content) {
    // Even one that the tests have written counts, since coverage reports it as it is on disk.
    if (!isTemporary(path.normalize())) {
      put(states.input(Input.Kind.CONTENT, path), InputStates.digest(content));
    }
  }

  @Override
  public void variableRead(String name) {
    look(new Input(Input.Kind.VARIABLE, name));
  }

  @Override
  public void seedUsed() {
    if (!seeded) {
      seeded = true;
      look(new Input(Input.Kind.SEED, ""));
    }
  }

  @Override
  public synchronized void temporaryFolderMade(Path folder) {
    temporaryFolders.add(folder);
  }

  @Override
  public void unseen(String what) {
    put(new Input(Input.Kind.UNSEEN, what), Input.UNSTEADY);
  }

  /**
   * Call it when the file's code is over. An input that has changed since it was noted may have
   * been used in either state, and becomes {@link Input#UNSTEADY}.
   */
  public synchronized void finish() {
    for (Map.Entry<Input, String> entry : toCheck.entrySet()) {
      Input input = entry.getKey();
      Path path = states.path(input);
      if (overwritten.isEmpty() || !overwritten.containsKey(path.normalize())) {
        boolean touched = !entry.getValue().isEmpty() && !entry.getValue().equals(stamp(path));
        put(input, touched ? Input.UNSTEADY : states.of(input));
      }
    }
    for (Input output : overwritten.values()) {
      look(output);
    }
  }

  /** Shows a file that was changed and changed back while it was open. */
  private static String stamp(Path file) {
    if (!Files.exists(file)) {
      return InputStates.MISSING;
    }
    try {
      boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
      FileTime changed =
          (FileTime) Files.getAttribute(file, unix ? "unix:ctime" : "lastModifiedTime");
      return Long.toString(changed.to(TimeUnit.NANOSECONDS));
    } catch (IOException e) {
      return InputStates.MISSING;
    }
  }
}
