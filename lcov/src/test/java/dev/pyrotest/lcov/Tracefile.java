package dev.pyrotest.lcov;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** What reading some bytes gave. */
record Tracefile(Coverage coverage, List<String> warnings) {
  /** Reads records that are separated by semicolons, so that a case fits on one line. */
  static Tracefile of(String records) throws IOException {
    return of((records.replace(';', '\n') + "\n").getBytes(UTF_8));
  }

  static Tracefile of(byte[] bytes) throws IOException {
    Tracefile read = new Tracefile(new Coverage(), new ArrayList<>());
    Lcov.read(new ByteArrayInputStream(bytes), "t.lcov", read.coverage, read.warnings::add);
    return read;
  }

  static String written(Coverage coverage) {
    StringBuilder text = new StringBuilder();
    try {
      Lcov.write(coverage, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** Returns all that the coverage holds, in a form that can be compared. */
  static List<Object> contents(Coverage coverage) {
    List<Object> all = new ArrayList<>();
    for (FileCoverage file : coverage.files()) {
      all.add(List.of(file.path(), file.lines(), file.functions(), file.branches()));
    }
    return all;
  }

  FileCoverage file() {
    return coverage.files().get(0);
  }
}
