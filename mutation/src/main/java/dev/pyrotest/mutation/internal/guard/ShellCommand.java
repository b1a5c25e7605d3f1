package dev.pyrotest.mutation.internal.guard;

import dev.pyrotest.pyro.system.NativePaths;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What can be told of a command from its words, without running it. */
public final class ShellCommand {
  /** Programs that move nothing, and never take what a file says for an order. */
  private static final Set<String> PLAIN =
      Set.of(
          ("[ basename cat cd chmod cksum cmp cp cut diff dirname du echo false grep gzip head ln ls md5sum"
                  + " mkdir mktemp od printf pwd readlink rm rmdir sha256sum sleep sort stat tail tee test"
                  + " touch tr true uniq wc")
              .split(" ", -1));

  private static final Pattern SEPARATOR = Pattern.compile("[;|\\n]+|(?<![<>])&+");
  private static final Pattern NO_PATH = Pattern.compile("[\\s;|&<>()='\"`]+");
  private static final Pattern EXPANDED = Pattern.compile("[*?$\\[{~\\\\]");
  private static final Pattern QUOTED = Pattern.compile("'([^']*)'|\"([^\"]*)\"");

  private final List<String> words;
  private final @Nullable String script;

  public ShellCommand(List<String> words) {
    this.words = List.copyOf(words);
    boolean inShell =
        words.size() == 3 && name(words.get(0)).endsWith("sh") && words.get(1).equals("-c");
    script = inShell ? words.get(2) : null;
  }

  public List<String> words() {
    return words;
  }

  /** The programs that it starts, with an empty name for those that cannot be told. */
  private List<String> programs() {
    if (script == null) {
      return List.of(name(words.get(0)));
    }
    return script.contains("$(") || script.contains("`")
        ? List.of("")
        : SEPARATOR
            .splitAsStream(script)
            .filter(part -> !part.isBlank())
            .map(part -> name(part.strip().split("\\s", 2)[0]))
            .toList();
  }

  /** A program under another folder may be anything, whatever its name. */
  private static String name(String program) {
    return program.replaceFirst("^(/usr)?/bin/", "");
  }

  public boolean isPlain() {
    return PLAIN.containsAll(programs());
  }

  /** Whether it could move a file that is none of its {@link #possiblePaths}. */
  public boolean mayMoveUnnamed() {
    boolean literal =
        script == null || !(EXPANDED.matcher(script).find() || programs().contains("cd"));
    return programs().stream()
        .anyMatch(name -> !PLAIN.contains(name) && !(literal && name.equals("mv")));
  }

  /** Whether all that it does is to make a temporary file or folder, and print its name. */
  public boolean isMktemp() {
    return programs().equals(List.of("mktemp"));
  }

  /** Whatever in it could be a path, as it would be understood in {@code directory}. */
  public Set<Path> possiblePaths(Path directory) {
    List<String> names = new ArrayList<>(words);
    if (script != null) {
      names = new ArrayList<>(List.of(NO_PATH.split(script, -1)));
      for (Matcher quoted = QUOTED.matcher(script); quoted.find(); ) {
        names.add(Objects.requireNonNullElse(quoted.group(1), quoted.group(2)));
      }
    }
    Set<Path> paths = new HashSet<>();
    for (String name : names) {
      try {
        Path named = NativePaths.resolve(directory, name).normalize();
        // One command may make several levels of folders.
        for (Path path = named;
            path != null && !directory.startsWith(path);
            path = path.getParent()) {
          paths.add(path);
        }
      } catch (InvalidPathException noPath) {
        // Most words are not.
      }
    }
    return paths;
  }

  @Override
  public String toString() {
    return script == null ? String.join(" ", words) : script;
  }
}
