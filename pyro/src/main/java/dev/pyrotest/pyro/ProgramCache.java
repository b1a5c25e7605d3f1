package dev.pyrotest.pyro;

import dev.pyrotest.pyro.syntax.Parser;
import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.pyro.syntax.Source;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Parsed programs, shared between interpreters and threads. A subclass may swap one for another.
 */
public class ProgramCache {
  private final Map<String, Program> programs = new ConcurrentHashMap<>();

  /** How many interpreters have used this cache. */
  final AtomicLong users = new AtomicLong();

  /** Parses {@code source}, unless the last one of that name and file had the same text. */
  public Program parse(Source source) {
    String key = source.name() + "\0" + source.file();
    Program program = programs.get(key);
    if (program == null || !Arrays.equals(program.source().bytes(), source.bytes())) {
      program = Parser.parse(source);
      programs.put(key, program);
    }
    return program;
  }
}
