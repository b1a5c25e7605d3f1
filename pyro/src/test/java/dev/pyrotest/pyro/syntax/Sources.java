package dev.pyrotest.pyro.syntax;

import java.util.List;

/** Parses text for the tests of this package. */
final class Sources {
  private Sources() {}

  static Source source(String text) {
    return Source.ofCode("sample", Utf8.encode(text));
  }

  static Program parse(String text) {
    return Parser.parse(source(text));
  }

  /** {@code ok}, or the line and message of the syntax error. */
  static String verdict(Source source) {
    try {
      Parser.parse(source);
      return "ok";
    } catch (SyntaxError error) {
      return source.line(error.offset()) + ": " + error.getMessage();
    }
  }

  static String verdict(String text) {
    return verdict(source(text));
  }

  static <T> List<T> all(Program program, Class<T> kind) {
    return Nodes.all(program).stream().filter(kind::isInstance).map(kind::cast).toList();
  }
}
