package dev.pyrotest.runner.internal.testing.explain;

import dev.pyrotest.pyro.runtime.Frame;
import dev.pyrotest.pyro.syntax.Function;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.runner.declaration.AttributeKind;
import java.util.ArrayList;
import java.util.List;

/** Finds the frame that a failure is reported at: the innermost that the author should look at. */
final class Blame {
  /** How far out to look for a helper that a lambda is written in. */
  private static final int LAMBDA_REACH = 8;

  private Blame() {}

  /** The frames without those of the testing library. */
  static List<Frame> visible(List<Frame> frames) {
    List<Frame> visible = new ArrayList<>();
    for (Frame frame : frames) {
      Source source = frame.source();
      if (source.file() != null || !source.name().startsWith(Failures.LIBRARY_PREFIX)) {
        visible.add(frame);
      }
    }
    return visible;
  }

  /** The index of the first frame that is in a file and in no helper, or -1. */
  static int culprit(List<Frame> frames) {
    for (int i = 0; i < frames.size(); i++) {
      if (frames.get(i).source().file() != null && !isInHelper(frames, i)) {
        return i;
      }
    }
    return -1;
  }

  private static boolean isInHelper(List<Frame> frames, int index) {
    Frame frame = frames.get(index);
    for (Frame outer : frames.subList(index, Math.min(frames.size(), index + LAMBDA_REACH))) {
      Function function = outer.function();
      if (function != null
          && AttributeKind.TEST_HELPER.isOn(function)
          && outer.source().equals(frame.source())
          && frame.offset() >= function.span().start()
          && frame.offset() < function.span().end()) {
        return true;
      }
    }
    return false;
  }
}
