package dev.pyrotest.runner.internal.binary;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * Where the two output streams of a {@code pyro} process go: into the innermost {@code t:capture},
 * or else together into the test's report.
 */
final class ProcessOutput {
  private static final int LAST_WORDS_BYTES = 1000;

  /** What is captured goes back to the process as Pyro source, several times its size. */
  private static final int MAX_CAPTURED_BYTES = 1 << 27;

  private record Capture(ByteArrayOutputStream output, ByteArrayOutputStream errors) {}

  private final OutputStream report;
  private final Deque<Capture> captures = new ArrayDeque<>();
  private byte[] lastPrinted = {};

  ProcessOutput(OutputStream report) {
    this.report = report;
  }

  void add(byte[] bytes, boolean isError) throws IOException {
    Capture capture = captures.peek();
    if (capture == null) {
      report.write(bytes);
    } else {
      ByteArrayOutputStream stream = isError ? capture.errors() : capture.output();
      if (stream.size() > MAX_CAPTURED_BYTES) {
        throw new IOException("more than 128 MB of output were captured");
      }
      stream.write(bytes);
    }
    byte[] both =
        ByteBuffer.allocate(lastPrinted.length + bytes.length).put(lastPrinted).put(bytes).array();
    lastPrinted =
        Arrays.copyOfRange(both, Math.max(0, both.length - LAST_WORDS_BYTES), both.length);
  }

  boolean endsWithLackOfMemory() {
    return new String(lastPrinted, StandardCharsets.ISO_8859_1).contains(": out of memory");
  }

  boolean isCapturing() {
    return !captures.isEmpty();
  }

  void beginCapture() {
    captures.push(new Capture(new ByteArrayOutputStream(), new ByteArrayOutputStream()));
  }

  /** Returns the output and the errors. */
  List<byte[]> takeCapture() {
    Capture capture = captures.pop();
    return List.of(capture.output().toByteArray(), capture.errors().toByteArray());
  }

  /** Ends a capture that the test will never see, so that its report shows the output. */
  void passCaptureTo(ProcessOutput outer) throws IOException {
    List<byte[]> streams = takeCapture();
    outer.add(streams.get(0), false);
    outer.add(streams.get(1), true);
  }

  /** For a process that has died. */
  void passOnAllCaptures() {
    try {
      while (!captures.isEmpty()) {
        passCaptureTo(this);
      }
    } catch (IOException e) {
      captures.clear();
    }
  }
}
