package dev.pyrotest.mutation.internal.guard;

import dev.pyrotest.pyro.runtime.Environment;
import dev.pyrotest.pyro.syntax.Utf8;
import dev.pyrotest.pyro.system.NativePaths;
import dev.pyrotest.support.TempFolders;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The temporary folders that one run of a test file has made, in which it may do as it likes. */
public final class OwnFolders {
  private static final int MOST_COMPARED_BYTES = 16 << 20;

  private final List<Path> folders = new ArrayList<>();
  private final Set<String> spellings = new LinkedHashSet<>();
  private final Set<Path> written = new LinkedHashSet<>();

  public synchronized void add(Path folder) {
    folders.add(RealPaths.of(folder));
    spellings.add(NativePaths.text(folder));
    spellings.add(NativePaths.text(RealPaths.of(folder)));
  }

  public synchronized int count() {
    return folders.size();
  }

  /** The number, from 0, of the folder that holds a real path; or -1. */
  public synchronized int indexOf(Path path) {
    int index = folders.size() - 1;
    while (index >= 0 && !path.startsWith(folders.get(index))) {
      index--;
    }
    return index;
  }

  /** Notes a file that the code has written, here or elsewhere, since a command could obey it. */
  public synchronized void noteWritten(Path file) {
    written.add(file);
  }

  /**
   * All that decides what a command will do, with the names of these folders left out. The same
   * {@code rm *} is another command in another folder, and so is {@code sh x} if x has changed.
   */
  public synchronized List<String> identify(
      ShellCommand command, Environment environment, byte[] input) {
    List<String> parts = new ArrayList<>(command.words());
    parts.add(NativePaths.text(environment.directory()));
    parts.add(environment.variables.all().toString());
    parts.add(Utf8.decode(input, 0, input.length));
    written.removeIf(file -> !Files.isRegularFile(file));
    if (!command.isPlain()) {
      for (Path file : written) {
        parts.add(NativePaths.text(file));
        parts.add(contentOf(file));
      }
    }
    for (String folder : spellings) {
      parts.replaceAll(part -> part.replace(folder, "\0"));
    }
    return parts;
  }

  private static String contentOf(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] content = in.readNBytes(MOST_COMPARED_BYTES);
      return Utf8.decode(content, 0, content.length);
    } catch (IOException e) {
      return "";
    }
  }

  public synchronized void delete() {
    folders.forEach(TempFolders::delete);
  }
}
