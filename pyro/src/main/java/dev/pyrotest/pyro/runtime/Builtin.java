package dev.pyrotest.pyro.runtime;

/** A function or method written in Java. Compiled code calls its {@link #body} directly. */
public final class Builtin extends Callable {
  /** The arity of a builtin that checks its own argument count. */
  public static final int VARIADIC = -1;

  /** A body without arguments. */
  public interface Body0 {
    Object call(Vm vm, Object self);
  }

  /** A body with one argument. */
  public interface Body1 {
    Object call(Vm vm, Object self, Object a);
  }

  /** A body with two arguments. */
  public interface Body2 {
    Object call(Vm vm, Object self, Object a, Object b);
  }

  /** A body with its arguments in an array, which it may keep. */
  public interface BodyN {
    Object call(Vm vm, Object self, Object[] args);
  }

  private final String name;
  private final int arity;
  private final Object body;

  private Builtin(String name, int arity, Object body) {
    this.name = name;
    this.arity = arity;
    this.body = body;
  }

  public static Builtin of0(String name, Body0 body) {
    return new Builtin(name, 0, body);
  }

  public static Builtin of1(String name, Body1 body) {
    return new Builtin(name, 1, body);
  }

  public static Builtin of2(String name, Body2 body) {
    return new Builtin(name, 2, body);
  }

  /** A builtin of three or more arguments, or a {@link #VARIADIC} one. */
  public static Builtin ofN(String name, int arity, BodyN body) {
    return new Builtin(name, arity, body);
  }

  public static Builtin variadic(String name, BodyN body) {
    return new Builtin(name, VARIADIC, body);
  }

  @Override
  public String name() {
    return name;
  }

  public int arity() {
    return arity;
  }

  /** The {@link Body0}, {@link Body1}, {@link Body2} or {@link BodyN}. */
  public Object body() {
    return body;
  }

  @Override
  public Object callN(Vm vm, Object self, Object[] args) {
    if (args.length != arity && arity != VARIADIC) {
      throw wrongCount("", arity, args.length);
    }
    return switch (arity) {
      case 0 -> call0(vm, self);
      case 1 -> call1(vm, self, args[0]);
      case 2 -> call2(vm, self, args[0], args[1]);
      default -> ((BodyN) body).call(vm, self, args);
    };
  }

  @Override
  public Object call0(Vm vm, Object self) {
    return arity == 0 ? ((Body0) body).call(vm, self) : super.call0(vm, self);
  }

  @Override
  public Object call1(Vm vm, Object self, Object a) {
    return arity == 1 ? ((Body1) body).call(vm, self, a) : super.call1(vm, self, a);
  }

  @Override
  public Object call2(Vm vm, Object self, Object a, Object b) {
    return arity == 2 ? ((Body2) body).call(vm, self, a, b) : super.call2(vm, self, a, b);
  }
}
