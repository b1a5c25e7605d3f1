package dev.pyrotest.support;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.CodeSource;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Reads the files that the build has packed beside our classes. */
public final class PackagedFiles {
  private PackagedFiles() {}

  /** The content of a file whose path starts at the package of {@code owner}, or null. */
  public static byte @Nullable [] read(Class<?> owner, String path) {
    CodeSource source = owner.getProtectionDomain().getCodeSource();
    String jar =
        source == null || source.getLocation() == null ? "" : source.getLocation().getPath();
    try {
      // A class loader would first search the JDK and open every earlier jar, which slows the
      // start.
      if (jar.endsWith(".jar") && new File(jar).isFile()) {
        try (ZipFile zip = new ZipFile(jar)) {
          ZipEntry entry = zip.getEntry(owner.getPackageName().replace('.', '/') + "/" + path);
          if (entry != null) {
            return zip.getInputStream(entry).readAllBytes();
          }
        }
      }
      try (InputStream content = owner.getResourceAsStream(path)) {
        return content == null ? null : content.readAllBytes();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
