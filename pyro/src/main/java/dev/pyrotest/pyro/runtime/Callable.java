package dev.pyrotest.pyro.runtime;

/**
 * A function or method. The fixed-arity forms spare the array; {@code self} is the receiver of a
 * method and is ignored by a function. All of them check the number of arguments.
 */
public abstract class Callable extends Obj {
  Callable() {}

  public abstract String name();

  /** The callee may keep {@code args}, which must be exactly an {@code Object[]}. */
  public abstract Object callN(Vm vm, Object self, Object[] args);

  public Object call0(Vm vm, Object self) {
    return callN(vm, self, new Object[0]);
  }

  public Object call1(Vm vm, Object self, Object a) {
    return callN(vm, self, new Object[] {a});
  }

  public Object call2(Vm vm, Object self, Object a, Object b) {
    return callN(vm, self, new Object[] {a, b});
  }

  @Override
  public Type type() {
    return Type.FUNC;
  }

  final Panic wrongCount(String qualifier, int expected, int found) {
    String noun = expected == 1 ? " argument" : " arguments";
    return new Panic(name() + "(): expected " + qualifier + expected + noun + ", found " + found);
  }
}
