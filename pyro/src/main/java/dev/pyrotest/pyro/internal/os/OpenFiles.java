package dev.pyrotest.pyro.internal.os;

import dev.pyrotest.pyro.runtime.Environment;
import dev.pyrotest.pyro.runtime.Vm;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * One interpreter's standard streams, and the files that it has opened, to be closed when it ends.
 * Only a file with unwritten bytes is held strongly, so the JVM closes the forgotten ones of a
 * program that opens very many.
 */
public final class OpenFiles {
  public static final int STDIN = 0;
  public static final int STDOUT = 1;
  public static final int STDERR = 2;

  private final Environment environment;
  private final @Nullable Device[] standardDevices = new Device[3];
  private final @Nullable PyroFile[] standardFiles = new PyroFile[3];
  private final Set<PyroFile> all = Collections.newSetFromMap(new WeakHashMap<>());
  private final Set<PyroFile> unflushed = new LinkedHashSet<>();

  private OpenFiles(Environment environment) {
    this.environment = environment;
    environment.onClose(this::closeAll);
  }

  public static OpenFiles of(Vm vm) {
    return vm.attachment(OpenFiles.class, () -> new OpenFiles(vm.environment()));
  }

  /** The current standard input, output or error. */
  public PyroFile standard(int descriptor) {
    PyroFile file = standardFiles[descriptor];
    if (file == null) {
      file = new PyroFile(device(descriptor), null, descriptor == STDIN, descriptor != STDIN);
      standardFiles[descriptor] = file;
    }
    return file;
  }

  public void replaceStandard(int descriptor, PyroFile file) {
    standardFiles[descriptor] = file;
  }

  /** Replaces the host's streams, and returns what puts them back. */
  public Runnable redirect(InputStream in, OutputStream out, OutputStream err) {
    InputStream oldIn = environment.stdin();
    OutputStream oldOut = environment.stdout();
    OutputStream oldErr = environment.stderr();
    List<Runnable> states =
        List.of(standard(STDIN).reset(), standard(STDOUT).reset(), standard(STDERR).reset());
    environment.setStreams(in, out, err);
    return () -> {
      environment.setStreams(oldIn, oldOut, oldErr);
      states.forEach(Runnable::run);
    };
  }

  Device device(int descriptor) {
    Device device = standardDevices[descriptor];
    if (device == null) {
      device = new HostDevice(environment, descriptor);
      standardDevices[descriptor] = device;
    }
    return device;
  }

  synchronized PyroFile add(PyroFile file) {
    all.add(file);
    return file;
  }

  synchronized void setUnflushed(PyroFile file, boolean hasBytes) {
    if (hasBytes) {
      unflushed.add(file);
    } else {
      unflushed.remove(file);
    }
  }

  private synchronized void closeAll() {
    unflushed.addAll(all);
    for (PyroFile file : unflushed) {
      file.release();
    }
    unflushed.clear();
    all.clear();
  }
}
