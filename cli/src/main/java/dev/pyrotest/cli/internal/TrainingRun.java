package dev.pyrotest.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pyrotest.cli.internal.pyrocov.Pyrocov;
import dev.pyrotest.cli.internal.pyrotest.Pyrotest;
import dev.pyrotest.cli.internal.pyrotest.Surroundings;
import dev.pyrotest.support.PackagedFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/**
 * Does once what users do often, so that the launcher can list the classes for its class-data
 * archive. It writes into the working directory, which the launcher makes for it.
 */
public final class TrainingRun {
  private TrainingRun() {}

  /** Runs both commands on a sample, and loads our other classes. */
  public static void main(String[] args) throws IOException {
    Path tests = Files.createDirectories(Path.of("tests"));
    byte[] sample = Objects.requireNonNull(PackagedFiles.read(TrainingRun.class, "training.pyro"));
    Files.write(tests.resolve("sample.pyro"), sample);
    Files.writeString(Path.of("pyrotest.json"), "{\"options\": {\"timeout\": 60}}");
    String reports =
        "--json-file out.json --junit-xml out.xml --cov --cov-path out.lcov --cache-dir record";
    new Pyrotest(Surroundings.ofProcess()).run(List.of(reports.split(" ")));
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    new Pyrocov(System.in, OutputStream.nullOutputStream(), nowhere)
        .run(List.of("out.lcov", "--exclude", "other/"));
    usePlumbing();
    loadOwnClasses();
    System.exit(0);
  }

  /** The JDK's side of starting workers and talking to them. A real worker would take long. */
  private static void usePlumbing() throws IOException {
    UnixDomainSocketAddress address = UnixDomainSocketAddress.of("socket");
    try (ServerSocketChannel server =
            ServerSocketChannel.open(StandardProtocolFamily.UNIX).bind(address);
        SocketChannel client = SocketChannel.open(address);
        SocketChannel accepted = server.accept()) {
      client.write(
          UTF_8.encode(ManagementFactory.getRuntimeMXBean().getInputArguments().toString()));
      accepted.read(ByteBuffer.allocate(1));
    } catch (IOException noSocketsInThisFolder) {
      // The archive does without them.
    }
  }

  /** No sample reaches every builtin, and a class that is never used costs only disk space. */
  private static void loadOwnClasses() throws IOException {
    Path lib = Path.of(System.getProperty("java.class.path")).resolveSibling(".");
    try (DirectoryStream<Path> jars = Files.newDirectoryStream(lib, "pyrotest-*.jar")) {
      for (Path path : jars) {
        try (JarFile jar = new JarFile(path.toFile())) {
          for (JarEntry entry : Collections.list(jar.entries())) {
            if (entry.getName().endsWith(".class")) {
              load(entry.getName());
            }
          }
        }
      }
    }
  }

  private static void load(String entry) {
    String name = entry.substring(0, entry.length() - ".class".length()).replace('/', '.');
    try {
      Class.forName(name, false, TrainingRun.class.getClassLoader());
    } catch (ClassNotFoundException | LinkageError leftOverFromAnOlderBuild) {
      // No run will load it either.
    }
  }
}
