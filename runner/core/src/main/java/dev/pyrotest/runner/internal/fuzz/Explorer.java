package dev.pyrotest.runner.internal.fuzz;

import dev.pyrotest.pyro.runtime.Instrumentation;
import dev.pyrotest.pyro.runtime.Nil;
import dev.pyrotest.pyro.runtime.Vec;
import dev.pyrotest.runner.internal.testing.examples.Guide;
import dev.pyrotest.runner.internal.testing.examples.SavedFind;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Gives one interpreter its examples, and learns from each. The loop that asks for them is in
 * {@code _fuzzing.pyro}, which says what each request means.
 */
final class Explorer implements Guide {
  /** One example in this many is all random, and no mutation. */
  private static final int RANDOM_SHARE = 32;

  private final FuzzedTest test;
  private final SplittableRandom random;
  private final SourceConstants constants = new SourceConstants();
  private final Mutator mutator;

  /** The features that this interpreter has offered to the corpus. */
  private final BitSet offered = new BitSet();

  private final BitSet difference = new BitSet();
  private @Nullable Feedback feedback;
  private volatile @Nullable Search search;
  private int parent;

  /** The choices of the example that is running or being shrunk, as it makes them. */
  private volatile @Nullable Vec unfinished;

  private volatile boolean hasClaimed;

  Explorer(FuzzedTest test, SplittableRandom random) {
    this.test = test;
    this.random = random;
    mutator = new Mutator(random, constants);
  }

  @Override
  public Instrumentation observe(Instrumentation counters) {
    feedback = new Feedback(counters, test.numbering, constants);
    return feedback;
  }

  @Override
  public boolean isSearching() {
    return search != null;
  }

  @Override
  public Object answer(String scope, String request, Object[] args) {
    return switch (request) {
      case "begin" -> begin(test.join(scope, (Long) args[1]));
      case "end" -> Nil.NIL;
      case "next" -> next((Vec) args[1], (Vec) args[2]);
      case "learn" -> learn((Vec) args[1], (Vec) args[2], (Vec) args[3]);
      case "claim" -> claim();
      case "has time" -> search().hasTimeToShrink();
      case "save" -> save(args[1].toString(), args[2].toString(), (Boolean) args[3]);
      case "leave" -> leave();
      default -> throw new IllegalArgumentException(request);
    };
  }

  private Search search() {
    return Objects.requireNonNull(search);
  }

  private Feedback feedback() {
    return Objects.requireNonNull(feedback);
  }

  private Object begin(@Nullable Search joined) {
    search = joined;
    if (joined == null) {
      return Nil.NIL;
    }
    offered.clear();
    feedback().take();
    FuzzTarget target = joined.target;
    return new Vec(
        new Object[] {random.nextLong(), target.limitSeconds(), target.toleratesPanics()});
  }

  private boolean next(Vec script, Vec choices) {
    Search current = search();
    if (current.isOver()) {
      return false;
    }
    Corpus corpus = current.corpus;
    parent = -1;
    List<Object> planned = random.nextInt(3) == 0 ? corpus.nextOfSweep() : null;
    if (planned == null && corpus.size() > 0 && random.nextInt(RANDOM_SHARE) > 0) {
      parent = corpus.pick(random);
      planned = mutator.mutate(corpus.get(parent), corpus.get(corpus.pick(random)));
    }
    if (planned != null) {
      script.addAll(planned.toArray(), planned.size());
    }
    current.examples.increment();
    unfinished = choices;
    return true;
  }

  private Object learn(Vec lows, Vec highs, Vec lists) {
    Vec choices = Objects.requireNonNull(unfinished);
    unfinished = null;
    Corpus corpus = search().corpus;
    BitSet reached = feedback().take();
    if (!includes(offered, reached)) {
      offered.or(reached);
      corpus.offer(
          reached,
          feedback().branchCounters(),
          fresh -> CorpusEntry.of(choices, lows, highs, lists, fresh));
    } else if (parent >= 0) {
      CorpusEntry old = corpus.get(parent);
      if (choices.size < old.choices().length && includes(reached, old.features())) {
        corpus.replace(parent, CorpusEntry.of(choices, lows, highs, lists, old.features()));
      }
    }
    return Nil.NIL;
  }

  private boolean includes(BitSet whole, BitSet part) {
    difference.clear();
    difference.or(part);
    difference.andNot(whole);
    return difference.isEmpty();
  }

  private boolean claim() {
    hasClaimed = search().claim();
    return hasClaimed;
  }

  private Object save(String choices, String values, boolean overran) {
    FuzzTarget target = search().target;
    unfinished = null;
    test.found(
        new SavedFind(
            target.scope(), target.number(), choices, overran ? target.limitSeconds() : 0, values));
    return Nil.NIL;
  }

  private boolean leave() {
    Search left = search();
    unfinished = null;
    search = null;
    return test.isLast(left);
  }

  /**
   * Once the interpreter has ended or been given up: keeps the example that it never came back
   * from, as it is. If the user has ended the run, only one that had failed counts.
   */
  void keepUnfinished(boolean wasStopped) {
    Vec choices = unfinished;
    if (choices != null && (hasClaimed || (!wasStopped && search().claim()))) {
      StringJoiner text = new StringJoiner(" ");
      Arrays.stream(choices.toArray()).forEach(choice -> text.add(String.valueOf(choice)));
      save(text.toString(), "", true);
    }
  }
}
