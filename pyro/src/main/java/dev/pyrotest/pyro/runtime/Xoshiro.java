package dev.pyrotest.pyro.runtime;

import java.util.SplittableRandom;

/** Blackman and Vigna's xoshiro256** generator, which gives the reference's sequence for a seed. */
public final class Xoshiro {
  private long a;
  private long b;
  private long c;
  private long d;

  public Xoshiro(long seed) {
    seed(seed);
  }

  /** A generator with an unpredictable seed. */
  public Xoshiro() {
    this(new SplittableRandom().nextLong());
  }

  /** Restarts from four outputs of SplitMix64. */
  public void seed(long seed) {
    a = splitMix(seed, 1);
    b = splitMix(seed, 2);
    c = splitMix(seed, 3);
    d = splitMix(seed, 4);
  }

  private static long splitMix(long seed, int step) {
    long z = seed + step * 0x9E3779B97F4A7C15L;
    z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }

  public long next() {
    long output = Long.rotateLeft(b * 5, 7) * 9;
    long ac = a ^ c;
    long bd = b ^ d;
    c = ac ^ (b << 17);
    d = Long.rotateLeft(bd, 45);
    a ^= bd;
    b ^= ac;
    return output;
  }

  /** A uniform value below the unsigned {@code bound}. A bound of 0 or 1 uses up no output. */
  public long nextBelow(long bound) {
    if (bound == 0 || bound == 1) {
      return 0;
    }
    long unbiased = -1 - Long.remainderUnsigned(-1, bound);
    long output = next();
    while (Long.compareUnsigned(output, unbiased) >= 0) {
      output = next();
    }
    return Long.remainderUnsigned(output, bound);
  }

  /** A uniform value from 0 up to, but not including, 1. */
  public double nextDouble() {
    return (next() >>> 11) * 0x1p-53;
  }
}
