package dev.pyrotest.runner.internal.worker;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;

/** What a runner and its worker say to each other. Each is one byte, followed by its data. */
enum Message {
  /** To the worker, before its first file of each run. */
  OPTIONS,
  /** To the worker: a file, to open and to load. Like the next three, it is answered by OUTCOME. */
  LOAD,
  TEST,
  BENCHMARK,
  CLOSE,
  INTERRUPT,
  /** To the worker, which answers with ABANDONED and ends. */
  ABANDON,
  /** From the worker: a scratch file, which it writes only after CLAIMED. */
  CLAIM,
  CLAIMED,
  OUTPUT,
  SUBTEST_STARTED,
  SUBTEST_FINISHED,
  COVERAGE,
  DEPENDENCIES,
  OUTCOME,
  ABANDONED;

  void write(DataOutputStream out) throws IOException {
    Codec.writeEnum(out, this);
  }

  static Message read(DataInputStream in) throws IOException {
    return Codec.readEnum(in, values());
  }
}
