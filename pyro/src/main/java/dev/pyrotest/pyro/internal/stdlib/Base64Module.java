package dev.pyrotest.pyro.internal.stdlib;

import dev.pyrotest.pyro.runtime.Args;
import dev.pyrotest.pyro.runtime.Buf;
import dev.pyrotest.pyro.runtime.Builtin;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.PyroModule;
import dev.pyrotest.pyro.runtime.Type;
import java.util.Arrays;
import java.util.Base64;

/** {@code std::base64}. */
final class Base64Module {
  private Base64Module() {}

  static void define(PyroModule module) {
    module.define(
        Builtin.of1(
            "to_base64",
            (vm, self, input) -> new Buf(Base64.getEncoder().encode(content("to_base64", input)))));
    module.define(
        Builtin.of1("from_base64", (vm, self, input) -> decode(content("from_base64", input))));
  }

  private static byte[] content(String function, Object input) {
    byte[] bytes = Args.bytesOrNull(input);
    if (bytes == null) {
      throw Args.invalid(
          function, "input", "expected a buffer or string, got " + Type.nameOf(input));
    } else if (bytes.length == 0) {
      throw Args.panic(
          function, "input " + (input instanceof Buf ? "buffer" : "string") + " is empty");
    }
    return bytes;
  }

  private static Buf decode(byte[] text) {
    // The last group may have only the first of its two padding characters.
    boolean halfPadded = text.length % 4 == 3 && text[text.length - 1] == '=';
    try {
      if (halfPadded && text[text.length - 2] == '=') {
        throw invalid();
      }
      return new Buf(
          Base64.getDecoder().decode(halfPadded ? Arrays.copyOf(text, text.length - 1) : text));
    } catch (IllegalArgumentException e) {
      throw invalid();
    }
  }

  /** The reference leaves the placeholder in its message unfilled. */
  private static Panic invalid() {
    return new Panic("from_base64(): {result}", "the input is not valid base64");
  }
}
