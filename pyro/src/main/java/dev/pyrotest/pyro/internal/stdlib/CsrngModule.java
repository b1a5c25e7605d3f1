package dev.pyrotest.pyro.internal.stdlib;

import dev.pyrotest.pyro.runtime.Args;
import dev.pyrotest.pyro.runtime.Buf;
import dev.pyrotest.pyro.runtime.Builtin;
import dev.pyrotest.pyro.runtime.PyroModule;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Vm;
import java.security.SecureRandom;

/** {@code std::csrng}. */
final class CsrngModule {
  private static final int CHUNK = 1 << 16;

  private CsrngModule() {}

  static void define(Vm owner, PyroModule module) {
    owner.environment().listener().unseen("imports std::csrng");
    SecureRandom random = new SecureRandom();
    module.define(Builtin.of1("rand_bytes", (vm, self, count) -> bytes(vm, random, count)));
    module.define(Builtin.of0("rand_i64", (vm, self) -> random.nextLong()));
  }

  private static Buf bytes(Vm vm, SecureRandom random, Object count) {
    long wanted = Args.natural(count, "rand_bytes", "n");
    if (wanted > Str.MAX_LENGTH) {
      throw Args.panic("rand_bytes", "out of memory");
    }
    Buf bytes = new Buf();
    while (bytes.size < wanted) {
      vm.poll();
      byte[] chunk = new byte[(int) Math.min(CHUNK, wanted - bytes.size)];
      random.nextBytes(chunk);
      bytes.add(chunk);
    }
    return bytes;
  }
}
