package dev.pyrotest.pyro.internal.builtin;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Random;
import java.util.function.DoubleConsumer;
import org.junit.jupiter.api.Test;

/** Holds the shortcuts through 128-bit integers to exact decimal arithmetic. */
class FloatsTest {
  private final Random random = new Random(1);

  @Test
  void fixedRoundsTheExactValueHalfToEven() {
    forManyFloats(
        value -> {
          int decimals = random.nextInt(21);
          BigDecimal expected = new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN);
          assertThat(Floats.fixed(value, decimals)).isEqualTo(expected.toPlainString());
        });
  }

  @Test
  void generalKeepsTheNearestSignificantDigits() {
    forManyFloats(
        value -> {
          int digits = 1 + random.nextInt(20);
          assertThat(new BigDecimal(Floats.general(value, digits, false)))
              .isEqualByComparingTo(
                  new BigDecimal(value, new MathContext(digits, RoundingMode.HALF_EVEN)));
        });
  }

  @Test
  void debugAndHexadecimalTextsReadBackUnchanged() {
    forManyFloats(
        value -> {
          assertThat(Double.parseDouble(Floats.toDebugText(value))).isEqualTo(value);
          assertThat(Double.parseDouble("0x" + Floats.hexadecimal(value, -1))).isEqualTo(value);
        });
  }

  /** Any bit pattern, everyday sizes, exact ties, and the neighbours of powers of ten. */
  private void forManyFloats(DoubleConsumer check) {
    for (int i = 0; i < 2000; i++) {
      double powerOfTen = Math.pow(10, random.nextInt(28) - 8);
      check.accept(Double.longBitsToDouble(random.nextLong(0x7FF0_0000_0000_0000L)));
      check.accept(random.nextDouble() * powerOfTen);
      check.accept(Math.scalb((double) random.nextInt(100_000), -random.nextInt(20)));
      check.accept(random.nextBoolean() ? powerOfTen : Math.nextDown(powerOfTen));
    }
  }
}
