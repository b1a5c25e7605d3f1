package dev.pyrotest.reporters.coverage.html;

import dev.pyrotest.lcov.Tally;
import dev.pyrotest.support.DisplayText;
import java.util.Locale;

/** The markup that every page shares. All text from outside goes through {@link #escape}. */
final class Html {
  private static final int GOOD = 90;
  private static final int FAIR = 75;

  private Html() {}

  /** Returns text that is safe in an element or a quoted attribute. Tabs are kept. */
  static String escape(String text) {
    StringBuilder html = new StringBuilder(text.length() + 16);
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '&' -> html.append("&amp;");
        case '<' -> html.append("&lt;");
        case '>' -> html.append("&gt;");
        case '"' -> html.append("&quot;");
        case '\'' -> html.append("&#39;");
        case '\t' -> html.append(c);
        default ->
            html.append(Character.isISOControl(c) ? DisplayText.printable("" + c).charAt(0) : c);
      }
    }
    return html.toString();
  }

  /** Returns a page up to its main element. {@code assets} leads to the style and the script. */
  static String start(String title, String assets, String headingHtml, String toolsHtml) {
    return """
        <!doctype html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta name="generator" content="pyrocov">
        <title>%s</title>
        <link rel="icon" href="data:,">
        <link rel="stylesheet" href="%sreport.css">
        <script src="%sreport.js"></script>
        </head>
        <body>
        <header><h1>%s</h1><nav>%s<button id="theme" type="button">Light or dark <kbd>t</kbd></button></nav></header>
        <main>
        """
        .formatted(escape(title), assets, assets, headingHtml, toolsHtml);
  }

  static String end() {
    return "</main>\n</body>\n</html>\n";
  }

  /** Returns the three large figures at the top of a page. */
  static String totals(Tally lines, Tally functions, Tally branches) {
    return "<section class=\"totals\">"
        + total("Lines", lines)
        + total("Functions", functions)
        + total("Branches", branches)
        + "</section>\n";
  }

  /** Returns a table cell with a percentage, a bar and the counts, which sorts by exact share. */
  static String cell(Tally tally) {
    if (tally.found() == 0) {
      return "<td class=\"none\" data-sort=\"2\">none</td>";
    }
    return "<td data-sort=\"%s\"><div class=\"share\"><b>%s%%</b>%s<span>%s/%s</span></div></td>"
        .formatted(
            (double) tally.hit() / tally.found(),
            tally.percent(),
            bar(tally),
            tally.hit(),
            tally.found());
  }

  static String numberCell(long value) {
    return "<td class=\"number\" data-sort=\"" + value + "\">" + number(value) + "</td>";
  }

  /** Returns the head of a table that sorts by any column. A name that starts with # is numeric. */
  static String tableHead(String... columns) {
    StringBuilder html = new StringBuilder("<thead><tr>");
    for (String column : columns) {
      boolean numeric = column.startsWith("#");
      html.append(numeric ? "<th class=\"number\">" : "<th>")
          .append("<button type=\"button\">")
          .append(column, numeric ? 1 : 0, column.length())
          .append("</button></th>");
    }
    return html.append("</tr></thead>\n").toString();
  }

  /** Returns a path with its folders set apart from the file's name. */
  static String path(String path) {
    int name = Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1;
    return "<span class=\"folder\">"
        + escape(path.substring(0, name))
        + "</span>"
        + escape(path.substring(name));
  }

  static String number(long value) {
    return value < 10_000 ? Long.toString(value) : String.format(Locale.ROOT, "%,d", value);
  }

  private static String total(String name, Tally tally) {
    if (tally.found() == 0) {
      return "<div><h2>" + name + "</h2><strong class=\"none\">none</strong></div>";
    }
    return "<div><h2>%s</h2><strong>%s%%</strong><span>%s of %s</span>%s</div>"
        .formatted(name, tally.percent(), number(tally.hit()), number(tally.found()), bar(tally));
  }

  private static String bar(Tally tally) {
    int percent = tally.percent();
    String grade =
        percent >= GOOD ? "good" : percent >= FAIR ? "fair" : percent > 0 ? "poor" : "zero";
    return "<div class=\"bar " + grade + "\"><div style=\"width:" + percent + "%\"></div></div>";
  }
}
