package dev.pyrotest.runner.internal.worker;

import dev.pyrotest.pyro.system.NativePaths;
import dev.pyrotest.runner.internal.event.BenchmarkResult;
import dev.pyrotest.runner.internal.event.Failure;
import dev.pyrotest.runner.internal.event.Location;
import dev.pyrotest.runner.internal.event.StackFrame;
import dev.pyrotest.runner.internal.event.Status;
import dev.pyrotest.runner.internal.event.TestCase;
import dev.pyrotest.runner.internal.event.TestResult;
import dev.pyrotest.runner.internal.exec.Outcome;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The binary form of what passes between a runner and a worker, which are the same build. */
final class Codec {
  interface Writer<T> {
    void write(DataOutputStream out, T value) throws IOException;
  }

  interface Reader<T> {
    T read(DataInputStream in) throws IOException;
  }

  private Codec() {}

  static void writeOptions(DataOutputStream out, RunOptions options) throws IOException {
    writePath(out, options.workingDirectory());
    writeMap(out, options.environment());
    for (Option option : Option.values()) {
      writeList(out, options.all(option), Codec::writeText);
    }
  }

  static RunOptions readOptions(DataInputStream in) throws IOException {
    Path directory = readPath(in);
    Map<String, String> environment = readMap(in);
    Map<Option, List<String>> values = new HashMap<>();
    for (Option option : Option.values()) {
      values.put(option, readList(in, Codec::readText));
    }
    return new RunOptions(directory, environment, values);
  }

  static void writeOutcome(DataOutputStream out, Outcome outcome) throws IOException {
    writeList(out, outcome.failures(), Codec::writeFailure);
    writeOptional(out, outcome.skipReason());
    out.writeLong(outcome.assertions());
    writeList(out, outcome.subtests(), Codec::writeSubtest);
    writeList(out, outcome.benchmarks(), Codec::writeBenchmark);
    writeList(out, outcome.undeclaredTests(), Codec::writeCase);
    out.writeBoolean(outcome.lost());
  }

  static Outcome readOutcome(DataInputStream in) throws IOException {
    return new Outcome(
        readList(in, Codec::readFailure),
        readOptional(in),
        in.readLong(),
        readList(in, Codec::readSubtest),
        readList(in, Codec::readBenchmark),
        readList(in, Codec::readCase),
        in.readBoolean());
  }

  private static void writeSubtest(DataOutputStream out, TestResult result) throws IOException {
    writeCase(out, result.test());
    writeEnum(out, result.status());
    writeList(out, result.failures(), Codec::writeFailure);
    writeText(out, result.skipReason());
    writeText(out, result.output());
    out.writeLong(result.assertions());
    out.writeLong(result.nanos());
    writeList(out, result.subtests(), Codec::writeSubtest);
  }

  private static TestResult readSubtest(DataInputStream in) throws IOException {
    return new TestResult(
        readCase(in),
        readEnum(in, Status.values()),
        readList(in, Codec::readFailure),
        readText(in),
        false,
        readText(in),
        in.readLong(),
        in.readLong(),
        List.of(),
        readList(in, Codec::readSubtest),
        List.of());
  }

  private static void writeCase(DataOutputStream out, TestCase test) throws IOException {
    writeEnum(out, test.kind());
    writeText(out, test.file());
    writeText(out, test.name());
    writeLocation(out, test.location());
  }

  private static TestCase readCase(DataInputStream in) throws IOException {
    return new TestCase(
        readEnum(in, TestCase.Kind.values()), readText(in), readText(in), readLocation(in));
  }

  private static void writeFailure(DataOutputStream out, Failure failure) throws IOException {
    writeEnum(out, failure.kind());
    writeText(out, failure.message());
    writeText(out, failure.detail());
    writeLocation(out, failure.location());
    writeOptional(out, failure.expected());
    writeOptional(out, failure.actual());
    writeList(out, failure.frames(), Codec::writeFrame);
    out.writeInt(failure.omittedFrames());
  }

  private static Failure readFailure(DataInputStream in) throws IOException {
    return new Failure(
        readEnum(in, Failure.Kind.values()),
        readText(in),
        readText(in),
        readLocation(in),
        readOptional(in),
        readOptional(in),
        readList(in, Codec::readFrame),
        in.readInt());
  }

  static void writeFrame(DataOutputStream out, StackFrame frame) throws IOException {
    writeText(out, frame.function());
    writeLocation(out, frame.location());
  }

  static StackFrame readFrame(DataInputStream in) throws IOException {
    return new StackFrame(readText(in), readLocation(in));
  }

  private static void writeLocation(DataOutputStream out, Location location) throws IOException {
    writeText(out, location.file());
    out.writeInt(location.line());
    out.writeInt(location.column());
  }

  private static Location readLocation(DataInputStream in) throws IOException {
    return new Location(readText(in), in.readInt(), in.readInt());
  }

  private static void writeBenchmark(DataOutputStream out, BenchmarkResult result)
      throws IOException {
    writeText(out, result.name());
    writeText(out, result.subName());
    out.writeLong(result.iterations());
    out.writeLong(result.nanos());
    out.writeLong(result.allocations());
    out.writeLong(result.heapBytes());
    out.writeLong(result.stringAllocations());
    out.writeLong(result.stringBytes());
    writeText(out, result.tier());
  }

  private static BenchmarkResult readBenchmark(DataInputStream in) throws IOException {
    return new BenchmarkResult(
        readText(in),
        readText(in),
        in.readLong(),
        in.readLong(),
        in.readLong(),
        in.readLong(),
        in.readLong(),
        in.readLong(),
        readText(in));
  }

  private static void writeMap(DataOutputStream out, Map<String, String> map) throws IOException {
    out.writeInt(map.size());
    for (Map.Entry<String, String> entry : map.entrySet()) {
      writeText(out, entry.getKey());
      writeText(out, entry.getValue());
    }
  }

  private static Map<String, String> readMap(DataInputStream in) throws IOException {
    Map<String, String> map = new LinkedHashMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      map.put(readText(in), readText(in));
    }
    return map;
  }

  static <T> void writeList(DataOutputStream out, Collection<T> items, Writer<T> writer)
      throws IOException {
    out.writeInt(items.size());
    for (T item : items) {
      writer.write(out, item);
    }
  }

  static <T> List<T> readList(DataInputStream in, Reader<T> reader) throws IOException {
    List<T> items = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      items.add(reader.read(in));
    }
    return items;
  }

  @SuppressWarnings("EnumOrdinal") // Both ends run the same classes.
  static void writeEnum(DataOutputStream out, Enum<?> value) throws IOException {
    out.writeByte(value.ordinal());
  }

  static <T> T readEnum(DataInputStream in, T[] values) throws IOException {
    return values[in.readUnsignedByte()];
  }

  static void writePath(DataOutputStream out, Path absolute) throws IOException {
    writeText(out, NativePaths.text(absolute));
  }

  static Path readPath(DataInputStream in) throws IOException {
    return NativePaths.resolve(Path.of("").toAbsolutePath(), readText(in));
  }

  private static void writeOptional(DataOutputStream out, @Nullable String text)
      throws IOException {
    out.writeBoolean(text != null);
    if (text != null) {
      writeText(out, text);
    }
  }

  private static @Nullable String readOptional(DataInputStream in) throws IOException {
    return in.readBoolean() ? readText(in) : null;
  }

  /** As UTF-16 units, since the lone surrogates that stand for invalid bytes must survive. */
  static void writeText(DataOutputStream out, String text) throws IOException {
    ByteBuffer units = ByteBuffer.allocate(2 * text.length());
    units.asCharBuffer().put(text);
    writeBytes(out, units.array(), 0, units.capacity());
  }

  static String readText(DataInputStream in) throws IOException {
    return ByteBuffer.wrap(readBytes(in)).asCharBuffer().toString();
  }

  static void writeBytes(DataOutputStream out, byte[] bytes, int offset, int length)
      throws IOException {
    out.writeInt(length);
    out.write(bytes, offset, length);
  }

  static byte[] readBytes(DataInputStream in) throws IOException {
    byte[] bytes = new byte[in.readInt()];
    in.readFully(bytes);
    return bytes;
  }
}
