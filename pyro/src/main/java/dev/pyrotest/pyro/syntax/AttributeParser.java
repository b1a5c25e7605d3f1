package dev.pyrotest.pyro.syntax;

import dev.pyrotest.pyro.syntax.AttributeMark.Reach;
import dev.pyrotest.pyro.syntax.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Decides which marks are attributes of what, and parses their arguments. */
final class AttributeParser {
  /** What a run of marks stands on. */
  enum Target {
    TEST,
    GLOBAL_FUNCTION,
    /** A method or a local function. */
    INNER_FUNCTION
  }

  private final Source source;

  AttributeParser(Source source) {
    this.source = source;
  }

  /** The attributes of {@code target}. The other marks are added to {@code unclaimed}. */
  List<Attribute> attach(List<AttributeMark> marks, Target target, List<AttributeMark> unclaimed) {
    List<Attribute> attributes = new ArrayList<>();
    for (AttributeMark mark : marks) {
      if (belongsTo(target, mark)) {
        attributes.add(parse(mark));
      } else {
        unclaimed.add(mark);
      }
    }
    return List.copyOf(attributes);
  }

  private static boolean belongsTo(Target target, AttributeMark mark) {
    boolean ofTheFile = mark.name().equals("expect") && mark.reach() == Reach.ANYWHERE;
    return !ofTheFile
        && switch (target) {
          case TEST -> mark.reach() != Reach.MISPLACED;
          case GLOBAL_FUNCTION -> mark.reach() == Reach.ANYWHERE;
          case INNER_FUNCTION ->
              mark.reach() == Reach.ANYWHERE && mark.name().equals("test_helper");
        };
  }

  /** Those of the marks that are attributes though they stand on nothing, in source order. */
  List<Attribute> strays(List<AttributeMark> marks) {
    Map<Integer, Attribute> byOffset = new TreeMap<>();
    for (AttributeMark mark : marks) {
      if (mark.reach() != Reach.ON_A_TEST) {
        byOffset.put(mark.span().start(), parse(mark));
      }
    }
    return List.copyOf(byOffset.values());
  }

  private Attribute parse(AttributeMark mark) {
    if (mark.problem() != null) {
      return malformed(mark, mark.problem());
    }
    try {
      return new Attribute(mark.span(), mark.name(), arguments(mark.arguments()), null);
    } catch (SyntaxError e) {
      return malformed(mark, String.valueOf(e.getMessage()));
    } catch (Depth.NeedsMoreStack e) {
      return malformed(
          mark,
          "the arguments are nested too deeply (max: " + Parser.ORDINARY_NESTING + " levels)");
    }
  }

  private static Attribute malformed(AttributeMark mark, String problem) {
    return new Attribute(mark.span(), mark.name(), List.of(), problem);
  }

  private List<Expr> arguments(Span text) {
    if (text.start() == text.end()) {
      return List.of();
    }
    Grammar grammar =
        new Grammar(
            source, Lexer.ofRange(source, text.start(), text.end()), Parser.ORDINARY_NESTING);
    grammar.tokens.expect(Kind.OPEN_PAREN, "expected '(' or ']' after the attribute's name");
    Expr.Arguments arguments = grammar.expressions.arguments();
    if (arguments.spread()) {
      throw grammar.tokens.errorAtPrevious("an attribute's arguments cannot be unpacked");
    }
    grammar.tokens.expect(Kind.END, "expected ']' after the attribute's arguments");
    return arguments.values();
  }
}
