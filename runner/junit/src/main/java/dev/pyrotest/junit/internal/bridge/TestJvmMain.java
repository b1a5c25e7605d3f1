package dev.pyrotest.junit.internal.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Set;

/**
 * The entry point of the test JVM. Messages share standard output with what the tests print, so
 * that the order of the two is never in doubt.
 */
public final class TestJvmMain {
  private final DataInputStream commands = new DataInputStream(System.in);
  private final OutputStream pipe = new FileOutputStream(FileDescriptor.out);
  private final Thread testThread = Thread.currentThread();
  private final String prefix;
  private volatile boolean done;

  private TestJvmMain(String token) {
    prefix = JvmMessage.MARK + token;
  }

  /** Takes the token that marks its messages. */
  public static void main(String[] args) throws IOException {
    TestJvmMain main = new TestJvmMain(args[0]);
    main.takeOverStreams();
    Runtime.getRuntime().addShutdownHook(new Thread(main::cutOff, "pyrotest-cut-off"));
    main.run();
    // Threads that the tests left running would keep the JVM alive.
    System.exit(0);
  }

  private void run() throws IOException {
    try {
      JvmMessage.read(commands).fields().forEach(this::check);
      Tests tests = new Tests(JvmMessage.read(commands).fields(), this::send);
      tests.discover();
      send(JvmMessage.of(JvmMessage.Type.DISCOVERED));
      List<String> leftOut = JvmMessage.read(commands).fields();
      dieWithParent();
      tests.execute(Set.copyOf(leftOut));
    } catch (RuntimeException | Error e) {
      send(new JvmMessage(JvmMessage.Type.FATAL, Thrown.of(e).fields()));
    }
    JvmProbes.send(this::send);
    done = true;
    send(JvmMessage.of(JvmMessage.Type.DONE));
  }

  /** JUnit's scan passes over a class that it cannot load, and so its tests would go missing. */
  private void check(String className) {
    try {
      Class<?> type = Class.forName(className, false, ClassLoader.getSystemClassLoader());
      // Resolves the types in every signature.
      Method[] unused = type.getDeclaredMethods();
    } catch (ClassNotFoundException | LinkageError e) {
      send(JvmMessage.of(JvmMessage.Type.UNLOADABLE, className, e.toString()));
    }
  }

  private void cutOff() {
    if (!done) {
      send(new JvmMessage(JvmMessage.Type.CUT_OFF, Thrown.stackOf(testThread).fields()));
      JvmProbes.send(this::send);
    }
  }

  /** Nothing more is sent after the last command, so the read ends only when pyrotest has gone. */
  private void dieWithParent() {
    Runnable watch =
        () -> {
          try {
            commands.transferTo(OutputStream.nullOutputStream());
          } catch (IOException alsoGone) {
            // Halts all the same.
          }
          if (!done) {
            Runtime.getRuntime().halt(1);
          }
        };
    Thread thread = new Thread(watch, "pyrotest-parent");
    thread.setDaemon(true);
    thread.start();
  }

  /** A test that closes System.out must not close the pipe, nor one that reads System.in hang. */
  private void takeOverStreams() {
    OutputStream shared =
        new OutputStream() {
          @Override
          public void write(int b) {
            write(new byte[] {(byte) b}, 0, 1);
          }

          @Override
          public void write(byte[] bytes, int offset, int length) {
            TestJvmMain.this.write(bytes, offset, length);
          }
        };
    System.setIn(InputStream.nullInputStream());
    System.setOut(new PrintStream(shared, true, UTF_8));
    System.setErr(new PrintStream(shared, true, UTF_8));
  }

  private void send(JvmMessage message) {
    byte[] bytes = message.encode(prefix);
    write(bytes, 0, bytes.length);
  }

  private synchronized void write(byte[] bytes, int offset, int length) {
    try {
      pipe.write(bytes, offset, length);
    } catch (IOException parentHasGone) {
      Runtime.getRuntime().halt(1);
    }
  }
}
