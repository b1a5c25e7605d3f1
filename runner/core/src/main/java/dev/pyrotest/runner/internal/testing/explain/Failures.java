package dev.pyrotest.runner.internal.testing.explain;

import dev.pyrotest.coverage.SourceResolver;
import dev.pyrotest.pyro.runtime.Frame;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.Trace;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.syntax.SyntaxError;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.event.StackFrame;
import dev.pyrotest.support.TextDecoding;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Words each kind of failure, and finds its place. A {@code fallback} is the place to report if the
 * trace has no frame in a file of the user's.
 */
public final class Failures {
  /** How the names of the library's modules, and so of their sources, start. */
  public static final String LIBRARY_PREFIX = "pyrotest::";

  private static final int MAX_MESSAGE_LENGTH = 10_000;

  private final Path workingDirectory;

  /** Files are named from {@code workingDirectory}. */
  public Failures(Path workingDirectory) {
    this.workingDirectory = workingDirectory;
  }

  public String fileName(Source source) {
    Path file = source.file();
    return file == null ? source.name() : SourceResolver.shown(workingDirectory, file.normalize());
  }

  /** The live call stack, with no frame left out. */
  public static Trace wholeTrace(Vm vm) {
    List<Frame> frames = new ArrayList<>();
    for (int distance = 0; distance <= vm.depth(); distance++) {
      Frame frame = vm.caller(distance);
      if (frame != null) {
        frames.add(frame);
      }
    }
    return new Trace(frames, 0);
  }

  /** Where the author's code called the library from. */
  public Location blame(Trace trace, Location fallback) {
    List<Frame> frames = Blame.visible(trace.frames());
    int culprit = Blame.culprit(frames);
    return culprit < 0 ? fallback : location(frames.get(culprit));
  }

  /** The author's line that called the library, as {@code file:line: text}; or null. */
  public @Nullable String caller(Trace trace) {
    List<Frame> frames = Blame.visible(trace.frames());
    int culprit = Blame.culprit(frames);
    if (culprit < 0) {
      return null;
    }
    Source source = frames.get(culprit).source();
    int line = source.line(frames.get(culprit).offset());
    return fileName(source) + ":" + line + ": " + Lines.clip(source.lineText(line).strip(), 80);
  }

  /** A file that does not compile. */
  public Failure invalid(SyntaxError error) {
    Location location = location(error.source(), error.offset());
    return Failure.of(Failure.Kind.INVALID, String.valueOf(error.getMessage()), location)
        .withDetail(detailOf(error));
  }

  /** Pyro's message names only the first byte of a character that it does not know. */
  private static String detailOf(SyntaxError error) {
    String pointer = Lines.point(error.source(), error.offset());
    byte[] bytes = error.source().bytes();
    if (!String.valueOf(error.getMessage()).startsWith("unexpected byte")
        || bytes[error.offset()] >= 0) {
      return pointer;
    }
    int end = error.offset();
    while (end < bytes.length && bytes[end] < 0) {
      end++;
    }
    int c = TextDecoding.decode(bytes, error.offset(), end).codePointAt(0);
    String name =
        Objects.requireNonNullElse(Character.getName(c), "unassigned").toLowerCase(Locale.ROOT);
    String advice =
        name.contains("quotation")
            ? "type a straight quote in its place"
            : Character.isLetter(c) ? "a name can only have ASCII letters" : "retype or delete it";
    return Lines.join(
        pointer, String.format(Locale.ROOT, "this is U+%04X (%s); %s", c, name, advice));
  }

  /** A failed check of {@code t}. */
  public Failure checked(String message, Contrast contrast, Trace trace, Location fallback) {
    Place place = new Place(trace, fallback);
    String detail = Lines.join(place.quote(), contrast.describe("expected", "actual"));
    return place.fromCulprit().failure(Failure.Kind.ASSERTION, message, detail, contrast);
  }

  public Failure asserted(FailedAssert failed, Trace trace, Location fallback) {
    Place place = new Place(trace, fallback);
    String detail = Lines.join(place.culprit > 0 ? place.quote() : "", failed.detail());
    return place
        .fromCulprit()
        .failure(Failure.Kind.ASSERTION, failed.headline(), detail, failed.contrast());
  }

  /** A panic other than that of an {@code assert}. */
  public Failure panicked(Panic panic, Trace trace, Location fallback) {
    String message = String.valueOf(panic.getMessage());
    Place place = new Place(trace, fallback);
    SyntaxError error = panic.syntaxError();
    if (error == null) {
      return place.failure(Failure.Kind.PANIC, "panic: " + message, place.point(), Contrast.NONE);
    }
    String detail = detailOf(error);
    if (error.source().file() != null) {
      place.location = location(error.source(), error.offset());
    }
    return place.failure(Failure.Kind.PANIC, "syntax error: " + message, detail, Contrast.NONE);
  }

  public Failure exited(long code, Trace trace, Location fallback) {
    return stopped(Failure.Kind.EXIT, "$exit(" + code + ") was called", trace, fallback);
  }

  /** Code that was ended, or given up on, at the place that the trace shows. */
  public Failure stopped(Failure.Kind kind, String message, Trace trace, Location fallback) {
    Place place = new Place(trace, fallback);
    return place.failure(kind, message, place.quote(), Contrast.NONE);
  }

  /** The failure with more lines at the end of its detail. */
  public static Failure noted(Failure failure, String note) {
    return failure.withDetail(Lines.join(failure.detail(), note));
  }

  public static Failure reworded(Failure failure, String message) {
    return new Failure(
        failure.kind(),
        message,
        failure.detail(),
        failure.location(),
        failure.expected(),
        failure.actual(),
        failure.frames(),
        failure.omittedFrames());
  }

  private Location location(Frame frame) {
    return location(frame.source(), frame.offset());
  }

  private Location location(Source source, int offset) {
    return new Location(fileName(source), source.line(offset), source.column(offset));
  }

  /** The frames of a trace that a report shows, and the one among them that it points to. */
  private final class Place {
    List<Frame> frames;
    int culprit;
    Location location;
    final int omitted;

    Place(Trace trace, Location fallback) {
      frames = Blame.visible(trace.frames());
      culprit = Blame.culprit(frames);
      location = culprit < 0 ? fallback : location(frames.get(culprit));
      omitted = trace.omitted();
    }

    /** Drops the frames of helpers, which are of no interest where a check failed. */
    Place fromCulprit() {
      if (culprit > 0) {
        frames = frames.subList(culprit, frames.size());
        culprit = 0;
      }
      return this;
    }

    String quote() {
      Frame frame = culprit < 0 ? null : frames.get(culprit);
      return frame == null ? "" : Lines.quote(frame.source(), frame.offset(), frame.offset());
    }

    String point() {
      Frame frame = culprit < 0 ? null : frames.get(culprit);
      return frame == null ? "" : Lines.point(frame.source(), frame.offset());
    }

    Failure failure(Failure.Kind kind, String message, String detail, Contrast contrast) {
      int cut = Math.max(0, frames.size() - 2 * Trace.KEPT_AT_EACH_END - 1);
      List<StackFrame> shown = new ArrayList<>();
      for (int i = 0; i < frames.size(); i += i == Trace.KEPT_AT_EACH_END - 1 ? cut + 1 : 1) {
        shown.add(new StackFrame(frames.get(i).name(), location(frames.get(i))));
      }
      return new Failure(
          kind,
          Lines.clip(message, MAX_MESSAGE_LENGTH),
          detail,
          location,
          contrast.expected(),
          contrast.actual(),
          shown,
          omitted + cut);
    }
  }
}
