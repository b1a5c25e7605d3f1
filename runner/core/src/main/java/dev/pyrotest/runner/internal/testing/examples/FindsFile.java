package dev.pyrotest.runner.internal.testing.examples;

import dev.pyrotest.pyro.system.NativePaths;
import dev.pyrotest.support.IoErrors;
import dev.pyrotest.support.ReportFile;
import dev.pyrotest.support.TextDecoding;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The text file beside a test file that holds what fuzzing found in it. Users commit and merge it,
 * so each find is a paragraph, and one that is damaged spoils no other.
 */
public final class FindsFile {
  private static final String HEADER = "pyrotest fuzz finds, version 1";

  private final Path path;

  /** By their first lines. Their tests' names are still quoted. */
  private final Map<Integer, SavedFind> finds = new TreeMap<>();

  public FindsFile(Path testFile) {
    path = NativePaths.resolve(testFile.resolveSibling(""), nameOf(NativePaths.text(testFile)));
  }

  /** The name that goes with a test file's. */
  public static String nameOf(String testFile) {
    int extension = testFile.endsWith(".pyro") ? ".pyro".length() : 0;
    return testFile.substring(0, testFile.length() - extension) + ".fuzz";
  }

  public Path path() {
    return path;
  }

  /** Reads the file, if there is one, and returns why any part is passed over, by its line. */
  public Map<Integer, String> read() {
    finds.clear();
    try {
      return Files.exists(path) ? parse(lines()) : Map.of();
    } catch (IOException e) {
      return Map.of(0, "no find is replayed: " + IoErrors.cause(e));
    }
  }

  private List<String> lines() throws IOException {
    try (InputStream raw = Files.newInputStream(path)) {
      byte[] bytes = TextDecoding.open(raw).readAllBytes();
      String text = TextDecoding.decode(bytes, 0, bytes.length);
      List<String> lines =
          text.substring(text.startsWith("\uFEFF") ? 1 : 0).lines().map(String::strip).toList();
      if (!text.isBlank() && !lines.contains(HEADER)) {
        throw new IOException("it lacks the line '" + HEADER + "'");
      }
      return lines;
    }
  }

  private Map<Integer, String> parse(List<String> lines) {
    Map<Integer, String> problems = new TreeMap<>();
    Map<Integer, Map<String, String>> paragraphs = new TreeMap<>();
    Map<String, String> fields = null;
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      String[] field = line.split(":", 2);
      if (line.startsWith("test:")) {
        fields = new HashMap<>();
        paragraphs.put(i + 1, fields);
      }
      boolean isFiller = line.isEmpty() || line.startsWith("#") || line.equals(HEADER);
      if (!isFiller
          && (fields == null
              || field.length < 2
              || fields.putIfAbsent(field[0], field[1].strip()) != null)) {
        problems.put(i + 1, "the line is passed over, since it is no part of a find");
      }
    }
    paragraphs.forEach(
        (line, paragraph) -> {
          try {
            finds.put(line, findOf(paragraph));
          } catch (NumberFormatException e) {
            problems.put(
                line,
                "the find is passed over, since it needs whole numbers after 'property:' and 'choices:'");
          }
        });
    return problems;
  }

  private static SavedFind findOf(Map<String, String> fields) {
    return new SavedFind(
        fields.getOrDefault("test", ""),
        Long.parseLong(fields.getOrDefault("property", "missing")),
        Arrays.stream(fields.getOrDefault("choices", "missing").split("\\s"))
            .filter(word -> !word.isEmpty())
            .map(word -> Long.toString(Long.parseLong(word)))
            .collect(Collectors.joining(" ")),
        Integer.parseUnsignedInt(fields.getOrDefault("seconds", "0")),
        "");
  }

  /** The finds of one property that were {@link #read}, by their first lines. */
  public Map<Integer, SavedFind> findsOf(String test, long property) {
    Map<Integer, SavedFind> found = new TreeMap<>();
    for (Map.Entry<Integer, SavedFind> find : finds.entrySet()) {
      if (find.getValue().property() == property && find.getValue().test().equals(quoted(test))) {
        found.put(find.getKey(), find.getValue());
      }
    }
    return found;
  }

  /** Adds a find at the end, unless it is there already. */
  public void add(SavedFind find) throws IOException {
    read();
    if (findsOf(find.test(), find.property()).values().stream()
        .anyMatch(known -> known.choices().equals(find.choices()))) {
      return;
    }
    String before = Files.exists(path) ? String.join("\n", lines()).strip() : "";
    StringBuilder text = new StringBuilder(before.isEmpty() ? HEADER : before);
    text.append("\n\ntest: ").append(quoted(find.test()));
    text.append("\nproperty: ").append(find.property()).append('\n');
    find.values().lines().forEach(line -> text.append("# ").append(line.strip()).append('\n'));
    if (find.seconds() > 0) {
      text.append("seconds: ").append(find.seconds()).append('\n');
    }
    text.append(("choices: " + find.choices()).strip()).append('\n');
    ReportFile.at(path).write(out -> out.write(text.toString()));
  }

  /** On one line, and safe from an editor that trims lines. */
  private static String quoted(String name) {
    StringBuilder text = new StringBuilder("\"");
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (c < ' ' || c == '\\' || c == '"' || Character.isSurrogate(c)) {
        text.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        text.append(c);
      }
    }
    return text.append('"').toString();
  }
}
