package dev.pyrotest.junit;

import dev.pyrotest.junit.internal.bridge.JvmMessage;
import dev.pyrotest.support.TempFolders;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A temporary folder of classes, which goes first on the test JVM's class path. */
final class BridgeFolder implements AutoCloseable {
  private static final String BRIDGE = JvmMessage.class.getPackageName().replace('.', '/');

  final Path folder = Files.createTempDirectory("pyrotest-jvm").toAbsolutePath();

  BridgeFolder() throws IOException {}

  /** The whole of our jar would bring its TestEngine along, and that all our libraries. */
  void addBridge() throws IOException {
    Path ours = ClassPath.own(JvmMessage.class.getName());
    if (Files.isDirectory(ours)) {
      copyBridge(ours);
    } else {
      try (FileSystem jar = FileSystems.newFileSystem(ours)) {
        copyBridge(jar.getPath("/"));
      }
    }
  }

  private void copyBridge(Path root) throws IOException {
    Path target = Files.createDirectories(folder.resolve(BRIDGE));
    try (Stream<Path> files = Files.list(root.resolve(BRIDGE))) {
      for (Path file : files.toList()) {
        Files.copy(file, target.resolve(file.getFileName().toString()));
      }
    }
  }

  @Override
  public void close() throws IOException {
    // A file that will not go is left to the system: it is no reason to fail the tests.
    TempFolders.delete(folder);
  }
}
