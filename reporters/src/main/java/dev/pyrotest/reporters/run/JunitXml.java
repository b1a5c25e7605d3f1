package dev.pyrotest.reporters.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pyrotest.runner.event.Attempt;
import dev.pyrotest.runner.event.Counts;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.event.Messages;
import dev.pyrotest.runner.event.RunRecord;
import dev.pyrotest.runner.event.Status;
import dev.pyrotest.runner.event.TestCase;
import dev.pyrotest.runner.event.TestResult;
import dev.pyrotest.runner.event.Warning;
import dev.pyrotest.support.UserText;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/**
 * Writes one {@code testsuite} in the form of Maven Surefire's schema. Text is limited, in each
 * element and in all, since GitLab refuses large nodes and files.
 */
public final class JunitXml {
  private static final int MAX_ATTRIBUTE = 1000;
  private static final int MAX_TEXT = 64 << 10;
  private static final int TEXT_BUDGET = 8 << 20;
  private static final int MAX_TEXT_PAST_BUDGET = 500;

  private final Writer out;
  private final Set<String> identities = new HashSet<>();
  private long passingText;
  private long failingText;

  private JunitXml(Writer out) {
    this.out = out;
  }

  public static void write(RunRecord run, Writer out) throws IOException {
    new JunitXml(out).suite(run);
  }

  private void suite(RunRecord run) throws IOException {
    Counts counts = run.end().counts();
    out.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuite name=\"pyrotest\"");
    attribute("time", UserText.seconds(run.end().nanos()));
    attribute("tests", Integer.toString(counts.total()));
    attribute("errors", Integer.toString(counts.errors()));
    attribute("skipped", Integer.toString(counts.skipped()));
    attribute("failures", Integer.toString(counts.failed()));
    if (counts.flaky() > 0) {
      // Older versions of the schema do not know it.
      attribute("flakes", Integer.toString(counts.flaky()));
    }
    out.write(
        ">\n  <properties>\n    <property name=\"seed\" value=\"" + run.start().seed() + "\"/>\n");
    for (Warning warning : run.warnings()) {
      out.write("    <property name=\"warning\"");
      attribute("value", warning.summary());
      out.write("/>\n");
    }
    out.write("  </properties>\n");
    for (TestResult result : run.allResults()) {
      testcase(result);
    }
    out.write("</testsuite>\n");
  }

  private void testcase(TestResult result) throws IOException {
    String className = UserText.line(className(result.test()));
    out.write("  <testcase");
    attribute("name", uniqueName(className, UserText.line(result.test().name())));
    attribute("classname", className);
    attribute("time", UserText.seconds(result.nanos()));
    if (result.status() == Status.PASSED && !result.flaky() && result.output().isEmpty()) {
      out.write("/>\n");
      return;
    }
    out.write(">\n");
    String output = result.output();
    if (result.status() == Status.SKIPPED) {
      out.write("    <skipped");
      attribute("message", result.skipReason());
      out.write("/>\n");
    } else if (result.status() == Status.PASSED) {
      reruns("flakyFailure", result.earlierAttempts());
    } else {
      output = failure(result);
    }
    output("    ", output, result.status().isFailure());
    out.write("  </testcase>\n");
  }

  /**
   * As in Surefire, the first attempt is the failure and the rest are reruns. Returns its output.
   */
  private String failure(TestResult result) throws IOException {
    List<Attempt> attempts = new ArrayList<>(result.earlierAttempts());
    attempts.add(new Attempt(result.failures(), result.output(), result.nanos()));
    Attempt first = attempts.remove(0);
    boolean error = result.status() == Status.ERROR;
    String element = error ? "error" : "failure";
    startFailure(element, first);
    text(
        describe(first) + (result.blockedTests().isEmpty() ? "" : "\n" + Messages.blocked(result)),
        true);
    out.write("</" + element + ">\n");
    reruns(error ? "rerunError" : "rerunFailure", attempts);
    return first.output();
  }

  private void reruns(String element, List<Attempt> attempts) throws IOException {
    for (Attempt attempt : attempts) {
      startFailure(element, attempt);
      out.write("\n      <stackTrace>");
      text(describe(attempt), true);
      out.write("</stackTrace>\n");
      output("      ", attempt.output(), true);
      out.write("    </" + element + ">\n");
    }
  }

  private void startFailure(String element, Attempt attempt) throws IOException {
    List<Failure> failures = attempt.failures();
    out.write("    <" + element);
    attribute(
        "message",
        failures.isEmpty() ? "failed" : UserText.shorten(failures.get(0).message(), MAX_ATTRIBUTE));
    attribute(
        "type",
        Messages.name(failures.isEmpty() ? Failure.Kind.ASSERTION : failures.get(0).kind()));
    out.write('>');
  }

  private void output(String indent, String output, boolean failing) throws IOException {
    if (!output.isEmpty()) {
      out.write(indent + "<system-out>");
      text(output, failing);
      out.write("</system-out>\n");
    }
  }

  private static String describe(Attempt attempt) {
    StringJoiner text = new StringJoiner("\n");
    for (Failure failure : attempt.failures()) {
      text.add(Messages.withDetail(failure.summary(), failure));
      for (String frame : Messages.trace(failure, Location::toString)) {
        text.add("\t" + frame);
      }
    }
    return text.toString();
  }

  /** Jenkins takes what follows the last dot for the class, so {@code a/x.pyro} is {@code a.x}. */
  private static String className(TestCase test) {
    String file = test.file();
    if (test.kind() == TestCase.Kind.JVM && file.indexOf('/') < 0 && !file.endsWith(".java")) {
      return file;
    }
    int dot = file.lastIndexOf('.');
    String path = dot > file.lastIndexOf('/') + 1 ? file.substring(0, dot) : file;
    return path.substring(path.startsWith("/") ? 1 : 0).replace('.', '_').replace('/', '.');
  }

  /** GitLab drops all but the first of the tests with one class and name, failures too. */
  private String uniqueName(String className, String name) {
    String unique = name;
    for (int copy = 2; !identities.add(className + "\n" + unique); copy++) {
      unique = name + " (" + copy + ")";
    }
    return unique;
  }

  private void attribute(String name, String value) throws IOException {
    out.write(" " + name + "=\"");
    out.write(escape(value).replace("\"", "&quot;").replace("\n", "&#10;").replace("\t", "&#9;"));
    out.write('"');
  }

  private void text(String text, boolean failing) throws IOException {
    boolean spent = (failing ? failingText : passingText) > TEXT_BUDGET;
    String escaped = escape(UserText.shorten(text, spent ? MAX_TEXT_PAST_BUDGET : MAX_TEXT));
    int bytes = escaped.getBytes(UTF_8).length;
    if (failing) {
      failingText += bytes;
    } else {
      passingText += bytes;
    }
    out.write(escaped);
  }

  private static String escape(String text) {
    return UserText.lines(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
