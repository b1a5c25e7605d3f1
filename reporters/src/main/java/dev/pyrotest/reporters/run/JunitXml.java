package dev.pyrotest.reporters.run;

import dev.pyrotest.reporters.internal.XmlWriter;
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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import javax.xml.stream.XMLStreamException;

/**
 * Writes one {@code testsuite} in the form of Maven Surefire's schema. Text is limited, in each
 * element and in all, since GitLab refuses large nodes and files.
 */
public final class JunitXml {
  private static final int MAX_ATTRIBUTE = 1000;
  private static final int MAX_TEXT = 64 << 10;
  private static final int TEXT_BUDGET = 8 << 20;
  private static final int MAX_TEXT_PAST_BUDGET = 500;

  private final XmlWriter xml;
  private final Map<String, Integer> copies = new HashMap<>();
  private long passingText;
  private long failingText;

  private JunitXml(XmlWriter xml) {
    this.xml = xml;
  }

  public static void write(RunRecord run, Writer out) throws IOException {
    XmlWriter.write(out, xml -> new JunitXml(xml).suite(run));
  }

  private void suite(RunRecord run) throws XMLStreamException {
    Counts counts = run.end().counts();
    xml.open("testsuite")
        .attribute("name", "pyrotest")
        .attribute("time", UserText.seconds(run.end().nanos()))
        .attribute("tests", counts.total())
        .attribute("errors", counts.errors())
        .attribute("skipped", counts.skipped())
        .attribute("failures", counts.failed());
    if (counts.flaky() > 0) {
      // Older versions of the schema do not know it.
      xml.attribute("flakes", counts.flaky());
    }
    xml.open("properties");
    property("seed", run.start().seed());
    for (Warning warning : run.warnings()) {
      property("warning", warning.summary());
    }
    for (String miss : run.end().missedThresholds()) {
      property("missed threshold", miss);
    }
    xml.close();
    for (TestResult result : run.allResults()) {
      testcase(result);
    }
    xml.close();
  }

  private void property(String name, Object value) throws XMLStreamException {
    xml.empty("property").attribute("name", name).attribute("value", value);
  }

  private void testcase(TestResult result) throws XMLStreamException {
    String className = UserText.line(className(result.test()));
    boolean empty =
        result.status() == Status.PASSED && !result.flaky() && result.output().isEmpty();
    (empty ? xml.empty("testcase") : xml.open("testcase"))
        .attribute("name", uniqueName(className, UserText.line(result.test().name())))
        .attribute("classname", className)
        .attribute("time", UserText.seconds(result.nanos()));
    if (empty) {
      return;
    }
    String output = result.output();
    if (result.status() == Status.SKIPPED) {
      xml.empty("skipped").attribute("message", result.whySkipped());
    } else if (result.status() == Status.PASSED) {
      reruns("flakyFailure", result.earlierAttempts());
    } else {
      output = failure(result);
    }
    output(output, result.status().isFailure());
    xml.close();
  }

  /**
   * As in Surefire, the first attempt is the failure and the rest are reruns. Returns its output.
   */
  private String failure(TestResult result) throws XMLStreamException {
    List<Attempt> attempts = new ArrayList<>(result.earlierAttempts());
    attempts.add(new Attempt(result.failures(), result.output(), result.nanos()));
    Attempt first = attempts.remove(0);
    boolean error = result.status() == Status.ERROR;
    String blocked = result.blockedTests().isEmpty() ? "" : "\n" + Messages.blocked(result);
    openFailure(error ? "error" : "failure", first)
        .text(limited(describe(first) + blocked, true))
        .close();
    reruns(error ? "rerunError" : "rerunFailure", attempts);
    return first.output();
  }

  private void reruns(String element, List<Attempt> attempts) throws XMLStreamException {
    for (Attempt attempt : attempts) {
      openFailure(element, attempt)
          .open("stackTrace")
          .text(limited(describe(attempt), true))
          .close();
      output(attempt.output(), true);
      xml.close();
    }
  }

  private XmlWriter openFailure(String element, Attempt attempt) throws XMLStreamException {
    List<Failure> failures = attempt.failures();
    return xml.open(element)
        .attribute(
            "message",
            failures.isEmpty()
                ? "failed"
                : UserText.shorten(failures.get(0).message(), MAX_ATTRIBUTE))
        .attribute(
            "type",
            Messages.name(failures.isEmpty() ? Failure.Kind.ASSERTION : failures.get(0).kind()));
  }

  private void output(String output, boolean failing) throws XMLStreamException {
    if (!output.isEmpty()) {
      xml.open("system-out").text(limited(output, failing)).close();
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
    int copy = copies.merge(className + "\n" + name, 1, Integer::sum);
    return copy == 1 ? name : uniqueName(className, name + " (" + copy + ")");
  }

  private String limited(String text, boolean failing) {
    boolean spent = (failing ? failingText : passingText) > TEXT_BUDGET;
    String kept = UserText.shorten(text, spent ? MAX_TEXT_PAST_BUDGET : MAX_TEXT);
    // Escaping makes a character up to five bytes.
    long bytes =
        kept.chars().mapToLong(c -> c < ' ' || c > '~' || "<>&".indexOf(c) >= 0 ? 5 : 1).sum();
    failingText += failing ? bytes : 0;
    passingText += failing ? 0 : bytes;
    return kept;
  }
}
