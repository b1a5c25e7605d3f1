package dev.pyrotest.pyro.syntax;

import dev.pyrotest.pyro.syntax.Token.Kind;
import java.util.ArrayList;
import java.util.List;

/** Parses functions, methods, lambdas and test blocks. */
final class FunctionParser {
  private static final int MAX_PARAMETERS = 255;

  private final Grammar grammar;
  private final Tokens tokens;
  private final Resolver resolver;

  FunctionParser(Grammar grammar) {
    this.grammar = grammar;
    this.tokens = grammar.tokens;
    this.resolver = grammar.resolver;
  }

  Stmt definition(int start, boolean pub, List<Attribute> attributes) {
    int keyword = tokens.advance().start();
    String name = tokens.expect(Kind.IDENTIFIER, "expected a function name").text();
    Variable variable = resolver.declare(name, false);
    resolver.initialize(1);

    Function function = function(keyword, Function.Kind.FUNCTION, name, attach(attributes));
    return new Stmt.Def(tokens.spanFrom(start), pub, variable, function);
  }

  Function method(boolean isStatic, List<Attribute> attributes) {
    int keyword = tokens.advance().start();
    Token name = tokens.expect(Kind.IDENTIFIER, "expected a method name");
    Function.Kind kind =
        isStatic
            ? Function.Kind.STATIC_METHOD
            : name.is("$init") ? Function.Kind.INITIALIZER : Function.Kind.METHOD;
    return function(keyword, kind, name.text(), attach(attributes));
  }

  Expr lambda() {
    int keyword = tokens.advance().start();
    Function function = function(keyword, Function.Kind.LAMBDA, "function-expression", List.of());
    return new Expr.Lambda(function.span(), function);
  }

  /** Whether a test block comes next. In plain Pyro no string can follow a name. */
  boolean atTestBlock() {
    if (!tokens.next().is("test")) {
      return false;
    }
    Lexer ahead = tokens.lookAhead();
    return switch (ahead.next().kind()) {
      case STRING, RAW_STRING, RUNE -> ahead.next().kind() == Kind.OPEN_BRACE;
      case STRING_PIECE -> resolver.atTopLevel();
      default -> false;
    };
  }

  Stmt testBlock() {
    if (!resolver.atTopLevel()) {
      throw tokens.errorAtNext(
          "invalid use of 'test', only valid at global scope; t:run() starts a subtest");
    }
    List<Attribute> attributes = attach(tokens.claimAttributes());
    int start = tokens.advance().start();
    if (tokens.at(Kind.STRING_PIECE)) {
      throw tokens.errorAtNext(
          "a test's name cannot contain '${'; write '\\${' or use single quotes");
    }
    byte[] title = grammar.literals.text(tokens.advance());
    String name = tokens.source().readable(Utf8.decode(title, 0, title.length));
    resolver.openFrame(Function.Kind.TEST);
    List<Function.Parameter> parameters = List.of(new Function.Parameter(resolver.bind("t"), null));
    // The body has a scope of its own, so that it may declare a t that its author did write.
    Stmt.Block body = grammar.statements.scopedBlock("expected '{' before test body");
    Span span = tokens.spanFrom(start);
    return new Stmt.Test(
        span,
        name,
        new Function(
            span,
            Function.Kind.TEST,
            name,
            null,
            parameters,
            false,
            body,
            resolver.closeFrame(),
            attributes));
  }

  private List<Attribute> attach(List<Attribute> claimed) {
    List<Attribute> attached = new ArrayList<>();
    for (Attribute attribute : claimed) {
      (attribute.form() == Attribute.Form.DETACHED ? tokens.strayAttributes() : attached)
          .add(attribute);
    }
    return List.copyOf(attached);
  }

  private Function function(
      int start, Function.Kind kind, String name, List<Attribute> attributes) {
    Variable self = resolver.openFrame(kind);
    tokens.expect(Kind.OPEN_PAREN, "expected '(' before function parameters");
    List<Function.Parameter> parameters = new ArrayList<>();
    boolean variadic = false;
    boolean afterDefault = false;
    for (boolean more = true;
        more && !tokens.at(Kind.CLOSE_PAREN);
        more = tokens.take(Kind.COMMA)) {
      if (parameters.size() == MAX_PARAMETERS) {
        throw tokens.errorAtNext("too many parameters (max: " + MAX_PARAMETERS + ")");
      }
      if (variadic) {
        throw tokens.errorAtNext("variadic parameter must be final parameter");
      }
      variadic = tokens.take(Kind.STAR);
      Function.Parameter parameter = parameter(variadic, afterDefault);
      afterDefault = parameter.defaultValue() != null;
      parameters.add(parameter);
    }
    tokens.expect(Kind.CLOSE_PAREN, "expected ')' after function parameters");
    grammar.types.skipAfter(Kind.ARROW);
    tokens.expect(Kind.OPEN_BRACE, "expected '{' before function body");
    Stmt.Block body = grammar.statements.restOfBlock();
    return new Function(
        tokens.spanFrom(start),
        kind,
        name,
        self,
        List.copyOf(parameters),
        variadic,
        body,
        resolver.closeFrame(),
        attributes);
  }

  private Function.Parameter parameter(boolean variadic, boolean needsDefault) {
    Variable variable =
        resolver.declare(tokens.expect(Kind.IDENTIFIER, "expected parameter name").text(), false);
    resolver.initialize(1);
    grammar.types.skipAfter(Kind.COLON);
    if (!tokens.take(Kind.ASSIGN)) {
      if (needsDefault) {
        throw tokens.errorAtNext("missing default value for parameter");
      }
      return new Function.Parameter(variable, null);
    }
    if (variadic) {
      throw tokens.errorAtPrevious("a variadic function cannot have default argument values");
    }
    Resolver.Frame function = resolver.suspendFrame();
    Thunk defaultValue = grammar.expressions.thunk();
    resolver.resume(function);
    return new Function.Parameter(variable, defaultValue);
  }
}
