package dev.pyrotest.pyro.runtime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The state of one interpreter. One {@link PyroThread} at a time runs it; other threads may only
 * call {@link #interrupt}, {@link #setPaused} and {@link #trace}.
 *
 * <p>Running code keeps its position in {@link #site} and its callers' positions in a shadow stack.
 * Nothing pops that stack while an {@link Unwind} flies, so its catcher can still read the trace,
 * and no call needs a handler of its own.
 */
public final class Vm {
  /** The deepest nesting of calls. One more is a panic. */
  public static final int MAX_DEPTH = 250_000;

  private static final int NO_SITE = -1;
  private static final long PAUSE_POLL_NANOS = 2_000_000;

  /** The one error without a message that lookups and exhausted iterators return. */
  public final Err emptyErr = new Err(Str.EMPTY);

  /** The number, from {@link #addSite}, of the last operation that could call out or panic. */
  public int site = NO_SITE;

  /** How many {@code assert} statements have run. */
  public long assertions;

  private final Library library;
  private final Loader loader;
  private final Environment environment;
  private final boolean legacyNames;
  private final Vec args = new Vec();
  private final Vec importRoots = new Vec();
  private final Map<String, Cell> superglobals = new HashMap<>();
  private final Map<String, Object> originals = new HashMap<>();
  private final Map<Class<?>, Object> attachments = new HashMap<>();
  private final List<Frame> sites = new ArrayList<>();
  private int[] callers = new int[64];
  private int depth;
  private @Nullable Supplier<Xoshiro> generators;
  private volatile @Nullable Vm guest;
  private volatile @Nullable String interruption;
  private volatile boolean paused;

  private @Nullable WorkMeter meter;
  final Map<PyroModule, String> modulesRun = new LinkedHashMap<>();

  /** Whether it is interrupted, paused or metered, so that running code has one field to check. */
  private volatile boolean signalled;

  public Vm(Library library, Loader loader, Environment environment, boolean legacyNames) {
    this.library = library;
    this.loader = loader;
    this.environment = environment;
    this.legacyNames = legacyNames;
  }

  public Library library() {
    return library;
  }

  public Loader loader() {
    return loader;
  }

  public Environment environment() {
    return environment;
  }

  /** Whether the spellings of Pyro 0.8 are accepted. */
  public boolean legacyNames() {
    return legacyNames;
  }

  /** The value of {@code $args}. */
  public Vec args() {
    return args;
  }

  /** The value of {@code $roots}. */
  public Vec importRoots() {
    return importRoots;
  }

  /** A superglobal's own value, whatever it has been replaced with; null if there is none. */
  public @Nullable Object superglobal(String name) {
    Object value = originals.get(name);
    if (value == null) {
      value = library.superglobal(this, name);
      if (value != null) {
        originals.put(name, value);
      }
    }
    return value;
  }

  /** Adds a superglobal of the host's, before any code runs. */
  public void defineSuperglobal(String name, Object value) {
    originals.put(name, value);
  }

  /** Where code reads a superglobal from, and so where a host can replace it. */
  public @Nullable Cell superglobalCell(String name) {
    Cell cell = superglobals.get(name);
    Object value = cell == null ? superglobal(name) : null;
    if (value != null) {
      cell = new Cell(value);
      superglobals.put(name, cell);
    }
    return cell;
  }

  /** The generator behind {@code std::prng}'s functions and the vectors' random methods. */
  public Xoshiro random() {
    noteOutsideUse();
    return generators == null ? attachment(Xoshiro.class, Xoshiro::new) : generators.get();
  }

  /** Has {@link #random} ask {@code source} each time. */
  public void drawFrom(Supplier<Xoshiro> source) {
    generators = source;
  }

  /** State that a library keeps for each interpreter, under its class, created on first use. */
  public <T> T attachment(Class<T> key, Supplier<T> create) {
    Object state = attachments.get(key);
    if (state == null) {
      state = create.get();
      attachments.put(key, state);
    }
    return key.cast(state);
  }

  /** Numbers a place in the code, for {@link #site}. */
  public int addSite(Frame frame) {
    sites.add(frame);
    return sites.size() - 1;
  }

  /**
   * Starts a call, or one level of a builtin's recursion into a value. Pass the result to {@link
   * #leave} on a normal return only, never in a {@code finally}.
   */
  public int enter() {
    int outer = depth;
    if (outer >= callers.length || signalled) {
      growOrStop();
    }
    callers[outer] = site;
    depth = outer + 1;
    return outer;
  }

  public void leave(int outer) {
    depth = outer;
    site = callers[outer];
  }

  private void growOrStop() {
    if (meter != null && depth >= callers.length) {
      meter.callsNest(depth);
    }
    poll();
    if (depth >= MAX_DEPTH) {
      throw new Panic("stack overflow: more than " + MAX_DEPTH + " nested calls");
    }
    if (depth >= callers.length) {
      callers = Arrays.copyOf(callers, Math.min(MAX_DEPTH, 2 * depth));
    }
  }

  public int depth() {
    return depth;
  }

  /**
   * Takes what was caught by code that ran at {@code catcherDepth}: notes where it was thrown, and
   * drops the calls that it ended.
   *
   * @param thrown an {@link Unwind} or a {@link StackOverflowError}, which becomes a panic
   */
  public Unwind recover(Throwable thrown, int catcherDepth) {
    Unwind unwind =
        thrown instanceof Unwind known
            ? known
            : new Panic("stack overflow: calls are nested too deeply");
    if (unwind.trace == null) {
      unwind.trace = trace();
    }
    if (depth > catcherDepth) {
      leave(catcherDepth);
    }
    return unwind;
  }

  /**
   * Runs Pyro code for a caller that will catch what ends it. An {@link Unwind} comes out with its
   * trace, and the interpreter stays usable.
   */
  public <T> T protect(Supplier<T> code) {
    int outerDepth = depth;
    int outerSite = site;
    try {
      return code.get();
    } catch (Unwind | StackOverflowError thrown) {
      throw recover(thrown, outerDepth);
    } finally {
      depth = outerDepth;
      site = outerSite;
    }
  }

  /** Where the program is now. From another thread, this is right while the program is blocked. */
  public Trace trace() {
    int[] stack = callers;
    int top = Math.min(depth, stack.length);
    int omitted = Math.max(0, top - 2 * Trace.KEPT_AT_EACH_END);
    List<Frame> frames = new ArrayList<>();
    for (int level = top; level >= 0; level--) {
      if (level == top - Trace.KEPT_AT_EACH_END) {
        level -= omitted;
      }
      Frame frame = frame(level == top ? site : stack[level]);
      if (frame != null) {
        frames.add(frame);
      }
    }
    return new Trace(frames, omitted);
  }

  /** The frame {@code distance} calls out from the innermost, or null past the outermost. */
  public @Nullable Frame caller(int distance) {
    return distance > depth ? null : frame(distance == 0 ? site : callers[depth - distance]);
  }

  private @Nullable Frame frame(int number) {
    return number >= 0 && number < sites.size() ? sites.get(number) : null;
  }

  /**
   * From any thread: makes every call, loop and blocking builtin throw {@link Interrupt}, until
   * {@link #clearInterrupt}.
   */
  public void interrupt(String reason) {
    signal(reason);
    environment.cancel();
  }

  public void clearInterrupt() {
    signal(null);
  }

  /** The reason for the pending interrupt, or null. */
  public @Nullable String interruption() {
    return interruption;
  }

  /** From any thread: sets or clears the interrupt, unless another than expected is pending. */
  public void replaceInterrupt(@Nullable String expected, @Nullable String reason) {
    synchronized (this) {
      if (Objects.equals(interruption, expected)) {
        signal(reason);
      }
    }
    environment.cancel();
  }

  private synchronized void signal(@Nullable String reason) {
    interruption = reason;
    signalled = reason != null || paused || meter != null;
    Vm inner = guest;
    if (inner != null) {
      inner.paused = paused;
      inner.meter = meter;
      inner.signal(reason);
    }
  }

  /**
   * Passes interrupts, pauses and the meter on to an interpreter that this one waits for; null ends
   * that.
   */
  public synchronized void forwardSignalsTo(@Nullable Vm inner) {
    guest = inner;
    signal(interruption);
  }

  /** From any thread: holds the program at its next call or loop, until resumed or interrupted. */
  public synchronized void setPaused(boolean pause) {
    paused = pause;
    signal(interruption);
  }

  public boolean isPaused() {
    return paused;
  }

  /** Throws if the host has interrupted. A builtin calls it in any loop that may not end soon. */
  public void poll() {
    if (signalled) {
      obey();
    }
  }

  /** Has every call and round counted from now on. Code that is not metered pays nothing for it. */
  public synchronized void countWork(WorkMeter work) {
    meter = work;
    signalled = true;
  }

  public @Nullable WorkMeter meter() {
    return meter;
  }

  /** Tells the meter, if there is one, that the program uses the clock or chance. */
  public void noteOutsideUse() {
    if (meter != null) {
      meter.noteOutsideUse();
    }
  }

  /**
   * Tells the meter of a builtin that has found, without doing so, that it would recurse for ever.
   */
  public void noteEndlessRecursion() {
    if (meter != null) {
      meter.callsNest(MAX_DEPTH);
    }
  }

  /** Keeps a module of a metered program for {@link StateSnapshot}, since its functions hide it. */
  public void noteModule(PyroModule module, String sourceName) {
    if (meter != null) {
      modulesRun.putIfAbsent(module, sourceName);
    }
  }

  private void obey() {
    if (meter != null) {
      meter.add(1);
    }
    while (paused && interruption == null) {
      LockSupport.parkNanos(PAUSE_POLL_NANOS);
    }
    String reason = interruption;
    if (reason != null) {
      throw new Interrupt(reason);
    }
  }

  /** {@link #poll}, for a loop at the given site. */
  public void poll(int loopSite) {
    if (signalled) {
      site = loopSite;
      obey();
    }
  }
}
