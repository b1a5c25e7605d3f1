package dev.pyrotest.pyro.internal.interp;

import dev.pyrotest.pyro.internal.tree.Apply;
import dev.pyrotest.pyro.internal.tree.CellAccess;
import dev.pyrotest.pyro.internal.tree.GlobalAccess;
import dev.pyrotest.pyro.internal.tree.Local;
import dev.pyrotest.pyro.internal.tree.LocalGet;
import dev.pyrotest.pyro.internal.tree.LocalSet;
import dev.pyrotest.pyro.internal.tree.Op;
import dev.pyrotest.pyro.internal.tree.Routine;
import dev.pyrotest.pyro.runtime.Cell;
import dev.pyrotest.pyro.runtime.Frame;
import dev.pyrotest.pyro.runtime.Global;
import dev.pyrotest.pyro.runtime.Nil;
import dev.pyrotest.pyro.runtime.PyroModule;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.pyro.syntax.Function;
import dev.pyrotest.pyro.syntax.Span;
import dev.pyrotest.pyro.syntax.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The function being translated: its slots, its sites, and access to its variables. */
final class Slots {
  final Unit unit;
  final Vm vm;
  final Routine routine;

  /** Whether this is, or is nested in, a test block. */
  final boolean inTestBlock;

  /** The function, or null at the top level and in a default value. */
  final @Nullable Function function;

  final List<Local> locals = new ArrayList<>();
  private final Map<Variable, Local> variables = new HashMap<>();

  /** Every use of a slot so far, so that a loop can list those that it covers. */
  private final List<Local> uses = new ArrayList<>();

  Slots(Unit unit, Routine routine, @Nullable Function function, boolean inTestBlock) {
    this.unit = unit;
    this.vm = unit.vm();
    this.routine = routine;
    this.function = function;
    this.inTestBlock = inTestBlock;
  }

  /** A closure copies a variable that never changes, and shares any other through a cell. */
  static boolean needsCell(Variable variable) {
    return variable.isCaptured() && variable.isReassigned();
  }

  int site(int offset, Span span) {
    return vm.addSite(
        new Frame(unit.source(), routine.prototype.name(), function, offset, span.end()));
  }

  Op apply(int offset, Span span, Apply.Body action, Op... operands) {
    return new Apply(vm, site(offset, span), action, operands);
  }

  Op apply(Span span, Apply.Body action, Op... operands) {
    return apply(span.start(), span, action, operands);
  }

  Local temporary() {
    return newLocal(false);
  }

  private Local newLocal(boolean isCell) {
    Local local = new Local(locals.size(), isCell);
    locals.add(local);
    return use(local);
  }

  /** Gives a variable a slot that something else fills. */
  Local allocate(Variable variable, boolean isCell) {
    Local local = newLocal(isCell);
    variables.put(variable, local);
    return local;
  }

  Local localOf(Variable variable) {
    return use(Objects.requireNonNull(variables.get(variable), variable.name()));
  }

  Local use(Local local) {
    uses.add(local);
    return local;
  }

  /** How far the translation has come. */
  record Mark(int locals, int uses) {}

  Mark mark() {
    return new Mark(locals.size(), uses.size());
  }

  /** The slots from before {@code mark} that have been used since. */
  Set<Local> outerLocals(Mark mark) {
    Set<Local> outer = new LinkedHashSet<>();
    for (int i = mark.uses(); i < uses.size(); i++) {
      if (uses.get(i).slot < mark.locals()) {
        outer.add(uses.get(i));
      }
    }
    return outer;
  }

  List<Local> innerLocals(Mark mark) {
    return new ArrayList<>(locals.subList(mark.locals(), locals.size()));
  }

  /** Defines a variable: a member of the module, or a fresh local. */
  Op declare(Variable variable, boolean pub, Op value, Span span) {
    if (variable.isGlobal()) {
      PyroModule module = unit.module();
      return apply(
          span,
          values -> {
            module.define(variable.name(), values[0], pub);
            return Nil.NIL;
          },
          value);
    }
    return needsCell(variable)
        ? declareCell(variable, value, span)
        : new LocalSet(allocate(variable, false), value);
  }

  Op declareCell(Variable variable, Op value, Span span) {
    return new LocalSet(allocate(variable, true), apply(span, v -> new Cell(v[0]), value));
  }

  /** Reads a variable, or assigns it if there is a value. */
  Op access(Variable variable, @Nullable Op value, Span span) {
    if (variable.isGlobal()) {
      return new GlobalAccess(vm, site(span.start(), span), unit.module(), variable.name(), value);
    }
    Local local = localOf(variable);
    if (local.isCell) {
      return new CellAccess(local, value);
    }
    Cell origin = unit.localImports().get(variable);
    if (origin != null) {
      return apply(span, v -> ((Global) origin.value).orReplacement(v[0]), new LocalGet(local));
    }
    return value == null ? new LocalGet(local) : new LocalSet(local, value);
  }
}
