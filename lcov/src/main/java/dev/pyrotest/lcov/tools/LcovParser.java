package dev.pyrotest.lcov.tools;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.lcov.FileCoverage;
import dev.pyrotest.lcov.FileCoverage.Branch;
import dev.pyrotest.lcov.LcovFormatException;
import dev.pyrotest.lcov.tools.Repairs.Kind;
import dev.pyrotest.support.DisplayText;
import dev.pyrotest.support.TextDecoding;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Reads one tracefile, record by record, in any producer's dialect. */
public final class LcovParser {
  // A tag is its letters, a byte each, so that a record is told apart without making a string.
  private static final int TN = 'T' << 8 | 'N';
  private static final int SF = 'S' << 8 | 'F';
  private static final int KF = 'K' << 8 | 'F';
  private static final int DA = 'D' << 8 | 'A';
  private static final int BA = 'B' << 8 | 'A';
  private static final int FN = 'F' << 8 | 'N';
  private static final int LF = 'L' << 8 | 'F';
  private static final int LH = 'L' << 8 | 'H';
  private static final int VER = 'V' << 16 | 'E' << 8 | 'R';
  private static final int FNL = FN << 8 | 'L';
  private static final int FNA = FN << 8 | 'A';
  private static final int FNF = FN << 8 | 'F';
  private static final int FNH = FN << 8 | 'H';
  private static final int BRF = 'B' << 16 | 'R' << 8 | 'F';
  private static final int BRH = 'B' << 16 | 'R' << 8 | 'H';

  /** LLVM 12's misspelling of BRH. */
  private static final int BFH = 'B' << 16 | 'F' << 8 | 'H';

  private static final int MCF = 'M' << 16 | 'C' << 8 | 'F';
  private static final int MCH = 'M' << 16 | 'C' << 8 | 'H';
  private static final int FNDA = FN << 16 | DA;
  private static final int BRDA = 'B' << 24 | 'R' << 16 | DA;
  private static final int MCDC = 'M' << 24 | 'C' << 16 | 'D' << 8 | 'C';
  private static final byte[] END = "end_of_record".getBytes(US_ASCII);

  private record Place(long start, long end) {}

  private final LineReader line;
  private final Fields fields;
  private final Coverage coverage;
  private final Repairs repairs;

  private final TracefileNotes notes = new TracefileNotes();

  /**
   * The sources that had no lines when a section ended, with the line of the first such section.
   */
  private final Map<FileCoverage, Long> withoutLines = new LinkedHashMap<>();

  private final Set<FileCoverage> withLines = new HashSet<>();
  private @Nullable FileCoverage section;

  /** The line of the last SF record, or 0 before the first. */
  private long sectionStart;

  private Map<Long, Place> places = new HashMap<>();
  private SectionFunctions functions = new SectionFunctions();
  private Map<Long, Integer> bazelArms = new HashMap<>();

  /** Checksums are kept from one section of a source, and once for a line. */
  private long lastChecksumLine;

  /** Whether a TN record is the last thing read, with no section after it yet. */
  private boolean awaitingSection;

  LcovParser(String name, Coverage coverage) {
    this.line = new LineReader();
    this.fields = new Fields(line, name);
    this.coverage = coverage;
    this.repairs = new Repairs(name);
  }

  /** Does the work of {@link dev.pyrotest.lcov.Lcov#read}. */
  public static TracefileNotes parse(
      InputStream raw, String name, Coverage into, Consumer<String> warnings) throws IOException {
    LcovParser parser = new LcovParser(name, into);
    try (InputStream in = TextDecoding.open(raw)) {
      TracefileBlocks.read(in, parser);
    } catch (EOFException | ZipException e) {
      String cause = e instanceof EOFException ? "cut short" : "damaged";
      long number = Math.max(1, parser.line.number());
      throw new LcovFormatException(name, number, "the gzip data is " + cause);
    }
    parser.finish();
    parser.repairs.report(warnings, parser.notes.doubts);
    if (parser.sectionStart == 0) {
      warnings.accept(name + ": the file is empty: it holds no coverage data");
    }
    return parser.notes;
  }

  /** Reads whole lines from a buffer, and then from the rest of the stream if that is given. */
  void records(byte[] bytes, int length, @Nullable InputStream rest) throws IOException {
    line.continueWith(bytes, length, rest);
    while (line.next()) {
      if (line.isTooLong()) {
        throw fields.error("not an LCOV record: the line is longer than 4 MiB");
      }
      if (line.start < line.end && line.bytes[line.start] != '#') {
        record();
      }
      if (section != null) {
        PlainRecords.read(line, section);
      }
    }
  }

  /**
   * Adds what another parser made of the next whole sections, unless it has something to report or
   * could have read them differently in their place.
   */
  boolean absorb(LcovParser part) {
    if (!part.repairs.isEmpty() || !part.withoutLines.isEmpty() || !notes.absorb(part.notes)) {
      return false;
    }
    coverage.merge(part.coverage);
    sectionStart = part.sectionStart == 0 ? sectionStart : line.number() + part.sectionStart;
    line.skipLines(part.line.number(), 0);
    return true;
  }

  private void finish() {
    if (section != null) {
      repair(Kind.CUT_SHORT, unclosed(section) + ", so the file may have been cut short");
    } else if (awaitingSection && sectionStart > 0) {
      repair(Kind.CUT_SHORT, "no section follows the last TN, so the file may have been cut short");
    }
    closeSection();
    for (Map.Entry<FileCoverage, Long> source : withoutLines.entrySet()) {
      if (source.getKey().lineTally().found() == 0) {
        String path = DisplayText.printable(source.getKey().path());
        repairs.add(Kind.NO_LINES, source.getValue(), path + " has no DA records and is left out");
      }
    }
  }

  private void record() throws LcovFormatException {
    long tag = fields.tag();
    switch (tag <= Integer.MAX_VALUE ? (int) tag : 0) {
      case DA -> lineCount(open("DA"));
      case BRDA -> branch(open("BRDA"));
      case FN -> function();
      case FNDA -> functionCount();
      case FNL -> functionPlace();
      case FNA -> functionAlias();
      case BA -> bazelBranch(open("BA"));
      case MCDC -> condition();
      case SF, KF -> startSection();
      case TN -> awaitingSection = section == null;
      case LF, LH, FNF, FNH, BRF, BRH, BFH, MCF, MCH -> total();
      case VER -> version();
      default -> endSection();
    }
  }

  private void startSection() throws LcovFormatException {
    if (!fields.rest()) {
      throw fields.error("SF has no path");
    }
    if (section != null) {
      repair(Kind.UNCLOSED_SECTION, unclosed(section) + ", so it may have been cut short");
    }
    closeSection();
    section = coverage.file(name("SF has no path"));
    sectionStart = line.number();
    awaitingSection = false;
    places = new HashMap<>();
    functions = new SectionFunctions();
    lastChecksumLine = notes.pathsWithChecksums.contains(section.path()) ? Long.MAX_VALUE : 0;
    bazelArms = new HashMap<>();
  }

  private void endSection() throws LcovFormatException {
    int after = line.start + END.length;
    if (after > line.end || !Arrays.equals(line.bytes, line.start, after, END, 0, END.length)) {
      throw fields.error("not an LCOV record: " + fields.record() + hint());
    }
    closeSection();
    awaitingSection = false;
    if (after < line.end) {
      // Some producers leave off the last newline, so joining their files joins two records.
      line.start = after;
      if (fields.tag() != TN && fields.tag() != SF) {
        line.start -= END.length;
        throw fields.error("not an LCOV record: " + fields.record());
      }
      record();
    }
  }

  private void closeSection() {
    if (section != null) {
      functions.addTo(section);
      // Counting a table that has just grown out of order sorts it, so do that once for a source.
      if (!withLines.contains(section) && section.lineTally().found() == 0) {
        withoutLines.putIfAbsent(section, sectionStart);
      } else {
        withLines.add(section);
      }
    }
    section = null;
  }

  /** Counts of another version of a source are kept apart, since its lines are other lines. */
  private void version() {
    if (section == null || !fields.rest()) {
      return;
    }
    String version = fields.text();
    String path = section.path();
    String first = notes.versions.putIfAbsent(path, version);
    if (first != null && !first.equals(version)) {
      repair(
          Kind.TWO_VERSIONS,
          DisplayText.printable(path) + " is there twice, with different contents");
      section = coverage.file(path + " (" + version + ")");
    }
  }

  private String hint() {
    if (sectionStart > 0) {
      return "";
    }
    return switch (line.bytes[line.start]) {
      case '{', '[' -> " (this looks like JSON)";
      case '<' -> " (this looks like XML or HTML)";
      default -> "";
    };
  }

  private void lineCount(FileCoverage file) throws LcovFormatException {
    long number = lineNumber("DA");
    long count = count(fields.next(), "DA");
    if (isRealLine(number)) {
      file.addLine(number, count);
    }
    String checksum = number > lastChecksumLine && fields.rest() ? fields.text() : "";
    if (checksum.length() == TracefileNotes.CHECKSUM_LENGTH) {
      lastChecksumLine = number;
      notes.pathsWithChecksums.add(file.path());
      notes.checksums.file(file.path()).addLine(number, TracefileNotes.digest(checksum));
    }
  }

  private void function() throws LcovFormatException {
    open("FN");
    long start = lineNumber("FN");
    long end = fields.optionalNumber();
    functions.place(functionName("FN"), isRealLine(start) ? start : 0, end);
  }

  private void functionCount() throws LcovFormatException {
    open("FNDA");
    long count = count(fields.next(), "FNDA");
    functions.count(functionName("FNDA"), count);
  }

  private void functionPlace() throws LcovFormatException {
    open("FNL");
    long index = number("FNL", "index");
    long start = lineNumber("FNL");
    long end = fields.next() ? digits("end line") : 0;
    if (places.put(index, new Place(start, end)) != null) {
      throw fields.error("the section has two FNL records with index " + index);
    }
  }

  private void functionAlias() throws LcovFormatException {
    open("FNA");
    long index = number("FNA", "index");
    long count = count(fields.next(), "FNA");
    String name = functionName("FNA");
    Place place = places.get(index);
    if (place == null) {
      throw fields.error("FNA has index " + index + ", but no FNL before it does");
    }
    if (isRealLine(place.start)) {
      functions.place(name, place.start, place.end);
      functions.count(name, count);
    }
  }

  private void branch(FileCoverage file) throws LcovFormatException {
    long number = lineNumber("BRDA");
    if (!fields.next()) {
      throw fields.error("BRDA has no block");
    }
    if (!fields.flag('e')) {
      fields.flag('f');
    }
    boolean reachable = !fields.flag('U');
    long block = fields.digits();
    String blockId = isInt(block) ? null : fields.text();
    boolean present = fields.last();
    long count = present && fields.isDash() ? Branch.NOT_EVALUATED : count(present, "BRDA");
    if (!fields.rest()) {
      throw fields.error("BRDA has no branch");
    }
    if (!isRealLine(number) || !reachable) {
      return;
    }
    long arm = fields.digits();
    if (blockId == null && isInt(arm)) {
      file.addBranch(number, (int) block, (int) arm, count);
    } else {
      file.addBranch(
          number,
          blockId != null ? blockId : block == 0 ? "0" : Long.toString(block),
          fields.text(),
          count);
    }
  }

  /** Bazel's older form lists a line's arms in order: 0 not evaluated, 1 not taken, 2 taken. */
  private void bazelBranch(FileCoverage file) throws LcovFormatException {
    long number = lineNumber("BA");
    long state = number("BA", "state");
    if (state > 2) {
      throw fields.error("BA has state " + state + ", but only 0, 1 and 2 exist");
    }
    if (isRealLine(number)) {
      file.addBranch(number, 0, bazelArms.merge(number, 1, Integer::sum) - 1, state - 1);
    }
  }

  /** MC/DC is not reported, but a damaged record still shows a damaged file. */
  private void condition() throws LcovFormatException {
    open("MCDC");
    lineNumber("MCDC");
    for (String field : new String[] {"size", "sense", "count", "index"}) {
      if (!fields.next()) {
        throw fields.error("MCDC has no " + field);
      }
    }
  }

  /** Totals are worked out from the records, so only the form is checked. */
  private void total() throws LcovFormatException {
    if (!fields.rest()) {
      throw fields.error(fields.record() + " has no count");
    }
    fields.count();
  }

  private FileCoverage open(String tag) throws LcovFormatException {
    if (section == null) {
      throw fields.error(tag + " stands outside a section: an SF record must come first");
    }
    return section;
  }

  private long lineNumber(String tag) throws LcovFormatException {
    return number(tag, "line number");
  }

  private long number(String tag, String what) throws LcovFormatException {
    if (!fields.next()) {
      throw fields.error(tag + " has no " + what);
    }
    return digits(what);
  }

  private long digits(String what) throws LcovFormatException {
    long value = fields.digits();
    if (value < 0 || value == Long.MAX_VALUE) {
      String fault = value < 0 ? " is not a whole number from 0 up" : " is too large";
      throw fields.error("the " + what + " " + Fields.quote(fields.text()) + fault);
    }
    return value;
  }

  private long count(boolean present, String tag) throws LcovFormatException {
    if (!present) {
      throw fields.error(tag + " has no count");
    }
    long count = fields.count();
    if (count < 0) {
      repair(Kind.NEGATIVE_COUNT, "a negative count is taken as 0");
    }
    return Math.max(count, 0);
  }

  private String functionName(String tag) throws LcovFormatException {
    if (!fields.rest()) {
      throw fields.error(tag + " has no function name");
    }
    return name("the function has no name").replace(LcovWriter.NAME_COMMA, ',');
  }

  private String name(String ifBlank) throws LcovFormatException {
    String name = fields.text();
    if (name.isBlank()) {
      throw fields.error(ifBlank);
    }
    return name;
  }

  private boolean isRealLine(long number) {
    if (number == 0) {
      repair(Kind.LINE_ZERO, "a record on line 0 is dropped");
    }
    return number > 0;
  }

  private void repair(Kind kind, String message) {
    repairs.add(kind, line.number(), message);
  }

  private static String unclosed(FileCoverage file) {
    return "the section for " + DisplayText.printable(file.path()) + " has no end_of_record";
  }

  private static boolean isInt(long value) {
    return value >= 0 && value <= Integer.MAX_VALUE;
  }
}
