package dev.pyrotest.reporters.internal.run;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A parsed JSON object whose getters refuse a missing or ill-typed field, and say where it is. */
final class JsonObject {
  private final String file;
  private final int line;
  private final Map<String, Object> fields = new HashMap<>();

  private JsonObject(String file, int line) {
    this.file = file;
    this.line = line;
  }

  /** Reads the object at whose opening brace {@code json} stands. A null is as good as absent. */
  static JsonObject read(JsonParser json, String file) throws IOException {
    JsonObject object = new JsonObject(file, json.currentTokenLocation().getLineNr());
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = json.currentName();
      if (json.nextToken() != JsonToken.VALUE_NULL) {
        object.fields.put(name, value(json, file));
      }
    }
    return object;
  }

  private static Object value(JsonParser json, String file) throws IOException {
    return switch (json.currentToken()) {
      case START_OBJECT -> read(json, file);
      case START_ARRAY -> {
        List<Object> items = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
          items.add(value(json, file));
        }
        yield items;
      }
      case VALUE_STRING -> json.getText();
      case VALUE_NUMBER_INT -> json.getLongValue();
      case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
      default -> json.currentToken();
    };
  }

  boolean has(String name) {
    return fields.containsKey(name);
  }

  String text(String name) throws MergeException {
    return cast(fields.get(name), String.class, name, "a string");
  }

  long number(String name) throws MergeException {
    return cast(fields.get(name), Long.class, name, "a whole number");
  }

  long number(String name, long absent) throws MergeException {
    return has(name) ? number(name) : absent;
  }

  /** Returns a number from 0 to the largest {@code int}. */
  int count(String name) throws MergeException {
    long number = number(name);
    if (number < 0 || number > Integer.MAX_VALUE) {
      throw error("\"" + name + "\" is out of range");
    }
    return (int) number;
  }

  boolean flag(String name) throws MergeException {
    return has(name) && cast(fields.get(name), Boolean.class, name, "true or false");
  }

  JsonObject object(String name) throws MergeException {
    return cast(fields.get(name), JsonObject.class, name, "an object");
  }

  <E extends Enum<E>> E constant(String name, E[] constants) throws MergeException {
    String text = text(name);
    for (E constant : constants) {
      if (Messages.name(constant).equals(text)) {
        return constant;
      }
    }
    throw error("\"" + name + "\" cannot be \"" + text + "\"");
  }

  /** Returns an array's items, or none if the field is absent. */
  <T> List<T> list(String name, Class<T> type) throws MergeException {
    List<T> items = new ArrayList<>();
    if (has(name)) {
      for (Object item : cast(fields.get(name), List.class, name, "an array")) {
        items.add(
            cast(
                item, type, name, "an array of " + (type == String.class ? "strings" : "objects")));
      }
    }
    return items;
  }

  MergeException error(String problem) {
    return new MergeException(file + ":" + line + ": not a report of pyrotest: " + problem);
  }

  private <T> T cast(@Nullable Object value, Class<T> type, String name, String wanted)
      throws MergeException {
    if (value == null || !type.isInstance(value)) {
      throw error("\"" + name + "\" " + (value == null ? "is missing" : "must be " + wanted));
    }
    return type.cast(value);
  }
}
