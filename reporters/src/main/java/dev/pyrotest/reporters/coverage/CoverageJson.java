package dev.pyrotest.reporters.coverage;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.lcov.FileCoverage;
import dev.pyrotest.lcov.FileCoverage.Line;
import dev.pyrotest.lcov.Tally;
import dev.pyrotest.lcov.tools.FileAnalysis;
import dev.pyrotest.lcov.tools.FileAnalysis.FunctionTally;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Coverage as JSON. Fields are only ever added; docs/pyrocov.md lists them. */
public final class CoverageJson {
  private static final int SCHEMA_VERSION = 1;

  private CoverageJson() {}

  /** Writes the report, and closes {@code out}. */
  public static void write(Coverage coverage, Writer out) throws IOException {
    List<FileCoverage> files = coverage.files();
    try (JsonGenerator json = new JsonFactory().createGenerator(out).useDefaultPrettyPrinter()) {
      json.writeStartObject();
      json.writeNumberField("schema_version", SCHEMA_VERSION);
      json.writeObjectFieldStart("totals");
      json.writeNumberField("files", files.size());
      tally(json, "lines", coverage.lineTally());
      tally(json, "functions", coverage.functionTally());
      tally(json, "branches", coverage.branchTally());
      json.writeEndObject();
      json.writeArrayFieldStart("files");
      for (FileCoverage file : files) {
        file(json, file);
      }
      json.writeEndArray();
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  private static void file(JsonGenerator json, FileCoverage file) throws IOException {
    json.writeStartObject();
    json.writeStringField("file", file.path());
    tally(json, "lines", file.lineTally());
    tally(json, "functions", file.functionTally());
    tally(json, "branches", file.branchTally());
    json.writeArrayFieldStart("missed_lines");
    for (Line line : file.lines()) {
      if (line.count() == 0) {
        json.writeNumber(line.number());
      }
    }
    json.writeEndArray();
    json.writeArrayFieldStart("functions");
    for (FunctionTally row : FileAnalysis.functions(file)) {
      json.writeStartObject();
      json.writeStringField("name", row.function().name());
      json.writeNumberField("line", row.function().startLine());
      json.writeNumberField("calls", row.function().count());
      tally(json, "lines", row.lines());
      tally(json, "branches", row.branches());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static void tally(JsonGenerator json, String what, Tally tally) throws IOException {
    json.writeNumberField(what + "_found", tally.found());
    json.writeNumberField(what + "_hit", tally.hit());
  }
}
