package dev.pyrotest.junit.internal.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** What pyrotest and the test JVM say to each other. An absent field is empty. */
public record JvmMessage(Type type, List<String> fields) {
  /** The messages, roughly in the order in which they are sent, each with its fields. */
  public enum Type {
    /** To the JVM: classes that must be loadable. */
    CHECK,
    /** To the JVM: the folders and jars to find tests in. */
    DISCOVER,
    /** A class that cannot be loaded: its name, and why. */
    UNLOADABLE,
    /** A test or container: id, parent's id, whether it is a test, title, class and method. */
    NODE,
    /** What JUnit warns of in discovery: the text, and the class and method that it concerns. */
    WARNING,
    /** All nodes but the dynamic ones have been sent. */
    DISCOVERED,
    /** To the JVM: the ids to leave out. */
    EXECUTE,
    /** An id. */
    STARTED,
    /** An id, and the reason. */
    SKIPPED,
    /** An id. */
    PASSED,
    /** An id, then a {@link Thrown}. */
    FAILED,
    /** The Launcher itself threw: a {@link Thrown}. */
    FATAL,
    /** The JVM is shutting down too early: a {@link Thrown} with the stack of the tests' thread. */
    CUT_OFF,
    /** A class's id, its name, and a 0 or 1 for each probe. */
    PROBES,
    /** All has been sent. */
    DONE
  }

  /**
   * Starts each message from the JVM, followed by a random token. All else is the tests' output.
   */
  public static final char MARK = '\u0001';

  private static final int MAX_SIZE = 1 << 26;

  /** Returns a message with the given fields. */
  public static JvmMessage of(Type type, String... fields) {
    return new JvmMessage(type, List.of(fields));
  }

  /** Reads what {@link #encode} wrote after its prefix. */
  public static JvmMessage read(DataInputStream in) throws IOException {
    Type type = Type.values()[size(in, Type.values().length)];
    List<String> fields = new ArrayList<>();
    for (int left = size(in, MAX_SIZE); left > 0; left--) {
      byte[] bytes = new byte[size(in, MAX_SIZE)];
      in.readFully(bytes);
      fields.add(new String(bytes, UTF_8));
    }
    return new JvmMessage(type, fields);
  }

  /** Returns a field by its position. */
  public String field(int index) {
    return fields.get(index);
  }

  /** Returns an ASCII prefix and this message, to be sent in one write. */
  public byte[] encode(String prefix) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.writeBytes(prefix);
      out.writeInt(List.of(Type.values()).indexOf(type));
      out.writeInt(fields.size());
      for (String field : fields) {
        byte[] text = field.getBytes(UTF_8);
        out.writeInt(text.length);
        out.write(text);
      }
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return bytes.toByteArray();
  }

  private static int size(DataInputStream in, int limit) throws IOException {
    int size = in.readInt();
    if (size < 0 || size >= limit) {
      throw new IOException("a message is garbled");
    }
    return size;
  }
}
