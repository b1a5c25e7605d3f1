package dev.pyrotest.runner.declaration;

import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.support.Spelling;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The {@code -D NAME=VALUE} options of a run. A value is text until it meets a constant, and then
 * takes the type of that constant's own value.
 */
public final class Defines {
  public static final Defines NONE = new Defines(Map.of());

  private final Map<String, String> texts;

  public Defines(Map<String, String> texts) {
    this.texts = new LinkedHashMap<>(texts);
  }

  /**
   * A name that no test file declares. An imported module still may.
   *
   * @param misspelt whether it is so close to a declared name that the run should be refused;
   *     otherwise the message is a warning
   */
  public record Unknown(String message, boolean misspelt) {}

  /** The names that are not among {@code declared}, the {@link Declarations#constants} of a run. */
  public List<Unknown> unknown(Collection<String> declared) {
    if (texts.isEmpty()) {
      return List.of();
    }
    Set<String> known = new LinkedHashSet<>(declared);
    known.addAll(Platform.current().keySet());
    List<Unknown> unknown = new ArrayList<>();
    for (String name : texts.keySet()) {
      if (!known.contains(name)) {
        String nearest = Spelling.nearest(name, known);
        boolean misspelt = nearest != null && Spelling.isSlip(name, nearest);
        String message = "-D " + name + ": no test file declares 'comptime const " + name + "'";
        unknown.add(
            new Unknown(
                misspelt ? message + "; did you mean '" + nearest + "'?" : message, misspelt));
      }
    }
    return unknown;
  }

  Map<String, String> texts() {
    return texts;
  }

  /** The text as a value of the same type as {@code like}, or null if it is not one. */
  static @Nullable Object convert(String text, Object like) {
    if (like instanceof Str) {
      return Str.of(text);
    }
    Object value = guess(text);
    if (like instanceof Double && value instanceof Long whole) {
      return whole.doubleValue();
    }
    boolean typed = like instanceof Boolean || like instanceof Number;
    return !typed || value.getClass() == like.getClass() ? value : null;
  }

  /** The value that the text looks like: a bool, a number, or else a string. */
  static Object guess(String text) {
    if (text.equals("true") || text.equals("false")) {
      return text.equals("true");
    }
    try {
      return Long.parseLong(text);
    } catch (NumberFormatException notWhole) {
      boolean real = Pattern.matches("[-+]?[0-9]+(\\.[0-9]+)?([eE][-+]?[0-9]+)?", text);
      return real ? (Object) Double.parseDouble(text) : Str.of(text);
    }
  }
}
