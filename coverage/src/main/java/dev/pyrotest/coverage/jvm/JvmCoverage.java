package dev.pyrotest.coverage.jvm;

import dev.pyrotest.coverage.jvm.ClassFiles.ClassFile;
import dev.pyrotest.lcov.Coverage;
import dev.pyrotest.lcov.FileCoverage;
import dev.pyrotest.lcov.FileCoverage.Branch;
import dev.pyrotest.support.DisplayText;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jacoco.core.analysis.Analyzer;
import org.jacoco.core.analysis.CoverageBuilder;
import org.jacoco.core.analysis.IClassCoverage;
import org.jacoco.core.analysis.ICounter;
import org.jacoco.core.analysis.ILine;
import org.jacoco.core.analysis.IMethodCoverage;
import org.jacoco.core.analysis.ISourceFileCoverage;
import org.jacoco.core.data.ExecutionData;
import org.jacoco.core.data.ExecutionDataReader;
import org.jacoco.core.data.ExecutionDataStore;

/**
 * Turns JaCoCo's probes into coverage with JaCoCo's own totals. A probe is hit or missed, so every
 * count is 0 or 1. A line's arms cannot be told apart, so the taken ones are numbered first.
 */
public final class JvmCoverage {
  private static final int MAX_NAMED = 10;

  private final ExecutionDataStore probes = new ExecutionDataStore();

  /**
   * Adds the probes of a {@code .exec} file.
   *
   * @throws IOException with a message that names the file, if it is empty, cut short or damaged
   */
  public void read(InputStream in, String name) throws IOException {
    ExecutionDataReader reader = new ExecutionDataReader(in);
    boolean[] any = {false};
    reader.setSessionInfoVisitor(session -> any[0] = true);
    reader.setExecutionDataVisitor(
        data -> {
          any[0] = true;
          probes.put(data);
        });
    try {
      reader.read();
    } catch (EOFException e) {
      throw new IOException(name + ": the JaCoCo data is cut short", e);
    } catch (IOException | IllegalStateException | NegativeArraySizeException e) {
      throw new IOException(name + ": not readable as JaCoCo data: " + e.getMessage(), e);
    }
    if (!any[0]) {
      throw new IOException(name + ": the JaCoCo data is empty; was its JVM halted or killed?");
    }
  }

  /** Adds the probes of one class, as {@link ProbeInserter} numbered them. */
  public void add(long classId, String className, boolean[] hits) {
    probes.put(new ExecutionData(classId, className, hits));
  }

  /**
   * Adds the coverage of some classes to {@code into}.
   *
   * @param classes folders and archives
   * @param sources the folders that hold the package folders; the usual ones are tried after these
   * @param directory what the sources' paths are made relative to
   * @return whether every class matched its probes; those that did not are left out, with a warning
   */
  public boolean addTo(
      Coverage into,
      List<Path> classes,
      List<Path> sources,
      Path directory,
      Consumer<String> warnings)
      throws IOException {
    CoverageBuilder builder = new CoverageBuilder();
    List<String> mismatched = new ArrayList<>();
    List<String> withoutLines = new ArrayList<>();
    boolean anyRan = false;
    for (IClassCoverage type : analyze(classes)) {
      anyRan |= probes.contains(type.getName());
      if (type.isNoMatch()) {
        mismatched.add(type.getName());
      } else if (type.containsCode()
          && (type.getFirstLine() < 0 || type.getSourceFileName() == null)) {
        withoutLines.add(type.getName());
      } else {
        builder.visitCoverage(type);
      }
    }
    if (!anyRan && !probes.getContents().isEmpty()) {
      warnings.accept("the JaCoCo data names none of these classes: is it from another program?");
    }
    warn(mismatched, "does not match the JaCoCo data (was it compiled again?)", warnings);
    warn(withoutLines, "has no line numbers or source name (compile with -g)", warnings);

    Coverage byPackage = convert(builder);
    JvmSources finder = new JvmSources(sources, classes, directory);
    List<String> notFound = new ArrayList<>();
    for (FileCoverage file : byPackage.files()) {
      if (finder.find(file.path()) == null) {
        notFound.add(file.path());
      }
      into.file(finder.name(file.path())).merge(file);
    }
    if (!sources.isEmpty() && !notFound.isEmpty()) {
      String more = notFound.size() > 1 ? " and " + (notFound.size() - 1) + " more" : "";
      warnings.accept("no source folder holds " + DisplayText.printable(notFound.get(0)) + more);
    }
    return mismatched.isEmpty();
  }

  /** Where classes share a name, as in a multi-release jar, keeps the one that ran. */
  private Collection<IClassCoverage> analyze(List<Path> classes) throws IOException {
    Map<String, IClassCoverage> byName = new TreeMap<>();
    Analyzer analyzer =
        new Analyzer(
            probes,
            type ->
                byName.merge(
                    type.getName(), type, (first, next) -> first.isNoMatch() ? next : first));
    for (Path place : classes) {
      List<ClassFile> files = new ArrayList<>(ClassFiles.under(place));
      files.sort((a, b) -> Integer.compare(a.release(), b.release()));
      for (ClassFile file : files) {
        try {
          analyzer.analyzeClass(file.bytes, file.location);
        } catch (IOException e) {
          throw ClassFiles.rejected(file, e);
        }
      }
    }
    return byName.values();
  }

  private static Coverage convert(CoverageBuilder builder) {
    Coverage coverage = new Coverage();
    for (ISourceFileCoverage source : builder.getSourceFiles()) {
      FileCoverage file = coverage.file(path(source.getPackageName(), source.getName()));
      for (int number = Math.max(1, source.getFirstLine());
          number <= source.getLastLine();
          number++) {
        line(file, number, source.getLine(number));
      }
    }
    for (IClassCoverage type : builder.getClasses()) {
      for (IMethodCoverage method : type.getMethods()) {
        FileCoverage file = coverage.file(path(type.getPackageName(), type.getSourceFileName()));
        file.addFunction(
            name(type, method),
            Math.max(0, method.getFirstLine()),
            Math.max(0, method.getLastLine()),
            method.getMethodCounter().getCoveredCount());
      }
    }
    return coverage;
  }

  private static void line(FileCoverage file, int number, ILine line) {
    if (line.getStatus() == ICounter.EMPTY) {
      return;
    }
    boolean ran = line.getStatus() != ICounter.NOT_COVERED;
    file.addLine(number, ran ? 1 : 0);
    ICounter arms = line.getBranchCounter();
    for (int arm = 0; arm < arms.getTotalCount(); arm++) {
      long untaken = ran ? 0 : Branch.NOT_EVALUATED;
      file.addBranch(number, 0, arm, arm < arms.getCoveredCount() ? 1 : untaken);
    }
  }

  /** The descriptor keeps overloads apart, and unlike a Java signature it has no commas. */
  private static String name(IClassCoverage type, IMethodCoverage method) {
    String simpleName = type.getName().substring(type.getName().lastIndexOf('/') + 1);
    return simpleName + "." + method.getName() + method.getDesc();
  }

  private static String path(String packageName, String fileName) {
    return packageName.isEmpty() ? fileName : packageName + "/" + fileName;
  }

  private static void warn(List<String> classes, String fault, Consumer<String> warnings) {
    for (String name : classes.subList(0, Math.min(classes.size(), MAX_NAMED))) {
      warnings.accept(
          "class " + DisplayText.printable(name.replace('/', '.')) + " is left out: it " + fault);
    }
    if (classes.size() > MAX_NAMED) {
      warnings.accept(
          "the same goes for " + DisplayText.count(classes.size() - MAX_NAMED, "other class"));
    }
  }
}
