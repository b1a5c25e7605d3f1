package dev.pyrotest.pyro.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The program called {@code $exit}. */
public final class Exit extends Unwind {
  private final long code;

  /** The {@code $exit} calls that have been put off, innermost first; null while none is. */
  private @Nullable List<UnaryOperator<Unwind>> postponed;

  private @Nullable Unwind hiddenPanic;

  public Exit(long code) {
    super("$exit(" + code + ")");
    this.code = code;
  }

  /** Reports a panic that happened during this exit, and gives the exit that takes its place. */
  public Exit failedWith(Vm vm, Unwind panic) {
    Diagnostics.print(vm, panic);
    Exit failed = new Exit(1);
    failed.hiddenPanic = panic;
    failed.trace = trace;
    return failed;
  }

  /** Notes that an {@code $exit} method threw this while a panic was on its way out. */
  public void noteHidden(Unwind panic) {
    hiddenPanic = panic;
  }

  /** A panic that this exit has taken the place of, or null. */
  public @Nullable Unwind hiddenPanic() {
    return hiddenPanic;
  }

  public long code() {
    return code;
  }

  /**
   * Notes that this came out of an {@code $enter} method. The reference then drops out of its
   * interpreter loop without closing any {@code with} block. The blocks are closed only if another
   * such loop lies further out, which a {@code try}, an import or a call from a builtin starts.
   */
  public void postponeCleanup() {
    if (postponed == null) {
      postponed = new ArrayList<>();
    }
  }

  /** Keeps a cleanup for {@link #resumeCleanup} if cleanup is put off, and says whether it is. */
  public boolean postpone(UnaryOperator<Unwind> cleanup) {
    return postponed != null && postponed.add(cleanup);
  }

  /** Runs the cleanups that were put off, and returns what to throw on. */
  public Unwind resumeCleanup() {
    List<UnaryOperator<Unwind>> cleanups = postponed == null ? List.of() : postponed;
    postponed = null;
    Unwind current = this;
    for (UnaryOperator<Unwind> cleanup : cleanups) {
      current = cleanup.apply(current);
    }
    return current;
  }
}
