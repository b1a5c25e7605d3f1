package dev.pyrotest.pyro.internal.os;

import dev.pyrotest.pyro.internal.runtime.Obj;
import dev.pyrotest.pyro.internal.runtime.Str;
import dev.pyrotest.pyro.internal.runtime.Type;
import dev.pyrotest.pyro.internal.runtime.Vm;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** A file value. */
public final class PyroFile extends Obj {
  private final OutputStream out;

  PyroFile(OutputStream out) {
    this.out = out;
  }

  public boolean isClosed() {
    return false;
  }

  public @Nullable Str path() {
    return null;
  }

  /** Writes, and says whether it could. */
  public boolean write(Vm vm, byte[] bytes, int length) {
    try {
      out.write(bytes, 0, length);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  @Override
  public Type type() {
    return Type.FILE;
  }
}
