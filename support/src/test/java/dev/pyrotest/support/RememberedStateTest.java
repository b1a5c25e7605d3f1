package dev.pyrotest.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RememberedStateTest {
  private static final byte[] HELLO = "hello".getBytes(UTF_8);

  @TempDir Path root;

  private RememberedState of(String project, int version) throws IOException {
    return RememberedState.ofProject(
        Files.createDirectories(root.resolve(project)),
        Map.of("HOME", root.resolve("home").toString()),
        "things",
        version);
  }

  private List<Path> entries() throws IOException {
    try (Stream<Path> files = Files.walk(root.resolve("home/.cache/pyrotest"))) {
      return files.filter(file -> file.getParent().endsWith("things-v1")).toList();
    }
  }

  @Test
  void anEntryBelongsToItsProjectVersionAndKey() throws IOException {
    assertThat(of("a", 1).write("../é\n", HELLO)).isTrue();

    assertThat(of("a", 1).read("../é\n")).isEqualTo(HELLO);
    assertThat(of("a", 1).read("other")).isNull();
    assertThat(of("a", 2).read("../é\n")).isNull();
    assertThat(of("b", 1).read("../é\n")).isNull();
    of("a", 1).remove("../é\n");
    assertThat(of("a", 1).read("../é\n")).isNull();
  }

  @Test
  void anEntryThatIsCutOrChangedAnywhereIsMissing() throws IOException {
    RememberedState state = of("a", 1);
    state.write("key", HELLO);
    Path file = entries().get(0);
    byte[] whole = Files.readAllBytes(file);

    for (int i = 0; i < whole.length; i++) {
      Files.write(file, Arrays.copyOf(whole, i));
      assertThat(state.read("key")).isNull();
      byte[] changed = whole.clone();
      changed[i] ^= 1;
      Files.write(file, changed);
      assertThat(state.read("key")).isNull();
    }
  }

  @Test
  void withoutAUsableFolderNothingIsRemembered() throws IOException {
    Path file = Files.createFile(root.resolve("file"));

    for (String cache : List.of("", "relative", file.toString())) {
      Map<String, String> variables = Map.of("PYROTEST_CACHE", cache, "HOME", root.toString());
      RememberedState state = RememberedState.ofProject(root, variables, "things", 1);
      assertThat(state.write("key", HELLO)).isFalse();
      assertThat(state.read("key")).isNull();
    }
  }

  @Test
  void aReaderSeesOneWritersEntryWhole() throws IOException {
    RememberedState state = of("a", 1);

    IntStream.range(0, 200)
        .parallel()
        .forEach(
            i -> {
              state.write("key", String.valueOf(i % 10).repeat(20_000).getBytes(UTF_8));
              byte[] read = state.read("key");
              assertThat(read).hasSize(20_000).containsOnly(read[0]);
            });

    assertThat(entries()).hasSize(1);
  }

  @Test
  void aNewProjectClearsOutThoseThatAreGone() throws IOException {
    of("gone", 1).write("key", HELLO);
    of("kept", 1).write("key", HELLO);
    Files.delete(root.resolve("gone"));

    of("new", 1).write("key", HELLO);

    assertThat(entries()).hasSize(2);
    assertThat(of("kept", 1).read("key")).isEqualTo(HELLO);
  }
}
