package dev.pyrotest.runner.options;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.pyrotest.support.DisplayText;
import dev.pyrotest.support.IoErrors;
import dev.pyrotest.support.Spelling;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Parses a project file strictly, so that a slip never silently changes what runs. */
final class ProjectFileReader {
  static final int MAX_BYTES = 1 << 20;
  private static final List<String> KEYS =
      List.of("sources", "tests", "import_roots", "defines", "options");

  private final Path file;
  private final String name;
  private final JsonParser json;
  private final OptionValues values = new OptionValues();

  private ProjectFileReader(Path file, String name, JsonParser json) {
    this.file = file;
    this.name = name;
    this.json = json;
  }

  static ProjectFile read(Path file, String name) throws UsageException {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new UsageException(name + ": a project file may hold at most 1 MB");
      }
      try (JsonParser json = new JsonFactory().createParser(bytes)) {
        json.enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);
        return new ProjectFileReader(file, name, json).project();
      }
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : ":" + e.getLocation().getLineNr();
      throw new UsageException(name + line + ": not valid JSON: " + plain(e.getOriginalMessage()));
    } catch (IOException e) {
      throw new UsageException("cannot read " + name + ": " + IoErrors.cause(e));
    }
  }

  /** Jackson's message without its advice to Java programmers. */
  private static String plain(String message) {
    return message.replaceFirst(
        "(?s) \\((start marker|for \\w+ starting|not recognized|consider).*|: enable .*", "");
  }

  private ProjectFile project() throws IOException, UsageException {
    json.nextToken();
    expectObject("a project file", "{\"tests\": [\"tests\"]}");
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String key = json.currentName();
      if (!KEYS.contains(key) && !key.equals("$schema")) {
        throw unknownKey(key);
      }
      json.nextToken();
      switch (key) {
        case "sources" -> paths(key, Option.SOURCE);
        case "tests" -> paths(key, Option.TEST);
        case "import_roots" -> paths(key, Option.IMPORT_ROOT);
        case "defines" -> defines();
        case "options" -> options();
        default -> scalar(key);
      }
    }
    if (json.nextToken() != null) {
      throw error("there is more text after the closing brace");
    }
    return new ProjectFile(file, values);
  }

  private UsageException unknownKey(String key) {
    String nearest = Spelling.nearest(key, KEYS);
    String guess =
        nearest == null || !Spelling.isSlip(key, nearest)
            ? ""
            : "did you mean \"" + nearest + "\"? ";
    return error(
        "unknown key \"" + key + "\"; " + guess + "(the keys are " + String.join(", ", KEYS) + ")");
  }

  private void expectObject(String what, String example) throws UsageException {
    if (json.currentToken() != JsonToken.START_OBJECT) {
      throw error(what + " must be a JSON object, such as " + example);
    }
  }

  private void paths(String key, Option option) throws IOException, UsageException {
    boolean list = json.currentToken() == JsonToken.START_ARRAY;
    for (boolean first = true;
        list ? json.nextToken() != JsonToken.END_ARRAY : first;
        first = false) {
      if (json.currentToken() != JsonToken.VALUE_STRING || json.getText().isEmpty()) {
        throw error("\"" + key + "\" must be a path or a list of paths");
      }
      values.add(option, json.getText(), place() + "\"" + key + "\" takes");
    }
  }

  private void defines() throws IOException, UsageException {
    expectObject("\"defines\"", "{\"is_ci\": true}");
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String constant = json.currentName();
      json.nextToken();
      values.add(Option.DEFINE, constant + "=" + scalar(constant), place() + "a define must be");
    }
  }

  private void options() throws IOException, UsageException {
    expectObject("\"options\"", "{\"timeout\": 60, \"fail-fast\": true}");
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String key = json.currentName();
      String longName = (key.startsWith("--") ? key : "--" + key).replace('_', '-');
      Option option = Option.named(CommandName.PYROTEST, longName);
      if (option == null) {
        String meant = Option.meant(CommandName.PYROTEST, longName);
        String guess = meant == null ? "" : ". Did you mean \"" + meant.substring(2) + "\"?";
        throw error("unknown option \"" + DisplayText.printable(key) + "\"" + guess);
      }
      if (option.scope == OptionScope.TYPED || option.scope == OptionScope.ONE_RUN) {
        throw error(longName + " is only for the command line");
      }
      boolean list = json.nextToken() == JsonToken.START_ARRAY;
      for (boolean first = true;
          list ? json.nextToken() != JsonToken.END_ARRAY : first;
          first = false) {
        values.add(option, scalar(key), place() + longName + " takes");
      }
    }
  }

  private String scalar(String key) throws IOException, UsageException {
    JsonToken token = json.currentToken();
    if (token == null || !token.isScalarValue() || token == JsonToken.VALUE_NULL) {
      throw error("\"" + key + "\" must be a string, a number, true or false");
    }
    return json.getText();
  }

  private UsageException error(String problem) {
    return new UsageException(place() + problem);
  }

  private String place() {
    return name + ":" + Math.max(1, json.currentTokenLocation().getLineNr()) + ": ";
  }
}
