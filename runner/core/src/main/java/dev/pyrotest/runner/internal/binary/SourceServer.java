package dev.pyrotest.runner.internal.binary;

import dev.pyrotest.coverage.Counters;
import dev.pyrotest.coverage.CoverageModule;
import dev.pyrotest.coverage.CoverageReports;
import dev.pyrotest.pyro.ProgramCache;
import dev.pyrotest.pyro.runtime.AccessListener;
import dev.pyrotest.pyro.runtime.ProgramProbes;
import dev.pyrotest.pyro.syntax.Parser;
import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.syntax.SyntaxError;
import dev.pyrotest.pyro.syntax.Utf8;
import dev.pyrotest.pyro.system.NativePaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Gives one process the lowered text of the files that it loads, and takes in their counts. */
final class SourceServer {

  private final ProgramCache programs;
  private final Map<String, Object> defines;
  private final @Nullable Counters recorder;
  private final @Nullable Sites sites;
  private final @Nullable Program main;
  private final Map<String, Program> loaded = new HashMap<>();

  /** Where each program's counters start among those of the process, and the way back. */
  private final IdentityHashMap<ProgramProbes, Integer> bases = new IdentityHashMap<>();

  private final TreeMap<Integer, ProgramProbes> probesByBase = new TreeMap<>();
  private final AccessListener inputs;
  private @Nullable SyntaxError lastSyntaxError;
  private int counters;

  /** For a script, {@code sites} and the test file {@code main} are null. */
  SourceServer(
      ProgramCache programs,
      Map<String, Object> defines,
      @Nullable Counters recorder,
      @Nullable Sites sites,
      @Nullable Program main,
      AccessListener inputs) {
    this.inputs = inputs;
    this.programs = programs;
    this.defines = defines;
    this.recorder = recorder;
    this.sites = sites;
    this.main = main;
  }

  /** Answers the message if it is about sources or coverage, and says whether it was. */
  boolean serve(PyroMessage message, PyroProcess process) throws IOException {
    switch (message.kind()) {
      case "file" ->
          process.answer(
              Arrays.asList(file(message.text(), message.directory(), message.flag()), counters));
      case "code" -> process.answer(code(message.text()));
      case "counts" -> addCounts(message.text());
      case "standard" -> {
        Source source = Source.ofCode(message.text(), Utf8.encode(message.text()));
        process.answer(Lowering.ofStandardModule(programs.parse(source)));
      }
      case "coverage" -> process.answer(coverage(message));
      default -> {
        return false;
      }
    }
    return true;
  }

  /** Takes what the process has counted since its last report: pairs of counter and count. */
  void addCounts(String joined) {
    String[] numbers = joined.split(",", -1);
    for (int i = 0; i + 1 < numbers.length; i += 2) {
      int counter = Integer.parseInt(numbers[i]);
      Map.Entry<Integer, ProgramProbes> file = probesByBase.floorEntry(counter);
      file.getValue().counters()[counter - file.getKey()] += Long.parseLong(numbers[i + 1]);
    }
  }

  /** The program that the process knows by this name, or null if it is none of the user's. */
  @Nullable Program program(String name) {
    return loaded.get(name);
  }

  /** The syntax error that a panic with this message comes from, if any. */
  @Nullable SyntaxError syntaxError(String message) {
    return lastSyntaxError != null && message.equals(lastSyntaxError.getMessage())
        ? lastSyntaxError
        : null;
  }

  /** Null if the file cannot be read. */
  private byte @Nullable [] file(String name, Path directory, boolean isMain) {
    Program program = main;
    if (!isMain || program == null) {
      Path path = NativePaths.resolve(directory, name);

      try {
        byte[] content = Files.readAllBytes(path);
        inputs.sourceRead(path, content);
        program = programs.parse(Source.ofFile(name, path, content));
      } catch (IOException e) {
        return null;
      } catch (SyntaxError error) {
        lastSyntaxError = error;
        return refused(error);
      }
    }
    loaded.put(name, program);
    return lower(program, isMain);
  }

  /** Raises the error from its line. Pyro itself would stumble over a test block before that. */
  private static byte[] refused(SyntaxError error) {
    String panic = "$panic(" + PyroText.of(error.getMessage()) + ");";
    return Utf8.encode("\n".repeat(error.source().line(error.offset()) - 1) + panic);
  }

  private byte[] code(String text) {
    Source source = Source.ofCode("<exec>", Utf8.encode(text));
    try {
      return lower(Parser.parse(source), false);
    } catch (SyntaxError error) {
      lastSyntaxError = error;
      return source.bytes();
    }
  }

  private byte[] lower(Program program, boolean isMain) {
    Lowering lowering = new Lowering(program, defines);
    if (sites != null) {
      lowering.forTests(sites, isMain);
    }
    ProgramProbes probes = recorder == null ? null : recorder.probesFor(program);
    if (probes != null) {
      Integer base = bases.get(probes);
      if (base == null) {
        base = counters;
        bases.put(probes, base);
        probesByBase.put(base, probes);
        counters += probes.counters().length;
      }
      lowering.count(probes, base);
    }
    return lowering.text();
  }

  /** The text that {@code pyrotest::coverage} asks for, or else the problem; and any warnings. */
  private List<@Nullable Object> coverage(PyroMessage request) {
    addCounts(request.text());
    String function = request.text();
    List<String> warnings = new ArrayList<>();
    try {
      if (function.equals("summary_from_lcov_file")) {
        Path directory = request.directory();
        String path = request.text();
        List<String> excludes = new ArrayList<>();
        while (request.hasMore()) {
          excludes.add(request.text());
        }
        return Arrays.asList(
            CoverageReports.summaryOfFile(directory, path, excludes, warnings::add),
            null,
            warnings);
      } else if (recorder == null) {
        return Arrays.asList(null, CoverageModule.NOT_MEASURING, warnings);
      }
      String text =
          function.equals("report")
              ? recorder.report(request.text())
              : CoverageReports.summary(recorder.coverage(), request.flag());
      return Arrays.asList(text, null, warnings);
    } catch (IOException e) {
      return Arrays.asList(null, e.getMessage(), warnings);
    }
  }
}
