package dev.pyrotest.mutation.internal.source;

import dev.pyrotest.pyro.runtime.ProgramProbes;
import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.pyro.syntax.Span;
import dev.pyrotest.pyro.syntax.Utf8;
import dev.pyrotest.runner.mutants.MutantResult;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * One source as it was when the run began. It is divided into regions: statements, bodies of
 * functions, and expressions that their statement may pass over. Regions are numbered through all
 * sources.
 */
public final class SourceUnderTest {
  private final Program program;
  private final String text;
  private final int firstRegion;
  private final Map<Span, Integer> regions = new HashMap<>();

  /** {@code content} is that of the file, of which the program may have other line ends. */
  SourceUnderTest(Program program, byte[] content, int firstRegion) {
    this.program = program;
    this.firstRegion = firstRegion;
    String parsed = Utf8.decode(bytes(), 0, bytes().length);
    String saved = Utf8.decode(content, 0, content.length);
    text = saved.replace("\r\n", "\n").equals(parsed) ? saved : parsed;
  }

  public Program program() {
    return program;
  }

  public String name() {
    return program.source().name();
  }

  public Path path() {
    return Objects.requireNonNull(program.source().file());
  }

  /** The text that spans refer to. */
  public byte[] bytes() {
    return program.source().bytes();
  }

  /** The text for reports, which keeps the file's CRLFs. */
  public String text() {
    return text;
  }

  public MutantResult.Position position(int offset) {
    int lineStart = offset;
    while (lineStart > 0 && bytes()[lineStart - 1] != '\n') {
      lineStart--;
    }
    return new MutantResult.Position(
        program.source().line(offset), Utf8.decode(bytes(), lineStart, offset).length() + 1);
  }

  int addRegion(Span span) {
    int next = endRegion();
    return Objects.requireNonNullElse(regions.putIfAbsent(span, next), next);
  }

  /** The number of the region that has this span, or {@link ProgramProbes#NONE}. */
  public int region(Span span) {
    return regions.getOrDefault(span, ProgramProbes.NONE);
  }

  public int firstRegion() {
    return firstRegion;
  }

  public int endRegion() {
    return firstRegion + regions.size();
  }
}
