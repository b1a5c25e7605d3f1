package dev.pyrotest.runner.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import dev.pyrotest.runner.event.Messages;
import dev.pyrotest.support.UserText;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object, to write or as read. Its getters refuse a missing or ill-typed field, and say on
 * which line it is. A null is as good as absent.
 */
public final class JsonObject {
  /** The text is not the JSON that was expected. */
  public static final class Invalid extends IOException {
    /** Counted from 1, or 0 if unknown. */
    public final int line;

    Invalid(int line, String problem) {
      super(problem);
      this.line = line;
    }
  }

  /** Makes a value of an object. */
  public interface Decoder<T> {
    T decode(JsonObject object) throws Invalid;
  }

  /** An array whose objects are made only as they are written, which keeps a large report small. */
  private record Array<T>(Collection<T> items, Function<T, JsonObject> encoder) {
    void write(JsonGenerator json, boolean exact) throws IOException {
      json.writeStartArray();
      for (T item : items) {
        JsonObject.write(json, encoder.apply(item), exact);
      }
      json.writeEndArray();
    }
  }

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
          .build();

  private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();
  private int line;

  /** Adds a string, whole number, boolean, enum constant, object, list of those, or null. */
  public JsonObject put(String name, @Nullable Object value) {
    fields.put(name, value instanceof Enum<?> constant ? Messages.name(constant) : value);
    return this;
  }

  public <T> JsonObject put(String name, Collection<T> items, Function<T, JsonObject> encoder) {
    return put(name, new Array<>(items, encoder));
  }

  /** Adds a field unless its value is null, false, or an empty string or list. */
  public JsonObject putIfAny(String name, @Nullable Object value) {
    boolean none =
        value == null || value.equals(false) || value.equals("") || value.equals(List.of());
    return none ? this : put(name, value);
  }

  public <T> JsonObject putIfAny(
      String name, Collection<T> items, Function<T, JsonObject> encoder) {
    return items.isEmpty() ? this : put(name, items, encoder);
  }

  /**
   * Writes the object with indents, and closes {@code out}. Bytes that were not UTF-8 become
   * U+FFFD.
   */
  public void writeIndented(Writer out) throws IOException {
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withArrayEmptySeparator("");
    DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
    try (JsonGenerator json = FACTORY.createGenerator(out)) {
      json.setPrettyPrinter(
          new DefaultPrettyPrinter(separators)
              .withObjectIndenter(indenter)
              .withArrayIndenter(indenter));
      write(json, this, false);
      json.writeRaw('\n');
    }
  }

  /**
   * Returns the object as ASCII on one line, so that no reader finds a line break inside it.
   *
   * @param exact whether to keep the lone surrogates that stand for bytes which were not UTF-8.
   *     Only our own reader can be trusted with them; otherwise they become U+FFFD.
   */
  public String toLine(boolean exact) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      write(json.setHighestNonEscapedChar('~'), this, exact);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(JsonGenerator json, @Nullable Object value, boolean exact)
      throws IOException {
    if (value instanceof JsonObject object) {
      json.writeStartObject();
      for (Map.Entry<String, @Nullable Object> field : object.fields.entrySet()) {
        json.writeFieldName(exact ? field.getKey() : UserText.wellFormed(field.getKey()));
        write(json, field.getValue(), exact);
      }
      json.writeEndObject();
    } else if (value instanceof Array<?> array) {
      array.write(json, exact);
    } else if (value instanceof Collection<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(json, item, exact);
      }
      json.writeEndArray();
    } else if (value instanceof BitSet numbers) {
      // On one line, even in an indented report.
      json.writeRawValue(numbers.toString().replace('{', '[').replace('}', ']'));
    } else if (value instanceof String text) {
      json.writeString(exact ? text : UserText.wellFormed(text));
    } else {
      json.writeObject(value);
    }
  }

  /** Reads a whole text, in UTF-8 or UTF-16, that is one object. */
  public static JsonObject read(InputStream in) throws IOException {
    try (JsonParser json = FACTORY.createParser(in)) {
      if (json.nextToken() != JsonToken.START_OBJECT) {
        throw new Invalid(
            0, json.currentToken() == null ? "it is empty" : "it is not a JSON object");
      }
      JsonObject object = (JsonObject) value(json);
      if (json.nextToken() != null) {
        throw object.invalid("more text follows its closing brace");
      }
      return object;
    } catch (JsonProcessingException e) {
      boolean cut =
          e instanceof JsonEOFException || e.getOriginalMessage().contains("end-of-input");
      throw new Invalid(
          e.getLocation() == null ? 0 : e.getLocation().getLineNr(),
          cut ? "it is cut short" : "it is not valid JSON");
    }
  }

  private static Object value(JsonParser json) throws IOException {
    return switch (json.currentToken()) {
      case START_OBJECT -> {
        JsonObject object = new JsonObject();
        object.line = json.currentTokenLocation().getLineNr();
        while (json.nextToken() == JsonToken.FIELD_NAME) {
          String name = json.currentName();
          if (json.nextToken() != JsonToken.VALUE_NULL) {
            object.fields.put(name, value(json));
          }
        }
        yield object;
      }
      case START_ARRAY -> {
        List<Object> items = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
          items.add(value(json));
        }
        yield items;
      }
      case VALUE_STRING -> json.getText();
      case VALUE_NUMBER_INT -> json.getLongValue();
      case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
      default -> json.currentToken();
    };
  }

  public Set<String> names() {
    return fields.keySet();
  }

  public boolean has(String name) {
    return fields.get(name) != null;
  }

  public String text(String name) throws Invalid {
    return cast(fields.get(name), String.class, name, "a string");
  }

  public @Nullable String textOrNull(String name) throws Invalid {
    return has(name) ? text(name) : null;
  }

  public long number(String name) throws Invalid {
    return cast(fields.get(name), Long.class, name, "a whole number");
  }

  public long number(String name, long absent) throws Invalid {
    return has(name) ? number(name) : absent;
  }

  /** Returns a number from 0 to the largest {@code int}. */
  public int count(String name) throws Invalid {
    return (int) upTo(name, Integer.MAX_VALUE);
  }

  long upTo(String name, long most) throws Invalid {
    long number = number(name);
    if (number < 0 || number > most) {
      throw invalid("\"" + name + "\" is out of range");
    }
    return number;
  }

  public boolean flag(String name) throws Invalid {
    return has(name) && cast(fields.get(name), Boolean.class, name, "true or false");
  }

  public JsonObject object(String name) throws Invalid {
    return cast(fields.get(name), JsonObject.class, name, "an object");
  }

  public <E extends Enum<E>> E constant(String name, E[] constants) throws Invalid {
    String text = text(name);
    for (E constant : constants) {
      if (Messages.name(constant).equals(text)) {
        return constant;
      }
    }
    throw invalid("\"" + name + "\" cannot be \"" + text + "\"");
  }

  /** Returns an array's strings, longs or objects, or none if the field is absent. */
  public <T> List<T> list(String name, Class<T> type) throws Invalid {
    List<T> items = new ArrayList<>();
    String wanted = type == String.class ? "strings" : type == Long.class ? "numbers" : "objects";
    for (Object item :
        has(name) ? cast(fields.get(name), List.class, name, "an array") : List.of()) {
      items.add(cast(item, type, name, "an array of " + wanted));
    }
    return items;
  }

  public <T> List<T> list(String name, Decoder<T> decoder) throws Invalid {
    List<T> items = new ArrayList<>();
    for (JsonObject object : list(name, JsonObject.class)) {
      items.add(decoder.decode(object));
    }
    return items;
  }

  public Invalid invalid(String problem) {
    return new Invalid(line, problem);
  }

  private <T> T cast(@Nullable Object value, Class<T> type, String name, String wanted)
      throws Invalid {
    if (value == null || !type.isInstance(value)) {
      throw invalid("\"" + name + "\" " + (value == null ? "is missing" : "must be " + wanted));
    }
    return type.cast(value);
  }
}
