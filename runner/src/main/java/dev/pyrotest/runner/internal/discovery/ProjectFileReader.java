package dev.pyrotest.runner.internal.discovery;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.pyrotest.pyro.system.NativePaths;
import dev.pyrotest.support.IoErrors;
import dev.pyrotest.support.Spelling;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Parses a project file strictly, so that a slip never silently changes what runs. */
final class ProjectFileReader {
  private static final int MAX_BYTES = 1 << 20;
  private static final List<String> KEYS = List.of("tests", "import_roots", "defines", "options");

  private final Path file;
  private final String name;
  private final JsonParser json;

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
    List<String> tests = List.of();
    List<String> importRoots = List.of();
    Map<String, String> defines = new LinkedHashMap<>();
    Map<String, List<String>> options = new LinkedHashMap<>();
    json.nextToken();
    expectObject("a project file", "{\"tests\": [\"tests\"]}");
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String key = json.currentName();
      if (!KEYS.contains(key)) {
        throw unknownKey(key);
      }
      json.nextToken();
      switch (key) {
        case "tests" -> tests = paths(key);
        case "import_roots" -> importRoots = paths(key);
        case "defines" -> {
          expectObject("\"defines\"", "{\"is_ci\": true}");
          while (json.nextToken() == JsonToken.FIELD_NAME) {
            String constant = json.currentName();
            json.nextToken();
            defines.put(constant, scalar(constant));
          }
        }
        default -> {
          expectObject("\"options\"", "{\"timeout\": 60, \"fail-fast\": true}");
          while (json.nextToken() == JsonToken.FIELD_NAME) {
            String option = json.currentName();
            json.nextToken();
            options.put(option.replaceFirst("^--", "").replace('_', '-'), scalars(option));
          }
        }
      }
    }
    if (json.nextToken() != null) {
      throw error("there is more text after the closing brace");
    }
    return new ProjectFile(file, tests, importRoots, defines, options);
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

  private List<String> paths(String key) throws IOException, UsageException {
    List<String> paths = new ArrayList<>();
    boolean list = json.currentToken() == JsonToken.START_ARRAY;
    while (list ? json.nextToken() != JsonToken.END_ARRAY : paths.isEmpty()) {
      if (json.currentToken() != JsonToken.VALUE_STRING || json.getText().isEmpty()) {
        throw error("\"" + key + "\" must be a path or a list of paths");
      }
      try {
        paths.add(
            NativePaths.text(
                NativePaths.resolve(file.resolveSibling(""), json.getText()).normalize()));
      } catch (InvalidPathException e) {
        throw error("\"" + key + "\" holds an invalid path: " + e.getReason());
      }
    }
    return paths;
  }

  private List<String> scalars(String key) throws IOException, UsageException {
    if (json.currentToken() != JsonToken.START_ARRAY) {
      return List.of(scalar(key));
    }
    List<String> values = new ArrayList<>();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      values.add(scalar(key));
    }
    return values;
  }

  private String scalar(String key) throws IOException, UsageException {
    JsonToken token = json.currentToken();
    if (token == null || !token.isScalarValue() || token == JsonToken.VALUE_NULL) {
      throw error("\"" + key + "\" must be a string, a number, true or false");
    }
    return json.getText();
  }

  private UsageException error(String problem) {
    int line = Math.max(1, json.currentTokenLocation().getLineNr());
    return new UsageException(name + ":" + line + ": " + problem);
  }
}
