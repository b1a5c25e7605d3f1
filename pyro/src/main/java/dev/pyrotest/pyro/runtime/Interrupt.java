package dev.pyrotest.pyro.runtime;

/** The host stopped the program with {@link Vm#interrupt}. The message is its reason. */
public final class Interrupt extends Unwind {
  Interrupt(String reason) {
    super(reason);
  }
}
