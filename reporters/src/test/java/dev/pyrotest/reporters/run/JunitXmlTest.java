package dev.pyrotest.reporters.run;

import static dev.pyrotest.reporters.run.SampleRuns.NASTY;
import static dev.pyrotest.reporters.run.SampleRuns.everything;
import static dev.pyrotest.reporters.run.SampleRuns.failed;
import static dev.pyrotest.reporters.run.SampleRuns.failure;
import static dev.pyrotest.reporters.run.SampleRuns.passed;
import static dev.pyrotest.reporters.run.SampleRuns.retried;
import static dev.pyrotest.reporters.run.SampleRuns.run;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pyrotest.runner.event.RunRecord;
import java.io.ByteArrayInputStream;
import java.io.StringWriter;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;

class JunitXmlTest {
  @Test
  void eachEndingHasItsElement() throws Exception {
    Document xml = xml(everything());
    assertThat(at(xml, "concat(/*/@tests, /*/@failures, /*/@errors, /*/@skipped, /*/@flakes)"))
        .isEqualTo("73111");
    assertThat(at(xml, "count(//testcase)")).isEqualTo("7");
    assertThat(at(xml, "//testcase[@name='pops']/@classname")).isEqualTo("tests.stack_test");
    assertThat(at(xml, "//testcase[@name='pops']/failure/@message")).isEqualTo("expected 3, got 2");
    assertThat(at(xml, "//testcase[@name='pops']/failure")).contains("pyro:15", "- 3", "at check");
    assertThat(at(xml, "//testcase[@name='later']/skipped/@message")).isEqualTo("no network");
    assertThat(at(xml, "//error")).contains("expected ';'", "could not run: a, b");
    assertThat(at(xml, "//testcase[not(failure)]/flakyFailure/stackTrace")).contains("first try");
  }

  @Test
  void aTestThatNeverPassedFailsWithItsFirstAttempt() throws Exception {
    Document xml = xml(run(null, 1, retried(failed("t", 1, failure("second try", 2), "twice"))));
    assertThat(at(xml, "//testcase/*[1][self::failure]/@message")).isEqualTo("first try");
    assertThat(at(xml, "//testcase/*[2][self::rerunFailure]/stackTrace")).contains("second try");
    assertThat(at(xml, "//rerunFailure/system-out")).isEqualTo("twice");
  }

  @Test
  void anyTextStaysText() throws Exception {
    Document xml = xml(run(null, 1, failed(NASTY, 1, failure(NASTY + "\nmore", 2), NASTY)));
    String clean = "<a b=\"c\">&]]> red ␀ \uFFFD \uFFFD é😀";
    assertThat(at(xml, "//system-out")).isEqualTo(clean);
    assertThat(at(xml, "//failure/@message")).isEqualTo(clean + "\nmore");
  }

  @Test
  void noTwoTestsShareAClassAndAName() throws Exception {
    Document xml = xml(run(null, 1, passed("a.b.pyro", "t"), passed("a_b.pyro", "t")));
    assertThat(at(xml, "concat(//testcase[1]/@name, '|', //testcase[2]/@name)"))
        .isEqualTo("t|t (2)");
  }

  @Test
  void hugeOutputKeepsItsEnds() throws Exception {
    String output = "start" + "😀".repeat(1 << 20) + "end";
    assertThat(at(xml(run(null, 1, failed("t", 1, failure("no", 2), output))), "//system-out"))
        .startsWith("start")
        .contains("characters left out")
        .endsWith("end")
        .hasSizeLessThan(70_000);
  }

  private static Document xml(RunRecord run) throws Exception {
    StringWriter out = new StringWriter();
    JunitXml.write(run, out);
    return DocumentBuilderFactory.newDefaultInstance()
        .newDocumentBuilder()
        .parse(new ByteArrayInputStream(out.toString().getBytes(UTF_8)));
  }

  private static String at(Document xml, String path) throws Exception {
    return XPathFactory.newDefaultInstance().newXPath().evaluate(path, xml);
  }
}
