package dev.pyrotest.pyro.syntax;

/** The parts of one parse. The grammar is recursive, so they reach each other through this. */
final class Grammar {
  final Tokens tokens;
  final Depth depth;
  final Resolver resolver;
  final Literals literals;
  final TypeParser types;
  final OperandParser operands;
  final ExpressionParser expressions;
  final FunctionParser functions;
  final ClassParser classes;
  final DeclarationParser declarations;
  final StatementParser statements;

  /**
   * Starts a parse that gives up with {@link Depth.NeedsMoreStack} past {@code affordableNesting}.
   */
  Grammar(Source source, Lexer lexer, int affordableNesting) {
    tokens = new Tokens(source, lexer);
    depth = new Depth(tokens, affordableNesting);
    resolver = new Resolver(tokens);
    literals = new Literals(tokens);
    types = new TypeParser(tokens, depth);
    operands = new OperandParser(this);
    expressions = new ExpressionParser(this);
    functions = new FunctionParser(this);
    classes = new ClassParser(this);
    declarations = new DeclarationParser(this);
    statements = new StatementParser(this);
  }
}
