package dev.pyrotest.pyro.runtime;

/** A method together with its receiver. */
public final class BoundMethod extends Callable {
  final Object receiver;
  private final Callable method;

  public BoundMethod(Object receiver, Callable method) {
    this.receiver = receiver;
    this.method = method;
  }

  public Callable method() {
    return method;
  }

  @Override
  public String name() {
    return method.name();
  }

  @Override
  public Object callN(Vm vm, Object self, Object[] args) {
    return method.callN(vm, receiver, args);
  }

  @Override
  public Type type() {
    return Type.METHOD;
  }
}
