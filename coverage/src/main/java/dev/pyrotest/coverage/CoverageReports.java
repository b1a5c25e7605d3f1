package dev.pyrotest.coverage;

import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.lcov.Lcov;
import dev.pyrotest.lcov.Summary;
import dev.pyrotest.pyro.system.NativePaths;
import dev.pyrotest.support.IoErrors;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The texts that {@code pyrotest::coverage} returns, whichever interpreter asks for them. */
public final class CoverageReports {
  private CoverageReports() {}

  /**
   * LCOV whose {@code TN} records hold {@code testName}, reduced to the characters that lcov
   * allows.
   */
  static String lcov(Coverage coverage, String testName) {
    StringBuilder text = new StringBuilder();
    try {
      Lcov.write(coverage, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString().replaceAll("(?md)^TN:$", "TN:" + testName.replaceAll("\\W", "_"));
  }

  public static String summary(Coverage coverage, boolean perFunction) {
    return perFunction ? Summary.of(coverage, Summary.Detail.FUNCTIONS) : Summary.of(coverage);
  }

  /**
   * The summary of a tracefile, without the files whose paths start with one of {@code excludes}.
   *
   * @throws IOException with a message for the user, which names the file
   */
  public static String summaryOfFile(
      Path directory, String path, List<String> excludes, Consumer<String> warnings)
      throws IOException {
    PathRules rules = new PathRules(directory, List.of(), excludes, List.of());
    TracefileMerger merger = new TracefileMerger(directory, List.of(), rules, warnings);
    Path file;
    InputStream opened;
    try {
      file = NativePaths.resolve(directory, path);
      opened = Files.newInputStream(file);
    } catch (IOException e) {
      throw new IOException("cannot read " + path + ": " + IoErrors.cause(e), e);
    } catch (InvalidPathException e) {
      throw new IOException("cannot read " + path + ": " + e.getReason(), e);
    }
    try (InputStream in = opened) {
      merger.read(in, path, file, true);
    }
    for (Map.Entry<String, String> rule : rules.idle()) {
      warnings.accept("no file in " + path + " starts with '" + rule.getValue() + "'");
    }
    return summary(merger.finish(false).counts(), true);
  }
}
