package dev.pyrotest.runner.event;

import dev.pyrotest.support.DisplayText;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** The wording of results that the report files share. */
public final class Messages {
  private static final int MAX_BLOCKED_NAMES = 1000;

  private Messages() {}

  /** Returns all that there is to say about a result, earlier attempts first. */
  public static List<String> of(TestResult result) {
    List<String> messages = new ArrayList<>();
    for (Attempt attempt : result.earlierAttempts()) {
      for (Failure failure : attempt.failures()) {
        messages.add(of(failure));
      }
    }
    for (Failure failure : result.failures()) {
      messages.add(of(failure));
    }
    if (!result.blockedTests().isEmpty()) {
      messages.add(blocked(result));
    }
    if (!result.whySkipped().isEmpty()) {
      messages.add(result.whySkipped());
    }
    return messages;
  }

  /** A failed check points at its test; a panic may lie deep in other code, and needs its trace. */
  private static String of(Failure failure) {
    boolean traced = failure.kind() == Failure.Kind.PANIC && failure.frames().size() > 1;
    return withDetail(failure.summary(), failure)
        + (traced ? "\n" + String.join("\n", trace(failure, Location::toString)) : "");
  }

  public static String withDetail(String heading, Failure failure) {
    return failure.detail().isEmpty() ? heading : heading + "\n" + failure.detail().stripTrailing();
  }

  /** Names the tests that a file's error kept from running. */
  public static String blocked(TestResult result) {
    List<String> names = result.blockedTests();
    int shown = Math.min(names.size(), MAX_BLOCKED_NAMES);
    return DisplayText.count(names.size(), "test")
        + " could not run: "
        + String.join(", ", names.subList(0, shown))
        + (shown < names.size() ? ", ..." : "");
  }

  /** Returns a failure's stack trace, a frame to a line, with each place put by {@code places}. */
  public static List<String> trace(Failure failure, Function<Location, String> places) {
    List<String> lines = new ArrayList<>();
    List<StackFrame> frames = failure.frames();
    for (int i = 0; i < frames.size(); i++) {
      if (failure.omittedFrames() > 0 && i == frames.size() / 2) {
        lines.add("... " + DisplayText.count(failure.omittedFrames(), "more call"));
      }
      StackFrame frame = frames.get(i);
      lines.add("at " + frame.function() + " (" + places.apply(frame.location()) + ")");
    }
    return lines;
  }

  /** Returns the name under which reports show a constant, such as {@code out_of_memory}. */
  public static String name(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
