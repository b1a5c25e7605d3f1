package dev.pyrotest.junit;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Folders and jars, as absolute paths. */
record ClassPath(List<Path> entries) {
  /** Reads class paths as {@code java} does, with {@code lib/*} for all the jars in a folder. */
  static ClassPath parse(List<String> texts, Path directory) throws IOException {
    List<Path> entries = new ArrayList<>();
    for (String text : texts) {
      for (String entry : text.strip().split(File.pathSeparator, -1)) {
        if (entry.equals("*") || entry.endsWith("/*") || entry.endsWith("\\*")) {
          entries.addAll(jarsIn(directory.resolve(entry.substring(0, entry.length() - 1))));
        } else if (!entry.isEmpty()) {
          entries.add(directory.resolve(entry).normalize());
        }
      }
    }
    return new ClassPath(entries);
  }

  /**
   * Returns the jar or folder from which pyrotest itself would load a class, without loading it.
   */
  static Path own(String className) {
    URL url = ClassPath.class.getResource("/" + resource(className));
    return root(Objects.requireNonNull(url, className), className);
  }

  /** Returns the jar or folder that holds a class, following the jars' own Class-Path headers. */
  @Nullable Path holder(String className) {
    try {
      URL[] urls = new URL[entries.size()];
      for (int i = 0; i < urls.length; i++) {
        urls[i] = entries.get(i).toUri().toURL();
      }
      try (URLClassLoader loader = new URLClassLoader(urls, null)) {
        URL url = loader.findResource(resource(className));
        return url == null ? null : root(url, className);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns these entries, and then those of {@code more} that are new. */
  ClassPath then(List<Path> more) {
    return new ClassPath(Stream.concat(entries.stream(), more.stream()).distinct().toList());
  }

  private static List<Path> jarsIn(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of(folder);
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
          .sorted()
          .toList();
    }
  }

  private static String resource(String className) {
    return className.replace('.', '/') + ".class";
  }

  private static Path root(URL url, String className) {
    try {
      if (url.openConnection() instanceof JarURLConnection jar) {
        return Path.of(jar.getJarFileURL().toURI());
      }
      String up = "../".repeat((int) className.chars().filter(c -> c == '.').count() + 1);
      return Path.of(url.toURI()).resolve(up).normalize();
    } catch (IOException | URISyntaxException e) {
      throw new IllegalStateException(url + " is not a local file", e);
    }
  }
}
