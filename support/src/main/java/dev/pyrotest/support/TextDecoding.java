package dev.pyrotest.support;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.zip.GZIPInputStream;

/** Undoes the ways in which text gets saved: gzip, UTF-16, UTF-32 and a legacy code page. */
public final class TextDecoding {
  private static final int PEEK = 4;

  private TextDecoding() {}

  /** Returns a stream in which ASCII is itself. Closing it leaves {@code raw} open. */
  public static InputStream open(InputStream raw) throws IOException {
    PushbackInputStream in = new Peekable(raw);
    int head = peek(in);
    if (head >>> 16 == 0x1F8B) {
      in = new PushbackInputStream(new WholeGzip(new Tail(in)), PEEK);
      head = peek(in);
    }
    if (head == 0xFFFE0000 || head == 0x0000FEFF) {
      return new AsUtf8(new InputStreamReader(in, Charset.forName("UTF-32")));
    }
    if (head >>> 16 == 0xFFFE || isAsciiPair(head >>> 8, head)) {
      return new AsUtf8(new InputStreamReader(in, UTF_16LE));
    }
    if (head >>> 16 == 0xFEFF || isAsciiPair(head, head >>> 8)) {
      return new AsUtf8(new InputStreamReader(in, UTF_16BE));
    }
    return in;
  }

  /** Decodes UTF-8, or else Windows-1252, which is what older Windows tools write. */
  public static String decode(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, UTF_8);
    if (text.indexOf('\uFFFD') < 0) {
      return text;
    }
    for (Charset charset : new Charset[] {UTF_8, Charset.forName("windows-1252")}) {
      try {
        return charset.newDecoder().decode(ByteBuffer.wrap(bytes, from, to - from)).toString();
      } catch (CharacterCodingException e) {
        // Then it is in the next encoding.
      }
    }
    return new String(bytes, from, to - from, ISO_8859_1);
  }

  /** Whether two UTF-16 units, given as their low and high bytes, are both in Latin-1. */
  private static boolean isAsciiPair(int low, int high) {
    return (low & 0xFF) != 0 && (low & 0xFF0000) != 0 && (high & 0xFF00FF) == 0;
  }

  /** Returns the first four bytes, big-endian, with a missing byte as 0xFF. */
  private static int peek(PushbackInputStream in) throws IOException {
    byte[] head = {-1, -1, -1, -1};
    in.unread(head, 0, in.readNBytes(head, 0, PEEK));
    return ByteBuffer.wrap(head).getInt();
  }

  private static final class Peekable extends PushbackInputStream {
    Peekable(InputStream in) {
      super(in, PEEK);
    }

    /** GZIPInputStream looks for a further member only if this is positive; on a pipe it is not. */
    @Override
    public int available() {
      return 1;
    }

    @Override
    public void close() {}
  }

  /** Remembers the last four bytes that were read, little-endian. */
  private static final class Tail extends FilterInputStream {
    int last;

    Tail(InputStream in) {
      super(in);
    }

    @Override
    public int read() throws IOException {
      int next = in.read();
      last = next < 0 ? last : last >>> 8 | next << 24;
      return next;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = in.read(into, offset, length);
      for (int i = Math.max(0, count - 4); i < count; i++) {
        last = last >>> 8 | into[offset + i] << 24;
      }
      return count;
    }
  }

  /**
   * The JDK takes a cut or damaged header after the first member for the end of the data. Whole
   * gzip data ends with the size of its last member.
   */
  private static final class WholeGzip extends GZIPInputStream {
    private final Tail tail;

    WholeGzip(Tail tail) throws IOException {
      super(tail, 1 << 16);
      this.tail = tail;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = super.read(into, offset, length);
      if (count < 0 && (tail.read() >= 0 || tail.last != (int) inf.getBytesWritten())) {
        throw new EOFException("the gzip data is cut short");
      }
      return count;
    }
  }

  private static final class AsUtf8 extends InputStream {
    private final Reader reader;
    private final char[] chars = new char[1 << 13];
    private ByteBuffer encoded = ByteBuffer.allocate(0);

    AsUtf8(Reader reader) {
      this.reader = reader;
    }

    @Override
    public int read() throws IOException {
      return fill() ? encoded.get() & 0xFF : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (!fill()) {
        return -1;
      }
      int count = Math.min(length, encoded.remaining());
      encoded.get(into, offset, count);
      return count;
    }

    @Override
    public void close() throws IOException {
      reader.close();
    }

    private boolean fill() throws IOException {
      if (encoded.hasRemaining()) {
        return true;
      }
      int count = reader.read(chars, 0, chars.length - 1);
      if (count < 0) {
        return false;
      }
      if (Character.isHighSurrogate(chars[count - 1])) {
        count += Math.max(0, reader.read(chars, count, 1));
      }
      encoded = ByteBuffer.wrap(new String(chars, 0, count).getBytes(UTF_8));
      return true;
    }
  }
}
