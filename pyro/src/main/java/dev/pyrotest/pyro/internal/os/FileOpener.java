package dev.pyrotest.pyro.internal.os;

import dev.pyrotest.pyro.runtime.AccessListener;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.PathUse;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Vm;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashSet;
import java.util.Set;

/** Opens files by the mode strings of C's {@code fopen}. */
public final class FileOpener {
  private FileOpener() {}

  /** Opens a file, or panics in the name of {@code function}. */
  public static PyroFile open(Vm vm, String function, Str path, String mode) {
    String name = path.beforeZero();
    Path target = vm.environment().locate(path);
    char kind = mode.isEmpty() ? ' ' : mode.charAt(0);
    if (target == null || "rwa".indexOf(kind) < 0) {
      throw unableToOpen(function, name);
    }
    boolean reads = kind == 'r' || mode.contains("+");
    boolean writes = kind != 'r' || mode.contains("+");
    try {
      Device device =
          device(vm, target, options(kind, reads, writes, mode.contains("x")), kind == 'a');
      return OpenFiles.of(vm).add(new PyroFile(device, path, reads, writes));
    } catch (IOException e) {
      vm.poll();
      throw unableToOpen(function, name);
    }
  }

  private static Panic unableToOpen(String function, String name) {
    return new Panic(function + "(): unable to open file '" + name + "'");
  }

  private static Set<OpenOption> options(
      char kind, boolean reads, boolean writes, boolean exclusive) {
    Set<OpenOption> options = new HashSet<>();
    if (reads) {
      options.add(StandardOpenOption.READ);
    }
    if (writes) {
      options.add(StandardOpenOption.WRITE);
    }
    if (kind != 'r') {
      options.add(exclusive ? StandardOpenOption.CREATE_NEW : StandardOpenOption.CREATE);
    }
    if (kind == 'w') {
      options.add(StandardOpenOption.TRUNCATE_EXISTING);
    } else if (kind == 'a' && !reads) {
      options.add(StandardOpenOption.APPEND);
    }
    return options;
  }

  private static Device device(Vm vm, Path target, Set<OpenOption> options, boolean appends)
      throws IOException {
    String name = target.normalize().toString();
    int descriptor = standardDescriptor(name);
    if (descriptor >= 0) {
      return OpenFiles.of(vm).device(descriptor);
    }
    announce(vm.environment().listener(), target, options);
    if (mayBlock(target, name)) {
      return PipeDevice.open(vm, vm.environment().waiter, target, options);
    }
    if (options.contains(StandardOpenOption.TRUNCATE_EXISTING) && !name.startsWith("/dev/")) {
      vm.environment().announceOverwrite(target);
    }
    Path opened =
        options.contains(StandardOpenOption.WRITE)
            ? target
            : vm.environment().listener().standIn(target);
    return new DiskDevice(
        FileChannel.open(opened, options), appends, options.contains(StandardOpenOption.APPEND));
  }

  private static void announce(AccessListener listener, Path target, Set<OpenOption> options) {
    if (options.contains(StandardOpenOption.CREATE_NEW)) {
      listener.pathUsed(target, PathUse.LOOK_UP);
    }
    if (options.contains(StandardOpenOption.TRUNCATE_EXISTING)) {
      listener.pathUsed(target, PathUse.WRITE);
      return;
    }
    if (options.contains(StandardOpenOption.READ)) {
      listener.pathUsed(target, PathUse.READ);
    }
    if (options.contains(StandardOpenOption.WRITE)) {
      listener.pathUsed(target, PathUse.APPEND);
    }
  }

  /** These names mean the interpreter's streams, which need not be those of the process. */
  private static int standardDescriptor(String name) {
    return switch (name) {
      case "/dev/stdin", "/dev/fd/0", "/proc/self/fd/0" -> 0;
      case "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1" -> 1;
      case "/dev/stderr", "/dev/fd/2", "/proc/self/fd/2" -> 2;
      default -> -1;
    };
  }

  private static boolean mayBlock(Path target, String name) {
    return switch (name) {
      case "/dev/null", "/dev/zero", "/dev/full", "/dev/random", "/dev/urandom" -> false;
      default -> isSpecial(target);
    };
  }

  /** Looks only once, since another test file may be creating or removing this one right now. */
  private static boolean isSpecial(Path target) {
    try {
      return Files.readAttributes(target, BasicFileAttributes.class).isOther();
    } catch (IOException absent) {
      return false;
    }
  }
}
