package dev.pyrotest.coverage;

import dev.pyrotest.coverage.internal.MeasuredFile;
import dev.pyrotest.pyro.runtime.ProgramProbes;
import dev.pyrotest.pyro.system.NativePaths;
import java.io.DataInput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Adds to a run the counts that one {@link Counters} sends from another process. */
public final class RemoteCounters {
  private final CoverageRun run;
  private final List<MeasuredFile> files = new ArrayList<>();

  /** For each file, what has arrived since the last {@link #takeLines}, if anything has. */
  private final IdentityHashMap<MeasuredFile, long[]> unmarked = new IdentityHashMap<>();

  RemoteCounters(CoverageRun run) {
    this.run = run;
  }

  /** Reads one message of {@link Counters#send}. */
  public void receive(DataInput in) throws IOException {
    int count = in.readInt();
    for (int i = 0; i < count; i++) {
      boolean changed = i == files.size();
      if (changed) {
        files.add(located(MeasuredFile.read(in)));
      }
      long[] fresh = new long[files.get(i).layout().size()];
      for (int counter; (counter = in.readInt()) != ProgramProbes.NONE; changed = true) {
        fresh[counter] = in.readLong();
      }
      if (changed) {
        run.add(files.get(i), fresh);
        remember(files.get(i), fresh);
      }
    }
  }

  private synchronized void remember(MeasuredFile file, long[] fresh) {
    long[] earlier = unmarked.put(file, fresh);
    for (int i = 0; earlier != null && i < fresh.length; i++) {
      fresh[i] += earlier[i];
    }
  }

  /** Returns the lines that have been received since the last call. Any thread may ask. */
  public synchronized CoveredLines takeLines() {
    Map<String, BitSet> lines = new HashMap<>();
    for (Map.Entry<MeasuredFile, long[]> file : unmarked.entrySet()) {
      run.addLines(file.getKey(), new long[file.getValue().length], file.getValue(), lines);
    }
    unmarked.clear();
    return new CoveredLines(lines);
  }

  /** Saved counts have a relative path and no real one, since their checkout may have moved. */
  private MeasuredFile located(MeasuredFile file) {
    if (!file.realPath().isEmpty()) {
      return file;
    }
    Path path = NativePaths.resolve(run.workingDirectory(), file.path()).normalize();
    return new MeasuredFile(
        NativePaths.text(path),
        NativePaths.text(SourceResolver.real(path)),
        file.version(),
        file.layout());
  }
}
