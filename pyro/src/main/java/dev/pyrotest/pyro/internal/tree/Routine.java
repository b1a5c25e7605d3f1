package dev.pyrotest.pyro.internal.tree;

import dev.pyrotest.pyro.runtime.Closure;
import dev.pyrotest.pyro.runtime.FunctionCode;
import dev.pyrotest.pyro.runtime.Prototype;
import dev.pyrotest.pyro.runtime.Vm;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A function's code in the first tier. Its tree is built at the first call. */
public final class Routine extends FunctionCode {
  /**
   * A function's tree, which always ends in a {@link Return}.
   *
   * @param captures the slots for what the closure has captured, in its order
   * @param locals every slot, in order; the parameters come first
   */
  public record Body(
      String name,
      Action steps,
      int arity,
      @Nullable Local self,
      List<Local> captures,
      List<Local> locals) {}

  /** Builds a routine's tree. */
  public interface Builder {
    Body build(Routine routine);
  }

  public final Prototype prototype;
  final Vm vm;
  private final Compiler compiler;
  private final Builder builder;
  private @Nullable Body body;
  private boolean offered;
  private @Nullable FunctionCode compiled;

  /** The heat at which code is compiled. */
  final long threshold;

  /** How many calls of this function, and rounds of its loops, have run in the tree. */
  long heat;

  public Routine(
      Vm vm, Compiler compiler, String name, int arity, boolean variadic, Builder builder) {
    this.vm = vm;
    this.compiler = compiler;
    this.builder = builder;
    threshold = compiler.threshold();
    prototype = new Prototype(name, arity, variadic, this);
  }

  @Override
  public Object callN(Object callee, Object self, Object[] args) {
    Body tree = body;
    if (tree == null) {
      tree = builder.build(this);
      body = tree;
    }
    if (heat++ >= threshold && !offered) {
      offered = true;
      compiled = compiler.compile(tree);
      prototype.hasBytecode |= compiled != null;
    }
    if (compiled != null) {
      // A host may have put code of its own in front, which has to stay.
      if (equals(prototype.code)) {
        prototype.code = compiled;
      }
      return compiled.callN(callee, self, args);
    }
    Object[] frame = Arrays.copyOf(args, tree.locals().size());
    if (tree.self() != null) {
      frame[tree.self().slot] = self;
    }
    Object[] captured = ((Closure) callee).captured;
    for (int i = 0; i < captured.length; i++) {
      frame[tree.captures().get(i).slot] = captured[i];
    }
    int outer = vm.enter();
    Object result = tree.steps().run(frame);
    vm.leave(outer);
    return Objects.requireNonNull(result);
  }

  Repeat.@Nullable Compiled compileLoop(Repeat loop) {
    Repeat.Compiled code = compiler.compile(loop);
    prototype.hasBytecode |= code != null;
    return code;
  }
}
