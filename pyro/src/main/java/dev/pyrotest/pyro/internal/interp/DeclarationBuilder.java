package dev.pyrotest.pyro.internal.interp;

import dev.pyrotest.pyro.internal.tree.Apply;
import dev.pyrotest.pyro.internal.tree.Constant;
import dev.pyrotest.pyro.internal.tree.Local;
import dev.pyrotest.pyro.internal.tree.LocalGet;
import dev.pyrotest.pyro.internal.tree.LocalSet;
import dev.pyrotest.pyro.internal.tree.Op;
import dev.pyrotest.pyro.internal.tree.Unpacked;
import dev.pyrotest.pyro.runtime.Cell;
import dev.pyrotest.pyro.runtime.Closure;
import dev.pyrotest.pyro.runtime.Containers;
import dev.pyrotest.pyro.runtime.EnumType;
import dev.pyrotest.pyro.runtime.Global;
import dev.pyrotest.pyro.runtime.Loader;
import dev.pyrotest.pyro.runtime.Nil;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.PyroClass;
import dev.pyrotest.pyro.runtime.PyroModule;
import dev.pyrotest.pyro.syntax.Expr;
import dev.pyrotest.pyro.syntax.Function;
import dev.pyrotest.pyro.syntax.Span;
import dev.pyrotest.pyro.syntax.Stmt;
import dev.pyrotest.pyro.syntax.Thunk;
import dev.pyrotest.pyro.syntax.Variable;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Translates the statements that define names. */
final class DeclarationBuilder {
  private final Slots scope;
  private final ExpressionBuilder expressions;
  private final StatementBuilder out;

  DeclarationBuilder(Slots scope, ExpressionBuilder expressions, StatementBuilder out) {
    this.scope = scope;
    this.expressions = expressions;
    this.out = out;
  }

  void add(Stmt statement) {
    if (statement instanceof Stmt.Var s) {
      addVariables(s);
    } else if (statement instanceof Stmt.Def s) {
      addFunction(s);
    } else if (statement instanceof Stmt.Import s) {
      addImport(s);
    } else if (statement instanceof Stmt.Test s) {
      addTest(s);
    } else if (statement instanceof Stmt.ClassDef s) {
      addClass(s);
    } else if (statement instanceof Stmt.EnumDef s) {
      addEnum(s);
    } else if (!(statement instanceof Stmt.Typedef)) {
      throw new IllegalArgumentException("not a declaration: " + statement.getClass());
    }
  }

  /** Defines the variables of a pattern from a value. */
  void bind(Stmt.Pattern pattern, boolean pub, Op value, Span span) {
    List<Variable> variables = pattern.variables();
    if (pattern.unpacks()) {
      int count = variables.size();
      bindEach(variables, pub, scope.apply(span, v -> Containers.unpack(v[0], count), value), span);
    } else {
      out.add(scope.declare(variables.get(0), pub, value, span));
    }
  }

  /** Defines variables from the elements of a Java array. */
  private void bindEach(List<Variable> variables, boolean pub, Op array, Span span) {
    Local kept = keep(array).local;
    for (int i = 0; i < variables.size(); i++) {
      out.add(scope.declare(variables.get(i), pub, new Unpacked(kept, i), span));
    }
  }

  private LocalGet keep(Op value) {
    Local local = scope.temporary();
    out.add(new LocalSet(local, value));
    return new LocalGet(local);
  }

  private Op valueOrNull(@Nullable Expr value) {
    return value == null ? Constant.NULL : expressions.build(value);
  }

  private void addVariables(Stmt.Var statement) {
    for (Stmt.Declarator declarator : statement.declarators()) {
      String name = declarator.pattern().variables().get(0).name();
      Object defined = statement.comptime() ? scope.unit.defines().get(name) : null;
      Op value = defined == null ? valueOrNull(declarator.value()) : new Constant(defined);
      bind(declarator.pattern(), statement.pub(), value, declarator.span());
    }
  }

  private void addFunction(Stmt.Def def) {
    Variable variable = def.variable();
    if (variable.isGlobal() || !variable.isCaptured()) {
      Op closure = FunctionBuilder.closure(scope, def.function());
      out.add(scope.declare(variable, def.pub(), closure, def.span()));
    } else {
      // The function may capture its own name, which must then exist first.
      out.add(scope.declareCell(variable, Constant.NULL, def.span()));
      out.add(scope.access(variable, FunctionBuilder.closure(scope, def.function()), def.span()));
    }
  }

  private void addTest(Stmt.Test test) {
    PyroModule module = scope.unit.module();
    effect(
        test.span(),
        v -> module.defineTestBlock(test.name(), (Closure) v[0]),
        FunctionBuilder.closure(scope, test.function()));
  }

  private void addImport(Stmt.Import statement) {
    Loader loader = scope.vm.loader();
    Span span = statement.span();
    Op module = scope.apply(span, v -> loader.importModule(statement.path()));
    if (statement.members().isEmpty()) {
      out.add(scope.declare(statement.variables().get(0), false, module, span));
    } else {
      Op source = keep(module);
      List<Variable> variables = statement.variables();
      Op members = scope.apply(span, v -> members((PyroModule) v[0], statement.members()), source);
      bindEach(variables, false, members, span);
      for (int i = 0; i < variables.size(); i++) {
        noteOrigin(variables.get(i), source, statement.members().get(i), span);
      }
    }
  }

  /** Lets a copy follow the member that it was made from, should a host replace that. */
  private void noteOrigin(Variable copy, Op source, String name, Span span) {
    if (copy.isGlobal()) {
      Global global = scope.unit.module().global(copy.name());
      effect(span, v -> ((PyroModule) v[0]).global(name).addCopy(global), source);
    } else if (!copy.isReassigned()) {
      Cell origin = new Cell(Nil.NIL);
      scope.unit.localImports().put(copy, origin);
      effect(span, v -> origin.value = ((PyroModule) v[0]).global(name), source);
    }
  }

  /** As in the reference, a member that is imported by name may be private. */
  private static Object[] members(PyroModule module, List<String> names) {
    Object[] values = new Object[names.size()];
    for (int i = 0; i < values.length; i++) {
      Object value = module.get(names.get(i));
      if (value == null) {
        throw new Panic("module has no member '" + names.get(i) + "'");
      }
      values[i] = value;
    }
    return values;
  }

  private void addEnum(Stmt.EnumDef def) {
    List<Stmt.EnumEntry> entries = def.entries();
    Op[] operands = new Op[entries.size()];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = valueOrNull(entries.get(i).value());
    }
    Apply.Body create =
        values -> {
          EnumType type = new EnumType(def.variable().name());
          for (int i = 0; i < values.length; i++) {
            type.add(entries.get(i).name(), values[i]);
          }
          return type;
        };
    Op value = scope.apply(def.span(), create, operands);
    out.add(scope.declare(def.variable(), def.pub(), value, def.span()));
  }

  private void addClass(Stmt.ClassDef def) {
    Span head = new Span(def.span().start(), def.span().start() + 1);
    Op created = keep(scope.apply(head, v -> new PyroClass(def.variable().name())));
    out.add(scope.declare(def.variable(), def.pub(), created, head));
    effect(head, v -> ((PyroClass) v[0]).setBeingDeclared(true), created);
    if (def.superclass() != null && def.superVariable() != null) {
      Span span = def.superclass().span();
      Op parent = keep(expressions.build(def.superclass()));
      out.add(scope.declare(def.superVariable(), false, parent, span));
      effect(span, v -> ((PyroClass) v[0]).inherit(v[1]), created, parent);
    }
    for (Stmt.ClassMember member : def.members()) {
      addMember(created, member);
    }
    effect(head, v -> ((PyroClass) v[0]).setBeingDeclared(false), created);
  }

  private void addMember(Op owner, Stmt.ClassMember member) {
    if (member instanceof Stmt.MethodDef method) {
      Function function = method.function();
      Consumer<Object[]> define =
          function.kind() == Function.Kind.STATIC_METHOD
              ? v -> ((PyroClass) v[0]).defineStaticMethod((Closure) v[1])
              : v -> ((PyroClass) v[0]).defineMethod((Closure) v[1], method.pub());
      effect(function.span(), define, owner, FunctionBuilder.closure(scope, function));
    } else if (member instanceof Stmt.FieldDef field) {
      Thunk value = field.value();
      effect(
          field.span(),
          v -> ((PyroClass) v[0]).defineField(field.name(), v[1], field.pub()),
          owner,
          value == null ? Constant.NULL : FunctionBuilder.defaultValue(scope, value, "field"));
    } else if (member instanceof Stmt.StaticFieldDef field) {
      effect(
          field.span(),
          v -> ((PyroClass) v[0]).defineStaticField(field.name(), v[1]),
          owner,
          valueOrNull(field.value()));
    }
  }

  private void effect(Span span, Consumer<Object[]> action, Op... operands) {
    out.add(
        scope.apply(
            span,
            values -> {
              action.accept(values);
              return Nil.NIL;
            },
            operands));
  }
}
