package dev.pyrotest.cli.internal.pyrotest;

import dev.pyrotest.reporters.internal.run.BenchFormat;
import dev.pyrotest.runner.internal.discovery.Quantities;
import dev.pyrotest.runner.internal.discovery.UsageException;
import dev.pyrotest.runner.internal.event.Shard;
import dev.pyrotest.support.DisplayText;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the values of options, and refuses each bad one with the form that it should have. */
final class Values {
  private Values() {}

  static int count(Arguments arguments, Flag flag, int least, int absent) throws UsageException {
    String text = arguments.text(flag);
    long count = text == null ? absent : natural(text);
    if (count < least || count > Integer.MAX_VALUE) {
      throw arguments.invalid(flag, "a whole number from " + least + " up");
    }
    return (int) count;
  }

  static long seed(Arguments arguments) throws UsageException {
    try {
      return Long.parseLong(Objects.requireNonNull(arguments.text(Flag.SEED)));
    } catch (NumberFormatException e) {
      throw arguments.invalid(Flag.SEED, "a whole number");
    }
  }

  static long millis(Arguments arguments, Flag flag) throws UsageException {
    long millis = Quantities.millis(Objects.requireNonNull(arguments.text(flag)));
    if (millis < 0) {
      throw arguments.invalid(flag, Quantities.SECONDS);
    }
    return millis;
  }

  static long bytes(Arguments arguments, Flag flag) throws UsageException {
    long bytes = Quantities.bytes(Objects.requireNonNull(arguments.text(flag)));
    if (bytes < 0) {
      throw arguments.invalid(flag, Quantities.SIZE);
    }
    return bytes;
  }

  static @Nullable Shard shard(Arguments arguments) throws UsageException {
    String text = arguments.text(Flag.SHARD);
    if (text == null) {
      return null;
    }
    int slash = text.indexOf('/');
    long index = slash < 0 ? -1 : natural(text.substring(0, slash));
    long count = natural(text.substring(slash + 1));
    if (index < 1 || index > count || count > Integer.MAX_VALUE) {
      throw arguments.invalid(Flag.SHARD, "K/N with K from 1 to N, such as 2/4");
    }
    return new Shard((int) index, (int) count);
  }

  /** The last one typed wins, and any typed one wins over the project's. */
  static Map<String, String> defines(Arguments arguments) throws UsageException {
    Map<String, String> defines = new LinkedHashMap<>();
    for (String definition : arguments.weakestFirst(Flag.DEFINE)) {
      if (!ArgumentParser.isDefinition(definition)) {
        throw new UsageException(
            "-D takes NAME=VALUE, such as is_ci=true, not '"
                + DisplayText.printable(definition)
                + "'");
      }
      int equals = definition.indexOf('=');
      defines.put(definition.substring(0, equals), definition.substring(equals + 1));
    }
    return defines;
  }

  static BenchFormat benchFormat(Arguments arguments) throws UsageException {
    String text = Objects.requireNonNullElse(arguments.text(Flag.BENCH_FORMAT), "native");
    for (BenchFormat format : BenchFormat.values()) {
      if (format.name().equalsIgnoreCase(text)) {
        return format;
      }
    }
    throw arguments.invalid(Flag.BENCH_FORMAT, "native, go or json");
  }

  /** Negative unless the text is a whole number. */
  private static long natural(String text) {
    try {
      return Long.parseLong(text);
    } catch (NumberFormatException e) {
      return -1;
    }
  }
}
