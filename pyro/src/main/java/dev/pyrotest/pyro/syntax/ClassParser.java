package dev.pyrotest.pyro.syntax;

import dev.pyrotest.pyro.syntax.Token.Kind;
import java.util.ArrayList;
import java.util.List;

/** Parses classes and enums. */
final class ClassParser {
  private final Grammar grammar;
  private final Tokens tokens;
  private final Resolver resolver;

  ClassParser(Grammar grammar) {
    this.grammar = grammar;
    this.tokens = grammar.tokens;
    this.resolver = grammar.resolver;
  }

  Stmt classDefinition(int start, boolean pub) {
    tokens.advance();
    Variable variable =
        resolver.declare(tokens.expect(Kind.IDENTIFIER, "expected class name").text(), false);
    resolver.initialize(1);
    Expr.Name superclass = null;
    Variable superVariable = null;
    resolver.openScope();
    if (tokens.take(Kind.EXTENDS) || tokens.take(Kind.LESS)) {
      Token name = tokens.expect(Kind.IDENTIFIER, "expected superclass name");
      superclass = new Expr.Name(name.span(), resolver.read(name.text()));
      superVariable = resolver.bind("super");
    }
    Resolver.ClassContext outer = resolver.classContext;
    resolver.classContext =
        superclass == null ? Resolver.ClassContext.BASE_CLASS : Resolver.ClassContext.SUBCLASS;
    List<Stmt.ClassMember> members = body();
    resolver.classContext = outer;
    resolver.closeScope();
    return new Stmt.ClassDef(
        tokens.spanFrom(start), pub, variable, superclass, superVariable, members);
  }

  private List<Stmt.ClassMember> body() {
    tokens.expect(Kind.OPEN_BRACE, "expected '{' before class body");
    List<Stmt.ClassMember> members = new ArrayList<>();
    while (!tokens.take(Kind.CLOSE_BRACE)) {
      Token first = tokens.next();
      List<Attribute> attributes = tokens.claimAttributes();
      boolean modified = tokens.take(Kind.PUB) || tokens.take(Kind.PRI) || tokens.take(Kind.STATIC);
      if (tokens.at(Kind.DEF)) {
        Function method = grammar.functions.method(first.kind() == Kind.STATIC, attributes);
        members.add(new Stmt.MethodDef(first.kind() == Kind.PUB, method));
      } else if (tokens.take(Kind.VAR)) {
        tokens.strayAttributes().addAll(attributes);
        addFields(first.kind(), members);
      } else {
        throw tokens.errorAtNext(
            modified
                ? "expected field or method declaration after '"
                    + tokens.source().text(first.span())
                    + "'"
                : "unexpected token, expected '}' after class body");
      }
    }
    return List.copyOf(members);
  }

  private void addFields(Kind modifier, List<Stmt.ClassMember> members) {
    do {
      Token name = tokens.expect(Kind.IDENTIFIER, "expected field name");
      grammar.types.skipAfter(Kind.COLON);
      boolean assigned = tokens.take(Kind.ASSIGN);
      if (modifier == Kind.STATIC) {
        Expr value = assigned ? grammar.expressions.expression() : null;
        members.add(new Stmt.StaticFieldDef(tokens.spanFrom(name.start()), name.text(), value));
      } else {
        Thunk value = assigned ? grammar.expressions.thunk() : null;
        members.add(
            new Stmt.FieldDef(
                tokens.spanFrom(name.start()), modifier == Kind.PUB, name.text(), value));
      }
    } while (tokens.take(Kind.COMMA));
    tokens.expect(Kind.SEMICOLON, "expected ';' after field declaration");
  }

  Stmt enumDefinition(int start, boolean pub) {
    tokens.advance();
    Variable variable =
        resolver.declare(tokens.expect(Kind.IDENTIFIER, "expected enum name").text(), false);
    tokens.expect(Kind.OPEN_BRACE, "expected '{' before enum body");
    List<Stmt.EnumEntry> entries = new ArrayList<>();
    while (!tokens.take(Kind.CLOSE_BRACE)) {
      String name = tokens.expect(Kind.IDENTIFIER, "expected enum value name").text();
      entries.add(
          new Stmt.EnumEntry(name, tokens.take(Kind.ASSIGN) ? grammar.expressions.value() : null));
      if (!tokens.at(Kind.CLOSE_BRACE)) {
        tokens.expect(Kind.COMMA, "expected ',' after enum value");
      }
    }
    if (entries.isEmpty()) {
      throw tokens.errorAtPrevious("invalid enum declaration: zero values");
    }
    resolver.initialize(1);
    return new Stmt.EnumDef(tokens.spanFrom(start), pub, variable, List.copyOf(entries));
  }
}
