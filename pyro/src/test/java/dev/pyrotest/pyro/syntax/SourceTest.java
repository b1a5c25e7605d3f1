package dev.pyrotest.pyro.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourceTest {
  private static final String TEXT = "echo `é\n🔥`;\necho 1;\n";

  private static Source saved(String text, String charset) {
    return Source.ofFile(
        "a.pyro", Path.of("a.pyro").toAbsolutePath(), text.getBytes(Charset.forName(charset)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aByteOrderMarkAndLineEndsMakeNoDifference(String charset) {
    for (String lineEnd : List.of("\n", "\r\n", "\r")) {
      assertThat(saved("\uFEFF" + TEXT.replace("\n", lineEnd), charset).bytes())
          .isEqualTo(Utf8.encode(TEXT));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE"})
  void utf16WithoutAMarkIsRefusedByName(String charset) {
    assertThat(Sources.verdict(saved(TEXT, charset)))
        .startsWith("1: the file seems to be UTF-16 without");
  }

  @Test
  void bytesOfALegacyCodePageAreKept() {
    assertThat(saved("\"é\";\r\n", "ISO-8859-1").bytes())
        .containsExactly('"', 0xE9, '"', ';', '\n');
  }
}
