package dev.pyrotest.reporters.mutation;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pyrotest.runner.mutants.MutationRecord;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;

/** One page that shows a report in Stryker's viewer, and needs no other file. */
public final class MutationPage {
  private static final String VIEWER = "/elements/mutation-test-elements.js";

  private MutationPage() {}

  public static void write(MutationRecord record, Writer out) throws IOException {
    out.write(
        """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>Mutants</title>
        <link rel="icon" href="data:,">
        <script>
        """);
    try (InputStream viewer = MutationPage.class.getResourceAsStream(VIEWER)) {
      if (viewer == null) {
        throw new IOException("this installation lacks the library mutation-testing-elements");
      }
      out.write(new String(viewer.readAllBytes(), UTF_8));
    }
    out.write(
        """
        </script>
        </head>
        <body>
        <mutation-test-report-app title-postfix="pyrotest"></mutation-test-report-app>
        <noscript>This report needs JavaScript.</noscript>
        <script>
        const app = document.querySelector("mutation-test-report-app");
        app.addEventListener("theme-changed", () => {
          document.body.style.backgroundColor = app.themeBackgroundColor;
        });
        app.report =
        """);
    // With no "<" left in it, nothing in a source can end the script.
    out.write(StrykerJson.of(record).toLine(false).replace("<", "\\u003c"));
    out.write(";\n</script>\n</body>\n</html>\n");
  }
}
