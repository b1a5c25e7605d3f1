package dev.pyrotest.runner.internal.worker;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;

/** What a runner and its worker say to each other. Each is one byte, followed by its data. */
enum WorkerMessage {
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
  /** From the worker: an input of the file, and its state. */
  INPUT,
  /** From the worker: a folder to remove if the worker dies. */
  TEMPORARY_FOLDER,
  OUTCOME,
  ABANDONED;

  void write(DataOutputStream out) throws IOException {
    Codec.writeEnum(out, this);
  }

  static WorkerMessage read(DataInputStream in) throws IOException {
    return Codec.readEnum(in, values());
  }
}
