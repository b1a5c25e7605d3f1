package dev.pyrotest.pyro.internal.interp;

import dev.pyrotest.pyro.internal.tree.Action;
import dev.pyrotest.pyro.internal.tree.Block;
import dev.pyrotest.pyro.internal.tree.Compiler;
import dev.pyrotest.pyro.internal.tree.Op;
import dev.pyrotest.pyro.internal.tree.Probe;
import dev.pyrotest.pyro.internal.tree.Then;
import dev.pyrotest.pyro.runtime.Cell;
import dev.pyrotest.pyro.runtime.Closure;
import dev.pyrotest.pyro.runtime.Nil;
import dev.pyrotest.pyro.runtime.ProgramProbes;
import dev.pyrotest.pyro.runtime.PyroModule;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.pyro.syntax.Expr;
import dev.pyrotest.pyro.syntax.Function;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.syntax.Stmt;
import dev.pyrotest.pyro.syntax.SyntaxNode;
import dev.pyrotest.pyro.syntax.Variable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One program being run in one module: what the translation of all its functions shares.
 *
 * @param defines values that replace those of {@code comptime const} declarations
 * @param localImports for each local that is imported as a member and never assigned, a cell with
 *     the {@link Global} that it came from
 */
public record Unit(
    Vm vm,
    Compiler compiler,
    Source source,
    PyroModule module,
    @Nullable ProgramProbes probes,
    Map<String, Object> defines,
    Map<Variable, Cell> localImports) {

  public Unit(
      Vm vm,
      Compiler compiler,
      Source source,
      PyroModule module,
      @Nullable ProgramProbes probes,
      Map<String, Object> defines) {
    this(vm, compiler, source, module, probes, defines, new HashMap<>());
  }

  /** A function without parameters that runs statements as the module's top level. */
  public Closure topLevel(List<Stmt> statements) {
    return FunctionBuilder.topLevel(this, statements, null);
  }

  public Object evaluate(Expr expression) {
    return FunctionBuilder.topLevel(this, List.of(), expression).call0(vm, Nil.NIL);
  }

  /** The probe for the start of a statement, or {@link Block#EMPTY}. */
  Action statementProbe(Stmt statement) {
    return probes == null ? Block.EMPTY : probe(probes, probes.statement(statement), 0);
  }

  /** Puts the expression's probe, if it has one, before its code. */
  Op probed(Expr expr, Op code) {
    Action probe = probes == null ? Block.EMPTY : probe(probes, probes.expression(expr), 0);
    return probe == Block.EMPTY ? code : new Then(probe, code);
  }

  Action functionProbe(Function function) {
    return probes == null ? Block.EMPTY : probe(probes, probes.function(function), 0);
  }

  /** The probe for arm 0 or 1 of a branch, as {@link ProgramProbes#branch} numbers them. */
  Action branchProbe(SyntaxNode node, int arm) {
    return probes == null ? Block.EMPTY : probe(probes, probes.branch(node), arm);
  }

  private static Action probe(ProgramProbes probes, int index, int offset) {
    return index == ProgramProbes.NONE ? Block.EMPTY : new Probe(probes.counters(), index + offset);
  }
}
