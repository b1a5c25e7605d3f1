package dev.pyrotest.lcov;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PathFilterTest {
  private static final Path SHOP = Path.of("/projects/shop");

  @ParameterizedTest
  @CsvSource({
    "tests/, tests/a.pyro, true",
    "tests/, ./tests/a.pyro, true",
    "tests/, tests\\a.pyro, true",
    "tests/, /projects/shop/tests/a.pyro, true",
    "tests/, src/../tests/a.pyro, true",
    ".\\tests\\, tests/a.pyro, true",
    "/projects/shop/tests, tests/a.pyro, true",
    "test, tests/a.pyro, true",
    "c:/build/, C:\\build\\a.ts, true",
    "../lib/, /projects/lib/a.pyro, true",
    "caf\u00e9/, cafe\u0301/a.pyro, true",
    "tests/, tests_old/a.pyro, false",
    "tests/, src/tests/a.pyro, false",
    "tests/, /projects/other/tests/a.pyro, false",
    "./, /projects/shop2/a.pyro, false"
  })
  void aPrefixMatchesHoweverAPathIsSpelled(String prefix, String path, boolean matches) {
    assertThat(new PathFilter(SHOP, List.of(prefix), List.of()).test(path)).isEqualTo(matches);
    assertThat(new PathFilter(SHOP, List.of(), List.of(prefix)).test(path)).isEqualTo(!matches);
  }

  @Test
  void aLinkedDirectoryMatchesByItsRealPathToo(@TempDir Path folder) throws IOException {
    Path real = Files.createDirectory(folder.resolve("real")).toRealPath();
    Path link = Files.createSymbolicLink(folder.resolve("link"), real);

    assertThat(new PathFilter(link, List.of("src/"), List.of()))
        .accepts(real + "/src/a.c", link + "/src/a.c");
    assertThat(new PathFilter(real, List.of("src/"), List.of())).accepts(link + "/src/a.c");
  }

  @Test
  void anExclusionBeatsAnInclusionAndIdlePrefixesAreNamed() throws IOException {
    Coverage coverage = Tracefile.of("SF:src/a;DA:1,1;SF:src/gen/b;DA:1,1;SF:c;DA:1,1").coverage();
    PathFilter filter = new PathFilter(SHOP, List.of("src/", "lib/"), List.of("src/gen/", "tset/"));

    assertThat(filter.unmatched(coverage)).containsExactly("lib/", "tset/");
    coverage.retain(filter);
    assertThat(coverage.files()).extracting(FileCoverage::path).containsExactly("src/a");
  }
}
