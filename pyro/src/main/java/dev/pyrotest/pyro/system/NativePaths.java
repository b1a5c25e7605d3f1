package dev.pyrotest.pyro.system;

import dev.pyrotest.pyro.syntax.Utf8;
import java.io.File;
import java.net.URI;
import java.nio.file.Path;
import java.util.HexFormat;

/**
 * Converts paths to and from their bytes under any locale. The JVM encodes a path's text in the
 * locale's character set, which under {@code LANG=C} refuses every accent; only its {@code file:}
 * URIs carry bytes as they are. Text here is what {@link Utf8} makes of the bytes.
 */
public final class NativePaths {
  private NativePaths() {}

  /** Like {@link Path#resolve(String)}. */
  public static Path resolve(Path directory, String path) {
    if (File.separatorChar != '/' || isAscii(path)) {
      return directory.resolve(path);
    }
    StringBuilder uri = new StringBuilder("file:///");
    for (byte b : Utf8.encode(path)) {
      if (b != '/') {
        uri.append('%').append(HexFormat.of().toHexDigits(b));
      } else if (uri.charAt(uri.length() - 1) != '/') {
        uri.append('/');
      }
    }
    Path rooted = Path.of(URI.create(uri.toString()));
    return path.startsWith("/")
        ? rooted
        : directory.resolve(rooted.subpath(0, rooted.getNameCount()));
  }

  /** Like {@link Path#toString}. */
  public static String text(Path path) {
    String plain = path.toString();
    if (File.separatorChar != '/' || isAscii(plain)) {
      return plain;
    }
    String escaped = path.getFileSystem().getPath("/").resolve(path).toUri().getRawPath();
    int end = escaped.endsWith("/") ? escaped.length() - 1 : escaped.length();
    byte[] bytes = new byte[end];
    int length = 0;
    int at = path.isAbsolute() ? 0 : 1;
    while (at < end) {
      boolean escape = escaped.charAt(at) == '%';
      bytes[length++] =
          (byte) (escape ? HexFormat.fromHexDigits(escaped, at + 1, at + 3) : escaped.charAt(at));
      at += escape ? 3 : 1;
    }
    return Utf8.decode(bytes, 0, length);
  }

  public static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x80) {
        return false;
      }
    }
    return true;
  }
}
