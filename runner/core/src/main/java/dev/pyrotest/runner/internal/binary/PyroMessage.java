package dev.pyrotest.runner.internal.binary;

import dev.pyrotest.pyro.system.NativePaths;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a process has sent: a kind, and fields that are read in turn. */
final class PyroMessage {
  private final List<@Nullable String> fields;
  private final String kind;
  private int next;

  PyroMessage(List<@Nullable String> fields) {
    this.fields = fields;
    kind = String.valueOf(fields.get(next++));
  }

  String kind() {
    return kind;
  }

  boolean hasMore() {
    return next < fields.size();
  }

  @Nullable String textOrNull() {
    return fields.get(next++);
  }

  String text() {
    return String.valueOf(textOrNull());
  }

  /** Reads a working directory, and a path that is relative to it. */
  Path path() {
    return NativePaths.resolve(directory(), text());
  }

  Path directory() {
    return NativePaths.resolve(Path.of("/"), text());
  }

  long number() {
    return Long.parseLong(text());
  }

  boolean flag() {
    return text().equals("true");
  }

  /** The fields that have not been read. */
  List<@Nullable String> rest() {
    return fields.subList(next, fields.size());
  }
}
