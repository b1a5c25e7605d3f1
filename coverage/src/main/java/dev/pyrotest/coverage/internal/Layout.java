package dev.pyrotest.coverage.internal;

import dev.pyrotest.lcov.FileCoverage;
import dev.pyrotest.pyro.syntax.Attribute;
import dev.pyrotest.pyro.syntax.Parser;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.syntax.SyntaxError;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What each counter of one source file stands for. It holds no tree, so it is cheap to keep for a
 * whole run and can be sent to another process.
 *
 * @param warnings about the file's exclusion comments, each starting with a line number
 * @param syntaxError if the file does not compile, the line number and the cause
 */
public record Layout(
    List<Statement> statements,
    List<Function> functions,
    List<Branch> branches,
    List<String> warnings,
    @Nullable String syntaxError) {
  /** A statement that starts on {@code line}. */
  public record Statement(int counter, int line) {}

  /** A function, under a name that is unique in its file. */
  public record Function(int counter, String name, int startLine, int endLine) {}

  /** The {@code block}th decision of a line. Its two arms have adjacent counters. */
  public record Branch(int counter, int line, int block, BranchKind kind) {}

  /**
   * Reads and parses a file, without running it.
   *
   * @throws dev.pyrotest.pyro.syntax.SyntaxError if it is not valid Pyro
   */
  public static Layout of(Path file) throws IOException {
    return ProbeMap.of(Parser.parse(SourceFiles.read(file))).layout();
  }

  /**
   * The layout of a file that nothing loaded. One that does not compile has never run, so all its
   * text counts as missed, unless it is a test that expects the error.
   */
  public static Layout ofUnloaded(Source source, boolean mayBeTest) {
    try {
      return ProbeMap.of(Parser.parse(source)).layout();
    } catch (SyntaxError error) {
      List<Statement> lines = new ArrayList<>();
      for (Attribute attribute : Parser.leadingAttributes(source)) {
        if (mayBeTest && attribute.name().equals("expect")) {
          return new Layout(lines, List.of(), List.of(), List.of(), null);
        }
      }
      for (int line = 1, last = source.line(source.bytes().length); line <= last; line++) {
        String text = source.lineText(line).strip();
        if (!text.isEmpty() && !text.startsWith("#")) {
          lines.add(new Statement(lines.size(), line));
        }
      }
      String problem =
          source.line(error.offset())
              + ": all of the file counts as missed, as it has a syntax error: "
              + error.getMessage();
      return new Layout(lines, List.of(), List.of(), List.of(), problem);
    }
  }

  /** Room for all counters of the file, some of which a statement and a function or arm share. */
  public int size() {
    return statements.size() + functions.size() + 2 * branches.size();
  }

  /** Sum counters before this, not its results: a line's count is a maximum, which does not add. */
  public void addTo(FileCoverage file, long[] counters) {
    for (int i = 0; i < statements.size(); ) {
      int line = statements.get(i).line();
      long highest = 0;
      for (; i < statements.size() && statements.get(i).line() == line; i++) {
        highest = Math.max(highest, counters[statements.get(i).counter()]);
      }
      file.addLine(line, highest);
    }
    for (Function function : functions) {
      file.addFunction(
          function.name(), function.startLine(), function.endLine(), counters[function.counter()]);
    }
    for (Branch branch : branches) {
      boolean decided = counters[branch.counter()] > 0 || counters[branch.counter() + 1] > 0;
      for (int arm = 0; arm < 2; arm++) {
        long count = decided ? counters[branch.counter() + arm] : FileCoverage.Branch.NOT_EVALUATED;
        file.addBranch(branch.line(), branch.block(), arm, count);
      }
    }
  }
}
