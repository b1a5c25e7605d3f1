package dev.pyrotest.pyro.internal.interp;

import dev.pyrotest.pyro.internal.runtime.Nil;
import dev.pyrotest.pyro.internal.runtime.Probes;
import dev.pyrotest.pyro.internal.runtime.PyroModule;
import dev.pyrotest.pyro.internal.runtime.Vm;
import dev.pyrotest.pyro.internal.syntax.Expr;
import dev.pyrotest.pyro.internal.syntax.Function;
import dev.pyrotest.pyro.internal.syntax.Node;
import dev.pyrotest.pyro.internal.syntax.Source;
import dev.pyrotest.pyro.internal.syntax.Stmt;
import dev.pyrotest.pyro.internal.tree.Block;
import dev.pyrotest.pyro.internal.tree.Compiler;
import dev.pyrotest.pyro.internal.tree.Probe;
import dev.pyrotest.pyro.internal.tree.Step;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One program being run in one module: what the translation of all its functions shares.
 *
 * @param defines values that replace those of {@code comptime const} declarations
 */
public record Unit(
    Vm vm,
    Compiler compiler,
    Source source,
    PyroModule module,
    @Nullable Probes probes,
    Map<String, Object> defines) {

  /** Runs statements as the module's top level. */
  public void execute(List<Stmt> statements) {
    FunctionBuilder.topLevel(this, statements, null).call0(vm, Nil.NIL);
  }

  public Object evaluate(Expr expression) {
    return FunctionBuilder.topLevel(this, List.of(), expression).call0(vm, Nil.NIL);
  }

  /** The probe for the start of a statement, or {@link Block#EMPTY}. */
  Step statementProbe(Stmt statement) {
    return probes == null ? Block.EMPTY : probe(probes, probes.statement(statement), 0);
  }

  Step functionProbe(Function function) {
    return probes == null ? Block.EMPTY : probe(probes, probes.function(function), 0);
  }

  /** The probe for arm 0 or 1 of a branch, as {@link Probes#branch} numbers them. */
  Step branchProbe(Node node, int arm) {
    return probes == null ? Block.EMPTY : probe(probes, probes.branch(node), arm);
  }

  private static Step probe(Probes probes, int index, int offset) {
    return index == Probes.NONE ? Block.EMPTY : new Probe(probes.counters(), index + offset);
  }
}
