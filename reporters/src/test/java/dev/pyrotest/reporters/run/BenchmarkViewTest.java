package dev.pyrotest.reporters.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pyrotest.runner.event.BenchmarkResult;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BenchmarkViewTest {
  private static final BenchmarkResult MEASURED =
      new BenchmarkResult("vec", "fill it", 100, 1_234_500, 150, 102_400, 0, 0, "JIT");
  private static final BenchmarkResult TIMED_ONLY =
      new BenchmarkResult("2d", "", 1000, 1500, -1, -1, -1, -1, "INTERP");

  @Test
  void nativeHasAHeadingForEachBenchmark() {
    assertThat(print(BenchFormat.NATIVE, MEASURED, MEASURED, TIMED_ONLY).replaceAll(" +", " "))
        .isEqualTo(
            """
            === RUN BENCHMARK 'vec' [JIT]
            fill it 12345 ns/op 1024 B/op 1.5 allocs/op 0 SB/op 0 strings/op
            fill it 12345 ns/op 1024 B/op 1.5 allocs/op 0 SB/op 0 strings/op
            === RUN BENCHMARK '2d' [INTERP]
            2d 1.5 ns/op allocations not measured
            """);
  }

  @Test
  void goNamesStartWithACapitalAndHoldNoSpace() {
    assertThat(print(BenchFormat.GO, MEASURED, TIMED_ONLY).lines())
        .containsExactly(
            "pkg: a.pyro",
            "BenchmarkVec/fill_it\t100\t12345.0 ns/op\t1024 B/op\t1.5 allocs/op\t0 SB/op\t0 strings/op",
            "BenchmarkX2d\t1000\t1.500 ns/op");
  }

  @Test
  void goNamesOfDifferentBenchmarksDiffer() {
    assertThat(print(BenchFormat.GO, MEASURED, MEASURED.named("Vec"), MEASURED).lines().skip(1))
        .map(line -> line.substring(0, line.indexOf('\t')))
        .containsExactly("BenchmarkVec/fill_it", "BenchmarkVec/fill_it#2", "BenchmarkVec/fill_it");
  }

  @Test
  void jsonHasTotalsOnOneLine() {
    assertThat(print(BenchFormat.JSON, MEASURED))
        .isEqualTo(
            "{\"name\":\"vec\",\"sub_name\":\"fill it\",\"n\":100,\"time_ns\":1234500,\"allocs\":150,"
                + "\"heap_bytes\":102400,\"string_allocs\":0,\"string_heap_bytes\":0,\"func_type\":\"JIT\",\"file\":\"a.pyro\"}\n");
    assertThat(print(BenchFormat.JSON, TIMED_ONLY)).contains("\"allocs\":null");
  }

  private static String print(BenchFormat format, BenchmarkResult... results) {
    return SampleRuns.shown(
        screen -> {
          BenchmarkView view = new BenchmarkView(screen, format);
          Stream.of(results).forEach(result -> view.print("a.pyro", result));
        });
  }
}
