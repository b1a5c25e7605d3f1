package dev.pyrotest.pyro.syntax;

import dev.pyrotest.pyro.syntax.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses blocks, control flow and simple statements. */
final class StatementParser {
  private static final int MAX_VALUES = 255;
  private static final int MAX_LOOP_VARIABLES = 12;
  private static final int MAX_WITH_VARIABLES = 16;

  private final Grammar grammar;
  private final Tokens tokens;
  private final Resolver resolver;

  StatementParser(Grammar grammar) {
    this.grammar = grammar;
    this.tokens = grammar.tokens;
    this.resolver = grammar.resolver;
  }

  /** The statements up to {@code closer} or the end of the input, without the empty ones. */
  List<Stmt> statementsUpTo(Kind closer) {
    List<Stmt> statements = new ArrayList<>();
    while (!tokens.at(closer) && !tokens.at(Kind.END)) {
      if (!tokens.take(Kind.SEMICOLON)) {
        grammar.depth.enter();
        statements.add(statement());
        grammar.depth.leave();
      }
    }
    return List.copyOf(statements);
  }

  /** The block whose opening brace was the last token, in the scope that is open. */
  Stmt.Block restOfBlock() {
    int start = tokens.previous().start();
    List<Stmt> statements = statementsUpTo(Kind.CLOSE_BRACE);
    tokens.expect(Kind.CLOSE_BRACE, "expected '}' after block");
    return new Stmt.Block(tokens.spanFrom(start), statements);
  }

  Stmt.Block scopedBlock(String missingBrace) {
    tokens.expect(Kind.OPEN_BRACE, missingBrace);
    resolver.openScope();
    Stmt.Block block = restOfBlock();
    resolver.closeScope();
    return block;
  }

  private Stmt statement() {
    return switch (tokens.next().kind()) {
      case PUB, PRI, VAR, LET, DEF, CLASS, ENUM -> grammar.declarations.declaration();
      case IMPORT -> grammar.declarations.importStatement();
      case TYPEDEF -> grammar.declarations.typedef();
      case OPEN_BRACE -> scopedBlock("expected '{'");
      case ECHO -> echo();
      case ASSERT -> assertion();
      case IF -> ifChain();
      case WHILE -> whileLoop();
      case LOOP -> loop();
      case FOR -> forLoop();
      case WITH -> with();
      case RETURN -> returnStatement();
      case BREAK -> new Stmt.Break(loopJump("'break'"));
      case CONTINUE -> new Stmt.Continue(loopJump("'continue'"));
      default -> {
        if (grammar.functions.atTestBlock()) {
          yield grammar.functions.testBlock();
        }
        yield grammar.declarations.atComptime()
            ? grammar.declarations.declaration()
            : expressionStatement();
      }
    };
  }

  private Stmt expressionStatement() {
    Expr value = grammar.expressions.expression();
    tokens.expect(Kind.SEMICOLON, "expected ';' after expression");
    return new Stmt.Expression(tokens.spanFrom(value.span().start()), value);
  }

  private Stmt echo() {
    int start = tokens.advance().start();
    List<Expr> values = new ArrayList<>();
    for (boolean more = !tokens.at(Kind.SEMICOLON); more; more = tokens.take(Kind.COMMA)) {
      if (values.size() == MAX_VALUES) {
        throw tooManyValues("'echo'");
      }
      values.add(grammar.expressions.expression());
    }
    tokens.expect(Kind.SEMICOLON, "expected ';' after echo statement");
    return new Stmt.Echo(tokens.spanFrom(start), List.copyOf(values));
  }

  private Stmt returnStatement() {
    int start = tokens.advance().start();
    Function.Kind function = resolver.frame().kind;
    if (function == null) {
      throw tokens.errorAtPrevious("can't return from module-level code");
    }
    if (function == Function.Kind.INITIALIZER && !tokens.at(Kind.SEMICOLON)) {
      throw tokens.errorAtPrevious("can't return a value from an initializer");
    }
    List<Expr> values = new ArrayList<>();
    for (boolean more = !tokens.at(Kind.SEMICOLON); more; more = tokens.take(Kind.COMMA)) {
      values.add(grammar.expressions.expression());
    }
    if (values.size() > MAX_VALUES) {
      throw tooManyValues("'return'");
    }
    tokens.expect(Kind.SEMICOLON, "expected ';' after return statement");
    return new Stmt.Return(tokens.spanFrom(start), List.copyOf(values));
  }

  private SyntaxError tooManyValues(String keyword) {
    return tokens.errorAtPrevious(
        "too many arguments for " + keyword + " (max: " + MAX_VALUES + ")");
  }

  private Stmt assertion() {
    int start = tokens.advance().start();
    Expr condition = grammar.expressions.condition("'assert' statement");
    Expr message = tokens.take(Kind.COMMA) ? grammar.expressions.value() : null;
    tokens.expect(Kind.SEMICOLON, "expected ';' after assert statement");
    return new Stmt.Assert(tokens.spanFrom(start), condition, message);
  }

  private record Clause(int start, Stmt.@Nullable Var setup, Expr condition, Stmt.Block then) {}

  /** Reads an {@code else if} chain in a loop, so that its length costs no stack. */
  private Stmt ifChain() {
    List<Clause> clauses = new ArrayList<>();
    boolean hasElse;
    do {
      clauses.add(clause());
      hasElse = tokens.take(Kind.ELSE);
    } while (hasElse && tokens.at(Kind.IF));
    Stmt.Block last = hasElse ? scopedBlock("expected '{' after 'else'") : null;
    Stmt chain = closeClause(clauses.get(clauses.size() - 1), last);
    for (int i = clauses.size() - 2; i >= 0; i--) {
      chain = closeClause(clauses.get(i), chain);
    }
    return chain;
  }

  /** Leaves the scope of the clause's variables open, as the clauses after it can see them. */
  private Clause clause() {
    int start = tokens.advance().start();
    resolver.openScope();
    Stmt.Var setup = grammar.declarations.atVariables() ? setupVariables() : null;
    Expr condition = grammar.expressions.condition("'if' condition");
    return new Clause(
        start, setup, condition, scopedBlock("expected '{' after condition in 'if' statement"));
  }

  private Stmt closeClause(Clause clause, @Nullable Stmt otherwise) {
    resolver.closeScope();
    grammar.depth.link();
    return new Stmt.If(
        tokens.spanFrom(clause.start()),
        clause.setup(),
        clause.condition(),
        clause.then(),
        otherwise);
  }

  private Stmt.Var setupVariables() {
    return grammar.declarations.variables(tokens.next().start(), false);
  }

  private Stmt whileLoop() {
    int start = tokens.advance().start();
    Expr condition = grammar.expressions.condition("'while' condition");
    Stmt.Block body = loopBody();
    return new Stmt.Loop(tokens.spanFrom(start), null, condition, null, body);
  }

  private Stmt loop() {
    int start = tokens.advance().start();
    resolver.openScope();
    Stmt setup = null;
    Expr condition = null;
    Expr step = null;
    if (!tokens.at(Kind.OPEN_BRACE)) {
      if (!tokens.take(Kind.SEMICOLON)) {
        setup = grammar.declarations.atVariables() ? setupVariables() : expressionStatement();
      }
      if (!tokens.take(Kind.SEMICOLON)) {
        condition = grammar.expressions.condition("'loop' condition");
        tokens.expect(Kind.SEMICOLON, "expected ';' after loop condition");
      }
      step = tokens.at(Kind.OPEN_BRACE) ? null : grammar.expressions.expression();
    }
    Stmt.Block body = loopBody();
    resolver.closeScope();
    return new Stmt.Loop(tokens.spanFrom(start), setup, condition, step, body);
  }

  private Stmt.Block loopBody() {
    resolver.frame().openLoops++;
    Stmt.Block body = scopedBlock("expected '{' before loop body");
    resolver.frame().openLoops--;
    return body;
  }

  private Stmt forLoop() {
    int start = tokens.advance().start();
    boolean unpacks = tokens.take(Kind.OPEN_PAREN);
    String missing = "expected loop variable name";
    List<String> names =
        unpacks
            ? grammar.declarations.unpackedNames(MAX_LOOP_VARIABLES, missing)
            : List.of(tokens.expect(Kind.IDENTIFIER, missing).text());
    tokens.expect(Kind.IN, "expected keyword 'in'");
    Expr iterable = grammar.expressions.expression();
    tokens.expect(Kind.OPEN_BRACE, "expected '{' before the loop body");
    resolver.openScope();
    resolver.reserveSlot();
    Stmt.Pattern pattern = bind(names, unpacks);
    resolver.frame().openLoops++;
    Stmt.Block body = restOfBlock();
    resolver.frame().openLoops--;
    resolver.closeScope();
    return new Stmt.For(tokens.spanFrom(start), pattern, iterable, body);
  }

  private Stmt with() {
    int start = tokens.advance().start();
    boolean unpacks = tokens.take(Kind.OPEN_PAREN);
    List<String> names =
        unpacks
            ? grammar.declarations.unpackedNames(MAX_WITH_VARIABLES, "expected a variable name")
            : List.of(
                tokens.expect(Kind.IDENTIFIER, "expected a variable name after 'with'").text());
    tokens.expect(Kind.ASSIGN, "expected '=' in 'with' statement");
    Expr resource = grammar.expressions.expression();
    tokens.expect(Kind.OPEN_BRACE, "expected '{' before 'with' statement body");
    resolver.openScope();
    Stmt.Pattern pattern = bind(names, unpacks);
    Stmt.Block body = restOfBlock();
    resolver.closeScope();
    return new Stmt.With(tokens.spanFrom(start), pattern, resource, body);
  }

  private Stmt.Pattern bind(List<String> names, boolean unpacks) {
    List<Variable> variables = new ArrayList<>();
    for (String name : names) {
      variables.add(resolver.bind(name));
    }
    return new Stmt.Pattern(List.copyOf(variables), unpacks);
  }

  private Span loopJump(String keyword) {
    int start = tokens.advance().start();
    if (resolver.frame().openLoops == 0) {
      throw tokens.errorAtPrevious("invalid use of " + keyword + " outside a loop");
    }
    if (!tokens.take(Kind.SEMICOLON)) {
      throw tokens.errorAtNext("expected ';' after " + keyword);
    }
    return tokens.spanFrom(start);
  }
}
