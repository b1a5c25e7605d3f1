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
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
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
    Map<String, Map<String, IClassCoverage>> containers = analyze(classes);
    Set<String> matched = new HashSet<>();
    for (Map<String, IClassCoverage> types : containers.values()) {
      types.values().stream()
          .filter(type -> !type.isNoMatch())
          .forEach(type -> matched.add(type.getName()));
    }
    List<String> mismatched = new ArrayList<>();
    List<String> withoutLines = new ArrayList<>();
    List<String> notFound = new ArrayList<>();
    Set<List<String>> taken = new HashSet<>();
    boolean anyRan = false;
    for (Map.Entry<String, Map<String, IClassCoverage>> container : containers.entrySet()) {
      Path place = Path.of(container.getKey().replaceFirst("!.*", ""));
      JvmSources finder =
          new JvmSources(
              nearestFirst(sources, place, directory),
              nearestFirst(classes, place, directory),
              directory);
      CoverageBuilder builder = new CoverageBuilder();
      Set<String> clashes = new HashSet<>();
      for (IClassCoverage type : container.getValue().values()) {
        anyRan |= probes.contains(type.getName());
        // If a namesake matches the data, this is a different class that never ran.
        if (!matched.contains(type.getName())) {
          mismatched.add(type.getName());
        } else if (type.containsCode()
            && (type.getFirstLine() < 0 || type.getSourceFileName() == null)) {
          withoutLines.add(type.getName());
        } else if (type.containsCode()) {
          builder.visitCoverage(type);
          String path = path(type.getPackageName(), type.getSourceFileName());
          if (!taken.add(List.of(finder.name(path), type.getName()))) {
            clashes.add(path);
          }
        }
      }
      for (FileCoverage file : convert(builder).files()) {
        if (finder.find(file.path()) == null) {
          notFound.add(file.path());
        }
        String whose =
            clashes.contains(file.path())
                ? " (" + container.getKey().replaceFirst("!$", "") + ")"
                : "";
        into.file(finder.name(file.path()) + whose).merge(file);
      }
    }
    if (!anyRan && !probes.getContents().isEmpty()) {
      warnings.accept("the JaCoCo data names none of these classes: is it from another program?");
    }
    warn(mismatched, "does not match the JaCoCo data (was it compiled again?)", warnings);
    warn(withoutLines, "has no line numbers or source name (compile with -g)", warnings);

    if (!sources.isEmpty() && !notFound.isEmpty()) {
      warnings.accept("no source folder holds " + DisplayText.firstAndMore(notFound));
    }
    return mismatched.isEmpty();
  }

  /**
   * Returns the classes of each folder or archive, by name. A class that is there twice counts
   * once, and so do its copies in a multi-release jar, of which the one that ran is kept.
   */
  private Map<String, Map<String, IClassCoverage>> analyze(List<Path> classes) throws IOException {
    Map<String, Map<String, IClassCoverage>> containers = new LinkedHashMap<>();
    Set<Long> seen = new HashSet<>();
    for (Path place : classes) {
      List<ClassFile> files = new ArrayList<>(ClassFiles.under(place));
      files.sort(Comparator.comparingInt(ClassFile::release));
      for (ClassFile file : files) {
        Map<String, IClassCoverage> types =
            containers.computeIfAbsent(file.container(), key -> new TreeMap<>());
        try {
          new Analyzer(
                  probes,
                  type -> {
                    if (seen.add(type.getId())) {
                      types.merge(
                          type.getName(), type, (first, next) -> first.isNoMatch() ? next : first);
                    }
                  })
              .analyzeClass(file.bytes, file.location);
        } catch (IOException e) {
          throw ClassFiles.rejected(file, e);
        }
      }
    }
    return containers;
  }

  /** Sorts folders by how much of their path they share with a place, as its module's do. */
  private static List<Path> nearestFirst(List<Path> folders, Path place, Path directory) {
    Path target = directory.resolve(place).toAbsolutePath().normalize();
    ToIntFunction<Path> distance =
        folder -> {
          Path shared = directory.resolve(folder).toAbsolutePath().normalize();
          while (shared != null && !target.startsWith(shared)) {
            shared = shared.getParent();
          }
          return shared == null ? 0 : -shared.getNameCount();
        };
    return folders.stream().sorted(Comparator.comparingInt(distance)).toList();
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
