package dev.pyrotest.runner.discovery;

import dev.pyrotest.coverage.SourceResolver;
import dev.pyrotest.pyro.system.NativePaths;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.event.RunEvent;
import dev.pyrotest.runner.event.StopSignal;
import dev.pyrotest.runner.event.Warning;
import dev.pyrotest.runner.internal.testing.SnapshotFile;
import dev.pyrotest.runner.options.ProjectFile;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.runner.options.UsageException;
import dev.pyrotest.support.IoErrors;
import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Collects the test files among the given files and folders, each once, in a fixed order. */
final class Scan {
  /**
   * A folder on the way down from a scanned one.
   *
   * @param top where the project starts, which may be above the scanned {@code root}
   * @param real the same without symbolic links
   * @param filters those of this folder's ancestors and, once it is entered, its own
   */
  private record Folder(
      Path top,
      Path root,
      Path path,
      Path real,
      boolean inTests,
      boolean inModules,
      List<FolderFilter> filters) {
    Folder child(Path child, Path realChild) {
      boolean tests = isTestFolder(child);
      // A folder with a self.pyro is a module, whose files only load as parts of it.
      boolean module =
          child.endsWith("modules")
              || (inTests && !tests && Files.exists(child.resolve("self.pyro")));
      return new Folder(
          top, root, child, realChild, inTests || tests, (inModules && !tests) || module, filters);
    }

    boolean holdsOnlyTests() {
      return inTests && !inModules;
    }
  }

  private record Link(Folder folder, Path path) {}

  private final RunOptions options;
  private final StopSignal stop;
  private final Excludes excludes;
  final List<Warning> warnings = new ArrayList<>();
  private int found;
  private boolean cutShort;
  private final Map<Path, PlannedFile> filesByRealPath = new LinkedHashMap<>();
  private final Map<Path, String> shardKeys = new HashMap<>();
  private final Map<Path, String> passedOver = new LinkedHashMap<>();
  private final Map<Path, Boolean> entered = new LinkedHashMap<>();
  private final Deque<Link> links = new ArrayDeque<>();
  private final List<FolderFilter> openFilters = new ArrayList<>();

  Scan(RunOptions options, StopSignal stop) throws UsageException {
    this.stop = stop;
    this.options = options;
    this.excludes = new Excludes(options);
  }

  void addFile(Path path, Selection selection) throws IOException {
    plan(path, path, path.toRealPath(), selection, null);
  }

  /** Returns whether the folder holds any test file. */
  boolean addFolder(Path root) throws IOException {
    int before = found;
    try {
      enter(descendTo(root));
      // Links come last, so that a file which is reached twice goes by its own name.
      for (Link link = links.poll(); link != null; link = links.poll()) {
        follow(link.folder(), link.path());
      }
    } finally {
      for (FolderFilter filter : openFilters) {
        filter.close();
      }
      openFilters.clear();
    }
    Failure stopped = stop.failure(new Location(name(root), 0, 0));
    if (cutShort && stopped != null) {
      plan(
          root,
          root,
          root,
          Selection.ALL,
          stopped.withDetail("The search for test files did not finish."));
    }
    return found > before;
  }

  static boolean isTestFolder(Path folder) {
    return folder.endsWith("test") || folder.endsWith("tests");
  }

  /** Comes down from the project's top, so that a scan finds the same files wherever it starts. */
  private Folder descendTo(Path root) throws IOException {
    Path top =
        topOf(root.startsWith(options.workingDirectory()) ? options.workingDirectory() : root);
    Folder folder =
        new Folder(top, root, top, top, false, false, List.of()).child(top, top.toRealPath());
    for (int depth = top.getNameCount(); depth < root.getNameCount(); depth++) {
      Path filter = folder.path().resolve(FolderFilter.FILE_NAME);
      Path child = folder.path().resolve(root.getName(depth));
      folder =
          (Files.exists(filter) ? withFilter(folder, filter) : folder)
              .child(child, child.toRealPath());
    }
    return folder;
  }

  /**
   * The nearest folder upwards that has a project file, a git repository, or the test folder that
   * {@code start} lies in. A folder with tests or sources of its own ends the search.
   */
  private static Path topOf(Path start) {
    boolean inTests = false;
    for (Path folder = start; folder != null; folder = folder.getParent()) {
      if (inTests
          || Files.exists(folder.resolve(ProjectFile.DEFAULT_NAME))
          || Files.exists(folder.resolve(".git"))) {
        return folder;
      }
      inTests = isTestFolder(folder);
      for (String name : inTests ? List.<String>of() : List.of("tests", "test", "src")) {
        if (Files.isDirectory(folder.resolve(name))) {
          return start;
        }
      }
    }
    return start;
  }

  /** By name, so that the order is the same however the paths were given or the suite is split. */
  List<PlannedFile> files() {
    List<PlannedFile> files = new ArrayList<>(filesByRealPath.values());
    Collections.sort(files);
    return files;
  }

  /** A name for the file that is the same wherever the project is checked out. */
  String shardKey(PlannedFile file) {
    return shardKeys.getOrDefault(file.path(), file.name());
  }

  List<Path> folders() {
    return new ArrayList<>(entered.keySet());
  }

  List<RunEvent> passedOver() {
    for (PlannedFile file : filesByRealPath.values()) {
      passedOver.remove(file.path());
    }
    List<RunEvent> events = new ArrayList<>();
    for (Map.Entry<Path, String> entry : passedOver.entrySet()) {
      events.add(new RunEvent.PassedOver(name(entry.getKey()), entry.getValue()));
    }
    return events;
  }

  private void enter(Folder folder) {
    // A second way into a folder matters only if it makes test files of more of its content.
    Boolean before = entered.get(folder.real());
    if (before != null && (before || !folder.holdsOnlyTests())) {
      found++;
      return;
    }
    if (stop.get() != null) {
      cutShort = true;
      return;
    }
    entered.put(folder.real(), folder.holdsOnlyTests());
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder.path())) {
      for (Path entry : listing) {
        entries.add(entry);
      }
    } catch (IOException e) {
      unreadable(folder, folder.path(), "cannot read the folder: " + IoErrors.cause(e));
    } catch (DirectoryIteratorException e) {
      unreadable(
          folder,
          folder.path(),
          "cannot read the folder: " + IoErrors.cause(Objects.requireNonNull(e.getCause())));
    }
    Collections.sort(entries);
    Path filterFile = folder.path().resolve(FolderFilter.FILE_NAME);
    Folder filtered = entries.contains(filterFile) ? withFilter(folder, filterFile) : folder;
    for (Path entry : entries) {
      visit(filtered, entry);
    }
  }

  private Folder withFilter(Folder folder, Path file) {
    FolderFilter filter = new FolderFilter(file, options, stop);
    openFilters.add(filter);
    reportIfBroken(folder, filter);
    List<FolderFilter> filters = new ArrayList<>(folder.filters());
    filters.add(filter);
    return new Folder(
        folder.top(),
        folder.root(),
        folder.path(),
        folder.real(),
        folder.inTests(),
        folder.inModules(),
        filters);
  }

  private void reportIfBroken(Folder folder, FolderFilter filter) {
    Failure problem = filter.problem();
    if (problem != null) {
      plan(folder.root(), filter.file(), filter.file(), Selection.ALL, problem);
    }
  }

  private void visit(Folder folder, Path entry) {
    BasicFileAttributes attributes;
    try {
      attributes =
          Files.readAttributes(entry, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
    } catch (NoSuchFileException deletedMeanwhile) {
      return;
    } catch (IOException e) {
      unreadable(folder, entry, "cannot read it: " + IoErrors.cause(e));
      return;
    }
    if (attributes.isSymbolicLink()) {
      links.add(new Link(folder, entry));
    } else if (attributes.isDirectory()) {
      visitFolder(folder, entry, folder.real().resolve(entry.getFileName()));
    } else {
      visitFile(folder, entry, folder.real().resolve(entry.getFileName()));
    }
  }

  private void follow(Folder folder, Path link) {
    Path real;
    try {
      real = link.toRealPath();
    } catch (IOException e) {
      if (!isTestByName(folder, link)) {
        passedOver.put(link, "it is a broken link");
      } else if (!isLeftOut(folder, link)) {
        unreadable(folder, link, "it is a broken link");
      }
      return;
    }
    if (!Files.isDirectory(real)) {
      visitFile(folder, link, real);
    } else if (folder.real().startsWith(real)) {
      passedOver.put(link, "it links to a folder that it lies in");
    } else {
      visitFolder(folder, link, real);
    }
  }

  private void visitFolder(Folder parent, Path path, Path real) {
    if (isLeftOut(parent, path)) {
      return;
    }
    for (FolderFilter filter : parent.filters()) {
      if (!filter.canVisit(NativePaths.text(path.getFileName()))) {
        reportIfBroken(parent, filter);
        passedOver.put(
            path, name(filter.file()) + (filter.problem() == null ? " skips it" : " is broken"));
        return;
      }
    }
    enter(parent.child(path, real));
  }

  private void visitFile(Folder folder, Path path, Path real) {
    if (!path.toString().toLowerCase(Locale.ROOT).endsWith(".pyro") || isLeftOut(folder, path)) {
      return;
    }
    String reason = null;
    if (!isTestByName(folder, path)) {
      try {
        reason = ScanRule.reasonToPassOver(TestFileReader.source(name(path), path));
      } catch (IOException e) {
        // It may hold tests, so it is planned, and reported when it cannot be read then either.
        reason = Files.isRegularFile(path) ? null : IoErrors.cause(e);
      }
    }
    if (reason == null && !path.toString().endsWith(".pyro")) {
      warnings.add(
          new Warning(
              "this file does not run, since a scan takes only names that end in lower-case .pyro",
              new Location(name(path), 0, 0)));
    } else if (reason == null) {
      plan(folder.root(), path, real, Selection.ALL, null);
    } else {
      passedOver.put(path, reason);
    }
  }

  private static boolean isTestByName(Folder folder, Path path) {
    String name = path.toString();
    return name.toLowerCase(Locale.ROOT).endsWith(".pyro")
        && (folder.holdsOnlyTests()
            || name.startsWith("_test", name.length() - "_test.pyro".length()));
  }

  /** Only a run of its test file may remove a snapshot, so these would stay unnoticed for good. */
  private void checkSnapshots(Path folder) {
    String[] names = Objects.requireNonNullElse(folder.toFile().list(), new String[0]);
    Arrays.sort(names);
    for (String name : names) {
      String testFile = name.substring(0, Math.max(0, name.lastIndexOf('.')));
      if (name.endsWith(".pyro" + SnapshotFile.SUFFIX)
          && !new File(folder.toFile().getParentFile(), testFile).exists()) {
        String message =
            "these snapshots are obsolete, as " + testFile + " is gone; move or delete them";
        warnings.add(new Warning(message, new Location(name(folder) + "/" + name, 1, 0)));
      }
    }
  }

  private boolean isLeftOut(Folder folder, Path path) {
    if (path.endsWith(SnapshotFile.FOLDER)) {
      checkSnapshots(path);
    }
    char first = path.getFileName().toString().charAt(0);
    if (first == '_' || first == '.') {
      passedOver.put(path, "its name starts with '" + first + "'");
      return true;
    }
    String glob = excludes.match(folder.top(), folder.root(), path);
    if (glob != null) {
      passedOver.put(path, "it matches --exclude " + glob);
    }
    return glob != null;
  }

  private void unreadable(Folder folder, Path path, String why) {
    Failure problem = Failure.of(Failure.Kind.INVALID, why, new Location(name(path), 0, 0));
    plan(folder.root(), path, path, Selection.ALL, problem);
  }

  private void plan(
      Path root, Path path, Path real, Selection selection, @Nullable Failure problem) {
    found++;
    PlannedFile earlier = filesByRealPath.get(real);
    if (earlier != null) {
      filesByRealPath.put(real, earlier.with(earlier.selection().or(selection)));
      return;
    }
    filesByRealPath.put(real, new PlannedFile(name(path), path, selection, problem));
    if (options.shard() != null && !path.startsWith(options.workingDirectory())) {
      shardKeys.put(
          path, path.equals(root) ? path.getFileName() + "" : SourceResolver.shown(root, path));
    }
  }

  private String name(Path path) {
    return SourceResolver.shown(options.workingDirectory(), path);
  }
}
