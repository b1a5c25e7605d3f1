package dev.pyrotest.coverage.jvm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.lcov.FileCoverage;
import dev.pyrotest.lcov.Tally;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.tools.ToolProvider;
import org.jacoco.core.analysis.Analyzer;
import org.jacoco.core.analysis.CoverageBuilder;
import org.jacoco.core.analysis.IBundleCoverage;
import org.jacoco.core.analysis.ICounter;
import org.jacoco.core.data.ExecutionDataStore;
import org.jacoco.core.data.ExecutionDataWriter;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Instruments and runs a sample, and reads its probes back from a JaCoCo file. */
public class JvmCoverageTest {
  private static final String SAMPLE =
      """
      package shop;
      public class Till implements Runnable {
        enum Coin { SMALL, LARGE }
        int add(int a) { return a > 0 && a < 9 ? a : 0; }
        int add(Coin coin) {
          switch (coin) { case SMALL: return 1; default: return 2; }
        }
        public void run() {
          Runnable never = () -> add(Coin.LARGE);
          new Object() { int once() { return add(3); } }.once();
        }
      }
      """;

  private static final ExecutionDataStore PROBES = new ExecutionDataStore();

  @TempDir static Path folder;
  private static Path classes;
  private static byte[] exec;

  private final Coverage coverage = new Coverage();
  private final List<String> warnings = new ArrayList<>();

  /** Called by the instrumented sample. */
  public static boolean[] probes(long id, String name, int count) {
    return PROBES.get(id, name, count).getProbes();
  }

  @BeforeAll
  static void runSample() throws Exception {
    Files.writeString(
        Files.createDirectories(folder.resolve("src/main/java/shop")).resolve("Till.java"), SAMPLE);
    classes = compile("classes", "-g");
    Path probed = Files.createDirectory(folder.resolve("probed"));
    new ProbeInserter(JvmCoverageTest.class.getName()).copy(List.of(classes), probed);
    try (URLClassLoader loader =
        new URLClassLoader(
            new URL[] {probed.toUri().toURL()}, JvmCoverageTest.class.getClassLoader())) {
      loader.loadClass("shop.Till").asSubclass(Runnable.class).getConstructor().newInstance().run();
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    PROBES.accept(new ExecutionDataWriter(bytes));
    exec = bytes.toByteArray();
  }

  @Test
  void totalsAreJacocosOwn() throws IOException {
    CoverageBuilder builder = new CoverageBuilder();
    new Analyzer(PROBES, builder).analyzeAll(classes.toFile());
    IBundleCoverage jacoco = builder.getBundle("sample");

    assertThat(read(exec, classes)).isTrue();

    assertThat(coverage.files())
        .extracting(FileCoverage::path)
        .containsExactly("src/main/java/shop/Till.java");
    assertThat(coverage.lineTally()).isEqualTo(tally(jacoco.getLineCounter()));
    assertThat(coverage.functionTally()).isEqualTo(tally(jacoco.getMethodCounter()));
    assertThat(coverage.branchTally())
        .isEqualTo(tally(jacoco.getBranchCounter()))
        .isEqualTo(new Tally(2, 6));
    assertThat(warnings).isEmpty();
  }

  @Test
  void ofTheCopiesInAMultiReleaseJarTheOneThatRanIsRead() throws IOException {
    byte[] inner =
        zip(
            Map.of(
                "shop/Till.class",
                    Files.readAllBytes(
                        compile("older", "-g:source,lines").resolve("shop/Till.class")),
                "META-INF/versions/11/shop/Till.class",
                    Files.readAllBytes(classes.resolve("shop/Till.class"))));
    Path war = Files.write(folder.resolve("app.war"), zip(Map.of("WEB-INF/lib/till.jar", inner)));

    assertThat(read(exec, war)).isTrue();
    assertThat(coverage.branchTally()).isEqualTo(new Tally(2, 6));
  }

  @Test
  void anotherClassOfTheSameNameIsReportedApart() throws IOException {
    Path other = compile("other", "-g:source,lines");
    JvmCoverage jvm = new JvmCoverage();
    jvm.read(new ByteArrayInputStream(exec), "t.exec");

    assertThat(
            jvm.addTo(coverage, List.of(classes, other, classes), List.of(), folder, warnings::add))
        .isTrue();

    assertThat(coverage.files())
        .extracting(file -> file.path() + " " + (file.lineTally().hit() > 0))
        .containsExactly(
            "src/main/java/shop/Till.java true",
            "src/main/java/shop/Till.java (" + other + ") false");
  }

  @Test
  void classesThatCannotBeShownAreNamedAndLeftOut() throws IOException {
    assertThat(read(exec, compile("bare", "-g:none"))).isFalse();

    assertThat(coverage.files()).isEmpty();
    assertThat(String.join("\n", warnings))
        .contains(
            "shop.Till is left out: it does not match",
            "shop.Till$Coin is left out: it has no line numbers");
  }

  @Test
  void damagedInputIsRefused() throws IOException {
    Path junk = Files.writeString(folder.resolve("Junk.class"), "not a class file at all");

    assertThatThrownBy(() -> read(Arrays.copyOf(exec, exec.length - 1), classes))
        .hasMessage("t.exec: the JaCoCo data is cut short");
    assertThatThrownBy(() -> read(new byte[] {1, 2, 3, 4, 5}, classes))
        .hasMessageStartingWith("t.exec: not readable as JaCoCo data");
    assertThatThrownBy(() -> read(exec, junk))
        .hasMessageStartingWith("cannot read the class " + junk);
    assertThatThrownBy(() -> read(exec, folder.resolve("src")))
        .hasMessageEndingWith("holds no class files");
  }

  @Test
  void dataOfAnotherProgramIsPointedOut() throws IOException {
    JvmCoverage jvm = new JvmCoverage();
    jvm.add(1, "other/Main", new boolean[] {true});

    jvm.addTo(coverage, List.of(classes), List.of(), folder, warnings::add);

    assertThat(coverage.lineTally().hit()).isZero();
    assertThat(warnings).singleElement().asString().contains("names none of these classes");
  }

  private boolean read(byte[] data, Path place) throws IOException {
    JvmCoverage jvm = new JvmCoverage();
    jvm.read(new ByteArrayInputStream(data), "t.exec");
    return jvm.addTo(coverage, List.of(place), List.of(), folder, warnings::add);
  }

  private static Tally tally(ICounter counter) {
    return new Tally(counter.getCoveredCount(), counter.getTotalCount());
  }

  private static Path compile(String name, String debugOption) {
    Path target = folder.resolve("target").resolve(name);
    String source = folder.resolve("src/main/java/shop/Till.java").toString();
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "--release",
                    "17",
                    debugOption,
                    "-d",
                    target.toString(),
                    source))
        .isZero();
    return target;
  }

  private static byte[] zip(Map<String, byte[]> entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue());
      }
    }
    return bytes.toByteArray();
  }
}
