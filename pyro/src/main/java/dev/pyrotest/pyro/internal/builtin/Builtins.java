package dev.pyrotest.pyro.internal.builtin;

import dev.pyrotest.pyro.internal.runtime.Builtin;
import dev.pyrotest.pyro.internal.runtime.Library;
import dev.pyrotest.pyro.internal.runtime.Panic;
import dev.pyrotest.pyro.internal.runtime.Str;
import dev.pyrotest.pyro.internal.runtime.Type;
import dev.pyrotest.pyro.internal.runtime.Vm;
import org.jspecify.annotations.Nullable;

/**
 * Pyro's builtin methods and superglobals. Each is created when it is looked up, so that a program
 * pays only for those that it uses.
 */
public final class Builtins implements Library {
  @Override
  public @Nullable Builtin method(Type type, String name) {
    return null;
  }

  @Override
  public @Nullable Object superglobal(Vm vm, String name) {
    return null;
  }

  @Override
  public Panic undefinedVariable(String name) {
    return new Panic("undefined variable '" + name + "'");
  }

  @Override
  public Object callOther(Vm vm, Object callee, Object[] args) {
    throw new Panic("value is not callable");
  }

  @Override
  public Str stringify(Vm vm, Object value) {
    return Text.of(vm, value);
  }

  @Override
  public Str format(Vm vm, Object value, String specifier) {
    return Formats.apply(vm, "formatting error", value, specifier);
  }

  @Override
  public void echo(Vm vm, Object[] values) {
    Printing.echo(vm, values);
  }
}
