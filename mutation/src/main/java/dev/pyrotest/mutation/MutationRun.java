package dev.pyrotest.mutation;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pyrotest.mutation.internal.source.Mutant;
import dev.pyrotest.mutation.internal.source.SourceSet;
import dev.pyrotest.mutation.internal.source.SourceUnderTest;
import dev.pyrotest.mutation.internal.trial.Baseline;
import dev.pyrotest.mutation.internal.trial.MutantJudge;
import dev.pyrotest.mutation.internal.trial.Ruling;
import dev.pyrotest.mutation.internal.trial.UnsoundSuite;
import dev.pyrotest.mutation.internal.trial.Workers;
import dev.pyrotest.runner.FileRunner;
import dev.pyrotest.runner.Run;
import dev.pyrotest.runner.Runner;
import dev.pyrotest.runner.discovery.CodeUnderTest;
import dev.pyrotest.runner.event.RunEvent;
import dev.pyrotest.runner.event.Shard;
import dev.pyrotest.runner.event.Stop;
import dev.pyrotest.runner.event.StopSignal;
import dev.pyrotest.runner.event.TestCase;
import dev.pyrotest.runner.mutants.MutantResult;
import dev.pyrotest.runner.mutants.MutantStatus;
import dev.pyrotest.runner.mutants.MutatedFile;
import dev.pyrotest.runner.mutants.MutationRecord;
import dev.pyrotest.runner.options.Option;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.runner.options.UsageException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** One run of mutation testing: first {@link #prepare} and run the suite, then {@link #execute}. */
public final class MutationRun {
  private static final List<Option> REFUSED =
      List.of(
          Option.WATCH,
          Option.LIST,
          Option.COMPILE_ONLY,
          Option.UPDATE_SNAPSHOTS,
          Option.LAST_FAILED,
          Option.COVERING,
          Option.FUZZ,
          Option.BENCH_NAMES);

  private final RunOptions options;
  private final SourceSet sources;
  private final Baseline baseline;
  private final StopSignal stop;
  private final List<String> files = new ArrayList<>();
  private volatile @Nullable Run suite;

  /**
   * Checks the options, and finds the mutants.
   *
   * @param limitMillis for the whole run, or 0 for none
   */
  public MutationRun(RunOptions options, long limitMillis) throws UsageException {
    check(options);
    this.options = options;
    stop = new StopSignal(limitMillis, System::nanoTime);
    sources = new SourceSet(options);
    baseline = new Baseline(sources);
  }

  private static void check(RunOptions options) throws UsageException {
    if (options.has(Option.OWN_PYRO)) {
      throw new UsageException(
          "--mutate and --pyro rule each other out: on your own pyro, nothing could keep a mutant from harming files");
    }
    for (Option option : REFUSED) {
      if (options.has(option)) {
        throw new UsageException("--mutate and " + option.longName + " rule each other out");
      }
    }
    CodeUnderTest.require(options, "--mutate");
    Shard shard = options.shard();
    BigDecimal least = options.percent(Option.MUTATE_FAIL_UNDER);
    if (shard != null && shard.count() > 1 && least != null && least.signum() > 0) {
      throw new UsageException(
          "a shard tries only part of the mutants, so it cannot judge their score. Leave that out"
              + " (--mutate-fail-under 0 turns off the project's), write --mutate-json in each shard, and then run:"
              + " pyrotest --merge *.json --mutate-fail-under N");
    }
  }

  /**
   * Every shard really runs every test. Benchmarks kill no mutant, and workers cannot be guarded.
   */
  private RunOptions testOptions() {
    return options
        .with(Option.SHARD, List.of())
        .with(Option.BENCHMARKS, List.of())
        .with(Option.ISOLATED_MODE, List.of());
  }

  /** Returns the run of the unmutated suite, which has to pass. */
  public Run prepare(Runner runner) throws UsageException {
    Run run =
        runner.newRun(
            testOptions().with(Option.MUTATE, List.of()).with(Option.FAIL_ON_FLAKY, "true"),
            baseline::watch);
    run.observe(
        event -> {
          if (event instanceof RunEvent.RunStarted started) {
            files.addAll(started.files());
          }
        });
    suite = run;
    return run;
  }

  /** From any thread: ends the run, whose other mutants stay {@link MutantStatus#PENDING}. */
  public void cancel() {
    stop.raise(Stop.INTERRUPTED);
    Run run = suite;
    if (run != null) {
      run.cancel();
    }
  }

  /** Tries the mutants. Returns null if the suite fails when it is run again. */
  public @Nullable MutationRecord execute(MutationListener listener) throws UsageException {
    sources.requireAllUsable();
    baseline.blindSpots().forEach(listener::warning);
    if (files.isEmpty()) {
      throw new UsageException("--mutate needs tests of Pyro code, and there are none");
    }
    Shard shard = options.shard();
    List<SourceSet.Chosen> all = sources.chosen();
    // In turn, so that each shard gets a like share of the slow files.
    List<SourceSet.Chosen> own =
        IntStream.range(0, all.size())
            .filter(index -> shard == null || index % shard.count() == shard.index() - 1)
            .mapToObj(all::get)
            .toList();
    RunOptions quiet = testOptions().with(Option.COV_PER_TEST, List.of());
    try (FileRunner runner = new FileRunner(quiet, stop)) {
      MutantJudge judge = baseline.confirm(files, runner, quiet, stop);
      Ruling[] rulings = tryAll(own, judge, quiet.jobs(), listener);
      return new MutationRecord(
          results(own, rulings, judge),
          options.seed(),
          shard == null ? null : new Shard(shard.index(), shard.count(), checksum()),
          options.text(Option.MUTATE_DIFF));
    } catch (UnsoundSuite e) {
      listener.gaveUp(String.valueOf(e.getMessage()));
      return null;
    }
  }

  private Ruling[] tryAll(
      List<SourceSet.Chosen> mutants, MutantJudge judge, int threads, MutationListener listener) {
    Ruling[] rulings = new Ruling[mutants.size()];
    Arrays.fill(rulings, Ruling.of(MutantStatus.PENDING, ""));
    AtomicInteger done = new AtomicInteger();
    AtomicInteger missed = new AtomicInteger();
    Runnable progress = () -> listener.progress(done.get(), missed.get(), rulings.length);
    progress.run();
    try {
      Workers.run(
          rulings.length,
          threads,
          stop,
          index -> {
            String optOut = mutants.get(index).optOut();
            Ruling ruling =
                optOut == null
                    ? judge.judge(mutants.get(index).mutant())
                    : Ruling.of(MutantStatus.IGNORED, optOut);
            if (stop.get() == null) {
              rulings[index] = ruling;
              done.incrementAndGet();
              missed.addAndGet(ruling.status().isMissed() ? 1 : 0);
            }
          },
          progress);
    } catch (UnsoundSuite e) {
      listener.gaveUp(String.valueOf(e.getMessage()));
    }
    if (stop.get() == Stop.TIMEOUT && done.get() < rulings.length) {
      listener.gaveUp("the time is up (--timeout)");
    }
    return rulings;
  }

  private static List<MutatedFile> results(
      List<SourceSet.Chosen> mutants, Ruling[] rulings, MutantJudge judge) {
    Map<String, MutatedFile> byName = new TreeMap<>();
    Map<Integer, List<TestCase>> testsByRegion = new HashMap<>();
    for (int i = 0; i < rulings.length; i++) {
      Mutant mutant = mutants.get(i).mutant();
      SourceUnderTest source = mutant.source();
      List<TestCase> tests = testsByRegion.computeIfAbsent(mutant.region(), judge::testsReaching);
      TestCase killer = rulings[i].killer();
      if (killer != null && !tests.contains(killer)) {
        // It saw what the mutant did in an earlier test.
        tests = Stream.concat(tests.stream(), Stream.of(killer)).toList();
      }
      byName
          .computeIfAbsent(
              source.name(), name -> new MutatedFile(name, source.text(), new ArrayList<>()))
          .mutants()
          .add(
              new MutantResult(
                  mutants.get(i).id(),
                  mutant.mutator(),
                  source.position(mutant.span().start()),
                  source.position(mutant.span().end()),
                  mutant.replacement(),
                  mutant.atLoad(),
                  rulings[i].status(),
                  rulings[i].reason(),
                  tests,
                  killer));
    }
    return List.copyOf(byName.values());
  }

  /** The same for two shards only if they divide the same mutants, and have the same test files. */
  private String checksum() {
    CRC32 sum = new CRC32();
    sources.all().forEach(source -> sum.update(source.bytes()));
    sources.chosen().forEach(chosen -> sum.update((chosen.id() + " ").getBytes(UTF_8)));
    sum.update(new TreeSet<>(files).toString().getBytes(UTF_8));
    return Long.toHexString(sum.getValue());
  }
}
