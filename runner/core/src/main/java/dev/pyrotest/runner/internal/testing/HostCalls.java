package dev.pyrotest.runner.internal.testing;

import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Trace;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.internal.testing.examples.FindsFile;
import dev.pyrotest.runner.internal.testing.examples.SavedFind;
import dev.pyrotest.runner.internal.testing.examples.StoredExamples;
import dev.pyrotest.runner.internal.testing.explain.Contrast;
import dev.pyrotest.runner.options.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The functions of {@code pyrotest::_host} that only keep records, and so are the same in every
 * back end. A new one is a case here, a name in {@link #NAMES}, and a line in {@code _host.pyro}.
 * "The scope" is the innermost running test, subtest or trial.
 *
 * <ul>
 *   <li>{@code fail(message, notes, expected, actual)} records a failure of the scope at the
 *       caller's line. The last two are texts to diff, or null.
 *   <li>{@code note(text)} adds lines to the scope's last failure.
 *   <li>{@code warn(message)} records a warning at the caller's line.
 *   <li>{@code mark_skipped(reason)} lets the scope count as skipped, unless it fails.
 *   <li>{@code mark_row()} says that the scope is a row of a table.
 *   <li>{@code adopt(record, note)} makes the failures of a trial the scope's own.
 *   <li>{@code setting_up(flag)} brackets the calls of {@code #[before_each]} functions.
 *   <li>{@code misuses_t(message)} is {@link MisuseOfT}'s view of a panic.
 *   <li>{@code snapshot(name, text, is_string)} returns whether a value matches its snapshot, and
 *       records a failure if not.
 *   <li>{@code seed()} is the {@code $hash} of {@code "SEED/FILE/TEST"}: the run's seed, the file's
 *       name without its folder, and the scope's full name, which is empty at the top level. From
 *       then on a failure names the run's seed.
 *   <li>{@code caller()} is the file, line number and text of the line that called the library.
 *   <li>{@code is_mutant_run()} is whether nobody will read a failure, under {@code --mutate}.
 *   <li>{@code finds(number)} is the place, choices and seconds of each saved find of a property.
 *   <li>{@code recall(number)} and {@code remember(number, text)} are those of {@link
 *       StoredExamples}, for a property of the scope.
 * </ul>
 */
public final class HostCalls {
  static final List<String> NAMES =
      List.of(
          "fail",
          "note",
          "warn",
          "mark_skipped",
          "mark_row",
          "adopt",
          "setting_up",
          "misuses_t",
          "snapshot",
          "seed",
          "caller",
          "finds",
          "is_mutant_run",
          "recall",
          "remember");

  private final Scopes scopes;
  private final TestContext file;
  private final StoredExamples examples;
  private @Nullable Snapshots snapshots;
  private @Nullable FindsFile finds;

  public HostCalls(Scopes scopes) {
    this.scopes = scopes;
    file = scopes.file;
    // Without variables there is no cache folder, so no mutant's example reaches another run.
    Map<String, String> variables =
        file.options().has(Option.MUTATE) ? Map.of() : file.options().environment();
    examples = new StoredExamples(file.path(), file.options().seed(), variables);
  }

  /**
   * Makes a call, whose arguments come as their texts or as null.
   *
   * @return null, a string, a number, a bool, or a list of those
   */
  public @Nullable Object call(String name, List<@Nullable String> args, Trace caller) {
    TestScope scope = scopes.current();
    String first = args.isEmpty() ? "" : String.valueOf(args.get(0));
    String second = args.size() < 2 ? "" : String.valueOf(args.get(1));
    switch (name) {
      case "fail" -> fail(first, new Contrast(second, args.get(2), args.get(3)), caller);
      case "note" -> scope.note(first);
      case "warn" -> scopes.warn(first, file.failures().blame(caller, scope.location));
      case "mark_skipped" -> scope.skipReason = first;
      case "mark_row" -> scope.findings.isRow = true;
      case "adopt" -> scopes.adopt(Integer.parseInt(first), second);
      case "setting_up" -> scopes.settingUp(first.equals("true"));
      case "remember" -> examples.remember(scope.name, Long.parseLong(first), args.get(1));
      default -> {
        return switch (name) {
          case "misuses_t" -> MisuseOfT.caused(first, file.program());
          case "snapshot" -> snapshot(first, second, "true".equals(args.get(2)), caller);
          case "seed" -> seed();
          case "caller" -> file.failures().caller(caller);
          case "is_mutant_run" -> file.options().has(Option.MUTATE);
          case "finds" -> finds(scope, Long.parseLong(first));
          case "recall" -> examples.recall(scope.name, Long.parseLong(first));
          default -> throw new IllegalArgumentException("pyrotest::_host has no " + name);
        };
      }
    }
    return null;
  }

  private void fail(String message, Contrast contrast, Trace caller) {
    scopes.fail(file.failures().checked(message, contrast, caller, scopes.place()));
  }

  private boolean snapshot(String name, String text, boolean isString, Trace caller) {
    if (snapshots == null) {
      snapshots = new Snapshots(scopes);
    }
    Snapshots.Mismatch mismatch = snapshots.check(name, SnapshotFile.body(text, isString));
    if (mismatch != null) {
      fail(mismatch.message(), mismatch.contrast(), caller);
    }
    return mismatch == null;
  }

  private List<List<Object>> finds(TestScope scope, long property) {
    String name = FindsFile.nameOf(file.name());
    if (finds == null) {
      finds = new FindsFile(file.path());
      for (Map.Entry<Integer, String> problem : finds.read().entrySet()) {
        scopes.warn(problem.getValue(), new Location(name, problem.getKey(), 0));
      }
    }
    List<List<Object>> found = new ArrayList<>();
    for (Map.Entry<Integer, SavedFind> find : finds.findsOf(scope.name, property).entrySet()) {
      found.add(
          List.of(
              name + ":" + find.getKey(), find.getValue().choices(), find.getValue().seconds()));
    }
    return found;
  }

  /** The running scope's seed. From now on, its failure names that of the run. */
  public long seed() {
    TestScope scope = scopes.current();
    scope.seeded = true;
    // Without its folder, a file is the same wherever the run starts.
    String fileName = file.name().substring(file.name().lastIndexOf('/') + 1);
    return Str.of(file.options().seed() + "/" + fileName + "/" + scope.name).hash();
  }
}
