package dev.pyrotest.pyro.runtime;

import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** The builtin methods and superglobals. An implementation holds no interpreter's state. */
public interface Library {
  /** A builtin type's method. Those whose names start with {@code $} are private. */
  @Nullable Builtin method(Type type, String name);

  /** Creates a superglobal's value. A {@link Vm} asks once for each name that exists. */
  @Nullable Object superglobal(Vm vm, String name);

  /** The panic for reading a name that is neither a global nor a superglobal. */
  Panic undefinedVariable(String name);

  /** Calls a value that is no function, class or instance, which as a rule panics. */
  Object callOther(Vm vm, Object callee, Object[] args);

  /** What {@code $str} returns. */
  Str stringify(Vm vm, Object value);

  /** The value of {@code ${value;specifier}} in a string. */
  Str format(Vm vm, Object value, String specifier);

  /** Runs an {@code echo} statement. */
  void echo(Vm vm, Object[] values);

  /**
   * Makes the standard streams lead elsewhere, as if they had just been opened. The file values
   * stay the same ones.
   *
   * @return what puts them back as they were
   */
  Runnable redirect(Vm vm, byte[] input, OutputStream output, OutputStream errors);
}
