package dev.pyrotest.coverage.internal.git;

import dev.pyrotest.lcov.tools.PathText;
import dev.pyrotest.pyro.system.NativePaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** How a git work tree differs from a revision: committed, staged, or not yet added. */
public final class WorkTreeChanges {
  /** Each option that git's configuration could change is spelled out. */
  private static final String DIFF =
      "diff --unified=0 --inter-hunk-context=0 --no-prefix --no-relative --no-color --no-ext-diff"
          + " --no-textconv --text --find-renames --ignore-cr-at-eol --submodule=diff"
          + " --ignore-submodules=none";

  private final String root;
  private final Map<String, FileChanges> files = new TreeMap<>();
  private final Set<String> misplaced = new HashSet<>();

  /**
   * Asks git what changed.
   *
   * @param revision a commit, or a range such as {@code main...}
   * @param directory the real path of a folder in the work tree
   * @throws IOException with a message for the user
   */
  public WorkTreeChanges(String revision, Path directory) throws IOException {
    if (revision.isBlank() || revision.startsWith("-")) {
      throw new IOException("that is not a revision");
    }
    Path top = directory.resolve(new Git(directory).text("rev-parse", "--show-cdup").strip());
    root = PathText.absolute("", NativePaths.text(top));
    Git git = new Git(top);
    // A range gives its end first, and its start after a ^.
    List<String> commits =
        git.text("rev-parse", revision, "--").lines().filter(line -> !line.equals("--")).toList();
    String start = commits.stream().filter(line -> line.startsWith("^")).findFirst().orElse(null);
    if (start == null && commits.size() != 1) {
      throw new IOException("the commits have no common ancestor here; is the clone shallow?");
    }
    String end = commits.get(0);
    if (start == null || git.text("rev-parse", "HEAD").strip().equals(end)) {
      // Counts are of the work tree, so its lines stand in for those of HEAD.
      files.putAll(diff(git, start == null ? end : start.substring(1)));
    } else {
      files.putAll(diff(git, start.substring(1), end));
      misplaced.addAll(diff(git, end).keySet());
      misplaced.retainAll(files.keySet());
    }
    addUntracked(top);
  }

  private Map<String, FileChanges> diff(Git git, String... commits) throws IOException {
    String[] words = (DIFF + " " + String.join(" ", commits) + " --").split(" ");
    Map<String, FileChanges> byPath = new HashMap<>();
    git.run(UnifiedDiff::read, words)
        .forEach((path, changes) -> byPath.put(key(root, path), changes));
    return byPath;
  }

  private void addUntracked(Path top) throws IOException {
    Git git = new Git(top);
    for (String path :
        git.text("ls-files", "-z", "--others", "--exclude-standard").split("\0", -1)) {
      if (!path.isEmpty()) {
        files.put(key(NativePaths.text(top), path), FileChanges.everyLine());
      }
    }
    for (String entry : git.text("ls-files", "-z", "--stage").split("\0", -1)) {
      if (entry.startsWith("160000 ")) {
        Path submodule = NativePaths.resolve(top, entry.substring(entry.indexOf('\t') + 1));
        if (Files.exists(submodule.resolve(".git"))) {
          addUntracked(submodule);
        }
      }
    }
  }

  private static String key(String folder, String path) {
    return PathText.absolute(folder, path) + (path.endsWith("/") ? "/" : "");
  }

  /** Returns the top of the work tree, as {@link PathText} spells it. So are all paths here. */
  public String root() {
    return root;
  }

  /** Returns the paths that have changes. */
  public Set<String> paths() {
    return files.keySet();
  }

  /** Returns the changes to a file, if it has any. */
  public @Nullable FileChanges of(String path) {
    FileChanges changes = files.get(path);
    for (int slash = path.length();
        changes == null && (slash = path.lastIndexOf('/', slash - 1)) > 0; ) {
      changes = files.get(path.substring(0, slash + 1));
    }
    return changes;
  }

  /** Returns whether a file's changes are numbered by a commit that the work tree differs from. */
  public boolean isMisplaced(String path) {
    return misplaced.contains(path);
  }
}
