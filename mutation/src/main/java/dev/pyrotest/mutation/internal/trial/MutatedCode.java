package dev.pyrotest.mutation.internal.trial;

import dev.pyrotest.mutation.internal.source.Mutant;
import dev.pyrotest.pyro.ProgramCache;
import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.support.TempFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The text of one mutant, parsed or written out once for all the test files that need it. */
final class MutatedCode implements AutoCloseable {
  final Mutant mutant;

  private final byte[] text;
  private final ProgramCache programs = new ProgramCache();
  private @Nullable Path folder;

  MutatedCode(Mutant mutant) {
    this.mutant = mutant;
    text = mutant.splice();
  }

  /** Parses the text under the name that its importer has for the source. */
  Program parse(Source given) {
    return programs.parse(SessionWatcher.withText(given, text));
  }

  boolean isTextOf(Program program) {
    return Arrays.equals(program.source().bytes(), text);
  }

  synchronized Path asFile() throws IOException {
    if (folder == null) {
      folder = TempFolders.create(Path.of(System.getProperty("java.io.tmpdir")));
      Files.write(folder.resolve("mutant"), text);
    }
    return folder.resolve("mutant");
  }

  @Override
  public synchronized void close() {
    if (folder != null) {
      TempFolders.delete(folder);
    }
  }
}
