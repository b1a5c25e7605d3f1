package dev.pyrotest.pyro.syntax;

import dev.pyrotest.pyro.syntax.Token.Kind;
import java.util.ArrayList;
import java.util.List;

/** Parses the statements that introduce names. */
final class DeclarationParser {
  private static final int MAX_UNPACKED = 16;
  private static final int MAX_IMPORT_PATH = 255;
  private static final int MAX_IMPORTED_MEMBERS = 64;
  private static final int MAX_ALIASES = 16;

  private final Grammar grammar;
  private final Tokens tokens;
  private final Resolver resolver;

  DeclarationParser(Grammar grammar) {
    this.grammar = grammar;
    this.tokens = grammar.tokens;
    this.resolver = grammar.resolver;
  }

  /** Whether {@code comptime const} comes next. In plain Pyro no name can follow a name. */
  boolean atComptime() {
    return tokens.next().is("comptime") && tokens.lookAhead().next().is("const");
  }

  /** A declaration of a kind that {@code pub} or {@code pri} may stand before. */
  Stmt declaration() {
    Token first = tokens.next();
    List<Attribute> attributes = tokens.claimAttributes();
    boolean pub = first.kind() == Kind.PUB;
    String modifier = pub ? "'pub'" : "'pri'";
    if ((tokens.take(Kind.PUB) || tokens.take(Kind.PRI)) && !resolver.atTopLevel()) {
      throw tokens.errorAtPrevious("invalid use of " + modifier + ", only valid at global scope");
    }
    if (tokens.at(Kind.DEF)) {
      return grammar.functions.definition(first.start(), pub, attributes);
    }
    tokens.strayAttributes().addAll(attributes);
    if (tokens.at(Kind.CLASS)) {
      return grammar.classes.classDefinition(first.start(), pub);
    } else if (tokens.at(Kind.ENUM)) {
      return grammar.classes.enumDefinition(first.start(), pub);
    } else if (atVariables() || atComptime()) {
      return variables(first.start(), pub);
    }
    throw tokens.errorAtNext("unexpected token after " + modifier);
  }

  boolean atVariables() {
    return tokens.at(Kind.VAR) || tokens.at(Kind.LET);
  }

  Stmt.Var variables(int start, boolean pub) {
    Token keyword = tokens.advance();
    boolean comptime = keyword.is("comptime");
    if (comptime) {
      if (!resolver.atTopLevel()) {
        throw tokens.errorAtPrevious("invalid use of 'comptime const', only valid at global scope");
      }
      tokens.advance();
    }
    boolean constant = keyword.kind() != Kind.VAR;
    List<Stmt.Declarator> declarators = new ArrayList<>();
    do {
      Stmt.Declarator declarator =
          !comptime && tokens.at(Kind.OPEN_PAREN) ? unpacking(constant) : single(constant);
      if (comptime && declarator.value() == null) {
        throw tokens.errorAtNext("expected '=' and a value after the name of a 'comptime const'");
      }
      resolver.initialize(declarator.pattern().variables().size());
      declarators.add(declarator);
    } while (tokens.take(Kind.COMMA));
    tokens.expect(Kind.SEMICOLON, "expected ';' after variable declaration");
    return new Stmt.Var(tokens.spanFrom(start), pub, comptime, List.copyOf(declarators));
  }

  private Stmt.Declarator single(boolean constant) {
    int start = tokens.next().start();
    Stmt.Pattern pattern = new Stmt.Pattern(List.of(typedName(constant)), false);
    Expr value = tokens.take(Kind.ASSIGN) ? grammar.expressions.expression() : null;
    return new Stmt.Declarator(tokens.spanFrom(start), pattern, value);
  }

  private Stmt.Declarator unpacking(boolean constant) {
    int start = tokens.advance().start();
    List<Variable> variables = new ArrayList<>();
    do {
      checkRoomToUnpack(variables.size(), MAX_UNPACKED);
      variables.add(typedName(constant));
    } while (tokens.take(Kind.COMMA));
    tokens.expect(Kind.CLOSE_PAREN, "expected ')' after variable names");
    tokens.expect(Kind.ASSIGN, "expected '=' after variable list");
    Expr value = grammar.expressions.expression();
    return new Stmt.Declarator(
        tokens.spanFrom(start), new Stmt.Pattern(List.copyOf(variables), true), value);
  }

  private Variable typedName(boolean constant) {
    Variable variable =
        resolver.declare(tokens.expect(Kind.IDENTIFIER, "expected variable name").text(), constant);
    grammar.types.skipAfter(Kind.COLON);
    return variable;
  }

  /** The names that follow the opening parenthesis in a {@code for} or {@code with}. */
  List<String> unpackedNames(int max, String missing) {
    List<String> names = new ArrayList<>();
    do {
      checkRoomToUnpack(names.size(), max);
      names.add(tokens.expect(Kind.IDENTIFIER, missing).text());
    } while (tokens.take(Kind.COMMA));
    tokens.expect(Kind.CLOSE_PAREN, "expected ')' after variable names");
    return names;
  }

  private void checkRoomToUnpack(int count, int max) {
    if (count == max) {
      throw tokens.errorAtPrevious("too many variable names to unpack (max: " + max + ")");
    }
  }

  Stmt typedef() {
    int start = tokens.advance().start();
    tokens.expect(Kind.IDENTIFIER, "expected type name after 'typedef'");
    grammar.types.skipUnion();
    tokens.expect(Kind.SEMICOLON, "expected ';' after typedef statement");
    return new Stmt.Typedef(tokens.spanFrom(start));
  }

  Stmt importStatement() {
    int start = tokens.advance().start();
    List<String> path = new ArrayList<>();
    List<String> members = List.of();
    path.add(tokens.expect(Kind.IDENTIFIER, "expected a module name after 'import'").text());
    while (members.isEmpty() && tokens.take(Kind.MEMBER)) {
      if (tokens.take(Kind.OPEN_BRACE)) {
        members = importedNames("member", MAX_IMPORTED_MEMBERS);
        tokens.expect(Kind.CLOSE_BRACE, "expected '}' after member names in import statement");
      } else {
        path.add(tokens.expect(Kind.IDENTIFIER, "expected module name in import statement").text());
      }
    }
    if (path.size() > MAX_IMPORT_PATH) {
      throw tooMany("module", MAX_IMPORT_PATH);
    }
    List<Variable> variables = new ArrayList<>();
    for (String name : boundNames(path.get(path.size() - 1), members)) {
      variables.add(resolver.declare(name, false));
    }
    resolver.initialize(variables.size());
    tokens.expect(Kind.SEMICOLON, "expected ';' after import statement");
    return new Stmt.Import(
        tokens.spanFrom(start), List.copyOf(path), members, List.copyOf(variables));
  }

  private List<String> boundNames(String module, List<String> members) {
    List<String> imported = members.isEmpty() ? List.of(module) : members;
    List<String> names = tokens.take(Kind.AS) ? importedNames("alias", MAX_ALIASES) : imported;
    if (names.size() != imported.size()) {
      throw tokens.errorAtPrevious(
          members.isEmpty()
              ? "too many alias names in import statement"
              : "alias and member numbers do not match in import statement");
    }
    return names;
  }

  private List<String> importedNames(String kind, int max) {
    List<String> names = new ArrayList<>();
    do {
      if (!tokens.at(Kind.IDENTIFIER)) {
        throw tokens.errorAtNext("expected " + kind + " name in import statement");
      }
      names.add(tokens.advance().text());
      if (names.size() > max) {
        throw tooMany(kind, max);
      }
    } while (tokens.take(Kind.COMMA));
    return List.copyOf(names);
  }

  private SyntaxError tooMany(String kind, int max) {
    return tokens.errorAtPrevious(
        "too many " + kind + " names in import statement (max: " + max + ")");
  }
}
