package dev.pyrotest.reporters.coverage.html;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Colours comments, strings, numbers and keywords. It scans by family of language and parses
 * nothing, so at worst a colour is wrong: the text is always the source's.
 */
final class Highlighter {
  private static final Set<String> PYRO_KEYWORDS =
      words(
          "as assert break class continue def echo else enum extends false for if import in let"
              + " loop mod null pri pub rem return self static super true try typedef var while"
              + " with");

  private static final Set<String> COMMON_KEYWORDS =
      words(
          "abstract and as assert async await bool boolean break case catch char class const"
              + " continue def default do double elif else enum except export extends false False"
              + " final finally float fn for from fun func function if impl implements import in"
              + " instanceof int interface is lambda let long match mut namespace new nil None not"
              + " null or package pass private protected pub public raise return self static struct"
              + " super switch this throw throws trait true True try typedef use val var void while"
              + " with yield");

  private static final Set<String> HASH_COMMENTS = words("py rb sh bash pl r ex exs nim jl");

  private final String text;
  private final boolean pyro;
  private final boolean hashComments;
  private final boolean rust;
  private final List<String> lines = new ArrayList<>();
  private final StringBuilder line = new StringBuilder();

  private Highlighter(String path, String text) {
    String extension = path.substring(path.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    this.text = text;
    this.pyro = extension.equals("pyro");
    this.hashComments = pyro || HASH_COMMENTS.contains(extension) || text.startsWith("#!/");
    this.rust = extension.equals("rs");
  }

  /** Returns the HTML of each line of a text whose lines end in LF. */
  static List<String> lines(String path, String text) {
    return new Highlighter(path, text).scan();
  }

  private List<String> scan() {
    int at = 0;
    while (at < text.length()) {
      char c = text.charAt(at);
      int end = at + 1;
      String style = "";
      if (hashComments ? c == '#' : text.startsWith("//", at)) {
        end = after("\n", at);
        style = "c";
      } else if (!hashComments && text.startsWith("/*", at)) {
        end = after("*/", at + 2);
        style = "c";
      } else if (c == '"' || c == '`' || (c == '\'' && !isLifetime(at))) {
        end = endOfString(at);
        style = "s";
      } else if (Character.isJavaIdentifierPart(c)) {
        while (end < text.length() && Character.isJavaIdentifierPart(text.charAt(end))) {
          end++;
        }
        style = styleOfWord(text.substring(at, end), end);
      }
      emit(text.substring(at, end), style);
      at = end;
    }
    if (!text.endsWith("\n") && !text.isEmpty()) {
      lines.add(line.toString());
    }
    return lines;
  }

  private String styleOfWord(String word, int end) {
    if (Character.isDigit(word.charAt(0))) {
      return "n";
    }
    boolean testBlock = pyro && word.equals("test") && text.startsWith(" \"", end);
    return testBlock || (pyro ? PYRO_KEYWORDS : COMMON_KEYWORDS).contains(word) ? "k" : "";
  }

  private boolean isLifetime(int at) {
    return rust && !text.startsWith("\\", at + 1) && !text.startsWith("'", at + 2);
  }

  private int endOfString(int start) {
    char quote = text.charAt(start);
    String triple = String.valueOf(quote).repeat(3);
    if (!pyro && text.startsWith(triple, start)) {
      return after(triple, start + 3);
    }
    boolean spansLines = quote == '`' || (quote == '"' && (pyro || rust));
    boolean escapes = !(pyro && quote == '`');
    for (int i = start + 1; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == quote || (c == '\n' && !spansLines)) {
        return i + 1;
      }
      if (c == '\\' && escapes) {
        i++;
      }
    }
    return text.length();
  }

  private int after(String closer, int from) {
    int at = text.indexOf(closer, from);
    return at < 0 ? text.length() : at + closer.length();
  }

  /** Closes the span at each line's end, since every line is a table row of its own. */
  private void emit(String token, String style) {
    int from = 0;
    for (int newline; (newline = token.indexOf('\n', from)) >= 0; from = newline + 1) {
      append(token.substring(from, newline), style);
      lines.add(line.toString());
      line.setLength(0);
    }
    append(token.substring(from), style);
  }

  private void append(String piece, String style) {
    if (style.isEmpty() || piece.isEmpty()) {
      line.append(Html.escape(piece));
    } else {
      line.append("<span class=\"" + style + "\">").append(Html.escape(piece)).append("</span>");
    }
  }

  private static Set<String> words(String words) {
    return Set.of(words.split(" "));
  }
}
