package dev.pyrotest.pyro.internal.os;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.WeakHashMap;

/**
 * The files that a program has opened, to be closed when it ends. Only a file with unwritten bytes
 * is held strongly, so the JVM closes the forgotten ones of a program that opens very many.
 */
final class OpenFiles {
  private final Set<PyroFile> all = Collections.newSetFromMap(new WeakHashMap<>());
  private final Set<PyroFile> unflushed = new LinkedHashSet<>();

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

  synchronized void closeAll() {
    unflushed.addAll(all);
    for (PyroFile file : unflushed) {
      file.release();
    }
    unflushed.clear();
    all.clear();
  }
}
