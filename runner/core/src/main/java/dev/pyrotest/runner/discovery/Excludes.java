package dev.pyrotest.runner.discovery;

import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.runner.options.UsageException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * The globs of {@code --exclude}. One matches a file or folder by its bare name, or by its path
 * from the working directory, the scanned folder or the project's top. The folders above those
 * count only for a glob that spells them out, from {@code /} or {@code ..}.
 */
public final class Excludes {
  private record Glob(String text, PathMatcher matcher) {}

  private final Path workingDirectory;
  private final List<Glob> globs = new ArrayList<>();

  /** Compiles the globs of a run. */
  public Excludes(RunOptions options) throws UsageException {
    workingDirectory = options.workingDirectory();
    for (String text : options.all(Option.EXCLUDE)) {
      String glob = text.replaceFirst("^(\\./)+", "").replaceFirst("(?<=.)/+$", "");
      add(text, glob);
      // To the JDK, "**/" stands for at least one folder; to a user, also for none.
      add(text, glob.replaceAll("(?<=^|/)\\*\\*/", ""));
    }
  }

  private void add(String text, String glob) throws UsageException {
    try {
      globs.add(new Glob(text, FileSystems.getDefault().getPathMatcher("glob:" + glob)));
    } catch (PatternSyntaxException e) {
      throw new UsageException("--exclude " + text + ": not a valid glob: " + e.getDescription());
    }
  }

  /** The first glob that matches {@code path}, which lies under both folders, or null. */
  public @Nullable String match(Path top, Path root, Path path) {
    for (Glob glob : globs) {
      PathMatcher matcher = glob.matcher();
      boolean fromHere =
          path.startsWith(workingDirectory)
              || (glob.text().startsWith("..")
                  && path.getRoot().equals(workingDirectory.getRoot()));
      if (matcher.matches(path.getFileName())
          || (!glob.text().startsWith("*") && matcher.matches(path))
          || matcher.matches(root.relativize(path))
          || matcher.matches(top.relativize(path))
          || (fromHere && matcher.matches(workingDirectory.relativize(path)))) {
        return glob.text();
      }
    }
    return null;
  }
}
