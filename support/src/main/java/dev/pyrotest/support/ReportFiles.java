package dev.pyrotest.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * The reports of one run. {@link #add} each, then {@link #start()} before any work: so a bad path
 * is refused before anything is deleted or run, and no old report outlives the start of a new run.
 */
public final class ReportFiles {
  private final List<Path> inputs;
  private final List<ReportFile> reports = new ArrayList<>();

  /** Creates an empty set of reports that must not replace any of {@code inputs}. */
  public ReportFiles(Collection<Path> inputs) {
    this.inputs = new ArrayList<>(inputs);
  }

  /**
   * Checks a report's path, and changes nothing on disk. The path {@code -} is standard output.
   *
   * @throws ReportException if it is an input, a folder, a Pyro file, another report or unwritable
   */
  public ReportFile add(Path path) throws ReportException {
    ReportFile report = ReportFile.at(path);
    if (report.isStream()) {
      return report;
    }
    for (Path input : inputs) {
      if (isSameFile(input, report.target())) {
        throw new ReportException(path, "it is also an input");
      }
    }
    for (ReportFile other : reports) {
      if (isSameFile(other.target(), report.target())) {
        throw new ReportException(path, "another report goes to the same file");
      }
    }
    reports.add(report);
    return report;
  }

  /** Creates the reports' folders, proves them writable and removes what an earlier run left. */
  public void start() throws ReportException {
    for (ReportFile report : reports) {
      report.prepareFolder();
    }
    for (ReportFile report : reports) {
      report.removeStale();
    }
  }

  private static boolean isSameFile(Path a, Path b) {
    try {
      return Files.isSameFile(a, b);
    } catch (IOException notBothThere) {
      return a.toAbsolutePath().normalize().equals(b.toAbsolutePath().normalize());
    }
  }
}
