package dev.pyrotest.coverage.internal;

import dev.pyrotest.pyro.runtime.ProgramProbes;
import dev.pyrotest.pyro.syntax.Expr;
import dev.pyrotest.pyro.syntax.Function;
import dev.pyrotest.pyro.syntax.Nodes;
import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.syntax.Stmt;
import dev.pyrotest.pyro.syntax.SyntaxNode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Decides which nodes of a program are counted, and numbers their counters in source order. The
 * same text always gets the same numbers. Immutable once built.
 */
public final class ProbeMap {
  private static final int NO_LINE = 0;

  /** A node to visit, the line that its branches go on, and the class that it is a member of. */
  private record Visit(SyntaxNode node, int line, String owner) {}

  private final IdentityHashMap<SyntaxNode, Integer> counters = new IdentityHashMap<>();
  private final IdentityHashMap<SyntaxNode, Integer> branchCounters = new IdentityHashMap<>();
  private final Layout layout;

  private ProbeMap(Program program) {
    layout = new Planner(program).plan();
  }

  public static ProbeMap of(Program program) {
    return new ProbeMap(program);
  }

  public Layout layout() {
    return layout;
  }

  /** The counter of a statement or a function, or {@link ProgramProbes#NONE}. */
  public int counter(SyntaxNode node) {
    return counters.getOrDefault(node, ProgramProbes.NONE);
  }

  /** The first of a decision's two counters, or {@link ProgramProbes#NONE}. */
  public int branch(SyntaxNode node) {
    return branchCounters.getOrDefault(node, ProgramProbes.NONE);
  }

  static boolean isLine(Stmt statement) {
    return !(statement instanceof Stmt.Block
        || statement instanceof Stmt.Def
        || statement instanceof Stmt.ClassDef
        || statement instanceof Stmt.EnumDef
        || statement instanceof Stmt.Import
        || statement instanceof Stmt.Test);
  }

  private static @Nullable BranchKind kindOf(SyntaxNode node) {
    if (node instanceof Stmt.If || node instanceof Expr.Conditional) {
      return BranchKind.CONDITION;
    } else if (node instanceof Stmt.For
        || (node instanceof Stmt.Loop loop && loop.condition() != null)) {
      return BranchKind.LOOP;
    } else if (node instanceof Expr.Logical logical) {
      return switch (logical.operator()) {
        case AND -> BranchKind.AND;
        case OR -> BranchKind.OR;
        case IF_NULL -> BranchKind.IF_NULL;
        case IF_ERR -> BranchKind.IF_ERR;
      };
    }
    return node instanceof Expr.Try ? BranchKind.TRY : null;
  }

  /** The state of the one walk that fills the map. It keeps its own stack, as trees can be deep. */
  private final class Planner {
    private final Program program;
    private final Source source;
    private final Exclusions exclusions;
    private final List<Layout.Statement> statements = new ArrayList<>();
    private final List<Layout.Function> functions = new ArrayList<>();
    private final List<Layout.Branch> branches = new ArrayList<>();
    private final Map<String, Integer> nameUses = new HashMap<>();
    private final Map<Integer, Integer> blocksOnLine = new HashMap<>();

    /**
     * Statements that start whenever a function or an arm does, and so need no probe of their own.
     */
    private final IdentityHashMap<Stmt, Integer> sharedCounters = new IdentityHashMap<>();

    private int next;

    Planner(Program program) {
      this.program = program;
      source = program.source();
      exclusions = new Exclusions(program);
    }

    Layout plan() {
      Deque<Visit> pending = new ArrayDeque<>();
      for (Stmt statement : program.statements()) {
        pending.add(new Visit(statement, NO_LINE, ""));
      }
      while (!pending.isEmpty()) {
        Visit visit = pending.pop();
        SyntaxNode node = visit.node();
        int line = node instanceof Stmt statement ? addStatement(statement) : visit.line();
        if (node instanceof Function function) {
          addFunction(function, visit.owner());
        }
        addBranch(node, line);
        String owner = node instanceof Stmt.ClassDef definition ? definition.variable().name() : "";
        List<SyntaxNode> children = Nodes.children(node);
        for (int i = children.size() - 1; i >= 0; i--) {
          pending.push(new Visit(children.get(i), line, owner));
        }
      }
      return new Layout(
          List.copyOf(statements),
          List.copyOf(functions),
          List.copyOf(branches),
          exclusions.warnings(),
          null);
    }

    private int addStatement(Stmt statement) {
      int line = source.line(statement.span().start());
      if (!isLine(statement) || exclusions.hasLine(line)) {
        return NO_LINE;
      }
      Integer counter = sharedCounters.get(statement);
      if (counter == null) {
        counter = next++;
        counters.put(statement, counter);
      }
      statements.add(new Layout.Statement(counter, line));
      return line;
    }

    private void addFunction(Function function, String owner) {
      int line = source.line(function.span().start());
      if (exclusions.hasLine(line)) {
        return;
      }
      String name =
          switch (function.kind()) {
            case FUNCTION -> function.name();
            case METHOD, INITIALIZER, STATIC_METHOD -> owner + ":" + function.name();
            case TEST -> "test \"" + function.name() + "\"";
            case LAMBDA -> "lambda";
          };
      if (function.kind() == Function.Kind.LAMBDA || use(name) > 1) {
        name += "@" + line;
        int uses = use(name);
        name += uses > 1 ? "#" + uses : "";
      }
      counters.put(function, next);
      shareWithFirst(function.body(), next);
      functions.add(
          new Layout.Function(next++, name, line, source.line(function.span().end() - 1)));
    }

    private int use(String name) {
      int uses = nameUses.getOrDefault(name, 0) + 1;
      nameUses.put(name, uses);
      return uses;
    }

    private void addBranch(SyntaxNode node, int line) {
      BranchKind kind = kindOf(node);
      if (kind == null || line == NO_LINE || exclusions.hasBranchesOf(line)) {
        return;
      }
      int written = node instanceof Expr.Logical logical ? logical.at() : node.span().start();
      if (!exclusions.hasBranchesOf(source.line(written))) {
        int block = blocksOnLine.getOrDefault(line, 0);
        blocksOnLine.put(line, block + 1);
        branchCounters.put(node, next);
        branches.add(new Layout.Branch(next, line, block, kind));
        shareWithArms(node, next);
        next += 2;
      }
    }

    private void shareWithArms(SyntaxNode branch, int counter) {
      if (branch instanceof Stmt.If choice) {
        shareWithFirst(choice.then(), counter);
        shareWithFirst(choice.otherwise(), counter + 1);
      } else if (branch instanceof Stmt.Loop loop) {
        shareWithFirst(loop.body(), counter);
      } else if (branch instanceof Stmt.For loop
          && !loop.pattern().unpacks()) { // Unpacking comes between the two, and can panic.
        shareWithFirst(loop.body(), counter);
      }
    }

    private void shareWithFirst(@Nullable Stmt body, int counter) {
      if (body instanceof Stmt.Block block && !block.statements().isEmpty()) {
        shareWithFirst(block.statements().get(0), counter);
      } else if (body != null) {
        sharedCounters.put(body, counter);
      }
    }
  }
}
