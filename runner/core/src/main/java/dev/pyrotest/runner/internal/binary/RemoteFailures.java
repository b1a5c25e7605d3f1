package dev.pyrotest.runner.internal.binary;

import dev.pyrotest.pyro.runtime.Frame;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.Trace;
import dev.pyrotest.pyro.syntax.AssertOperands;
import dev.pyrotest.pyro.syntax.Expr;
import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.syntax.Stmt;
import dev.pyrotest.pyro.syntax.SyntaxError;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.internal.testing.ExampleLimit;
import dev.pyrotest.runner.internal.testing.explain.Contrast;
import dev.pyrotest.runner.internal.testing.explain.FailedAssert;
import dev.pyrotest.runner.internal.testing.explain.Failures;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Words the failures of another process as the embedded Pyro's are. Such a process has no stack
 * trace to give, only the place of a panic and the last call that it noted.
 */
final class RemoteFailures {
  private final Failures failures;
  private final Sites sites;
  private final SourceServer sources;

  /** The operands of the assert that is being explained, by their place among its operands. */
  private final Map<Integer, String> operands = new HashMap<>();

  RemoteFailures(Failures failures, Sites sites, SourceServer sources) {
    this.failures = failures;
    this.sites = sites;
    this.sources = sources;
  }

  Failure exited(long code, @Nullable String site, Location fallback) {
    return failures.exited(code, trace(site), fallback);
  }

  Failure panicked(PyroMessage message, @Nullable String site, Location fallback) {
    String text = message.text();
    Program program = sources.program(message.text());
    SyntaxError error = sources.syntaxError(text);
    Trace trace =
        program == null ? trace(site) : trace(Sites.frameOfLine(program, message.number()), site);
    if (error != null) {
      return failures.panicked(new Panic(error), trace, fallback);
    }
    // Pyro knows no column, so the line is quoted without a caret.
    return failures
        .panicked(new Panic(text), trace, fallback)
        .withDetail(failures.stopped(Failure.Kind.PANIC, "", trace, fallback).detail());
  }

  Failure overran(long seconds, @Nullable String site, Location fallback) {
    return failures.stopped(
        Failure.Kind.TIMEOUT, ExampleLimit.hangMessage((double) seconds), trace(site), fallback);
  }

  void addOperand(long number, String text) {
    operands.put(Math.toIntExact(number), text);
  }

  /** A function that picks the two sides of the deciding {@code ==} from the operands, or null. */
  PyroText.@Nullable Code sides(long site) {
    Stmt.Assert assertion = Objects.requireNonNull(sites.get(site).assertion());
    Expr.Binary equality = FailedAssert.decidingEquality(assertion, shown(assertion));
    Source source = sites.get(site).frame().source();
    String left = equality == null ? null : valueOf(equality.left(), assertion, source);
    String right = equality == null ? null : valueOf(equality.right(), assertion, source);
    return left == null || right == null
        ? null
        : new PyroText.Code("def(operands) { return " + left + ", " + right + "; }");
  }

  @SuppressWarnings("ReferenceEquality") // Nodes are told apart by identity.
  private @Nullable String valueOf(Expr side, Stmt.Assert assertion, Source source) {
    if (side instanceof Expr.Group group) {
      return valueOf(group.inner(), assertion, source);
    }
    List<Expr> kept = AssertOperands.of(assertion.condition());
    for (int number : operands.keySet()) {
      if (kept.get(number) == side) {
        return "operands[" + number + "]";
      }
    }
    boolean literal =
        AssertOperands.of(side).isEmpty()
            && !(side instanceof Expr.Lambda || side instanceof Expr.Null);
    return literal ? source.text(side.span()) : null;
  }

  Failure asserted(PyroMessage message, Location fallback) {
    String text = message.text();
    String caller = message.textOrNull();
    Contrast contrast = contrast(message);
    Sites.Site site = sites.get(message.number());
    Stmt.Assert assertion = Objects.requireNonNull(site.assertion());
    FailedAssert failed =
        new FailedAssert(site.frame().source(), assertion, text, shown(assertion), contrast);
    operands.clear();
    return failures.asserted(failed, trace(site.frame(), caller), fallback);
  }

  private IdentityHashMap<Expr, String> shown(Stmt.Assert assertion) {
    List<Expr> kept = AssertOperands.of(assertion.condition());
    IdentityHashMap<Expr, String> shown = new IdentityHashMap<>();
    operands.forEach((number, text) -> shown.put(kept.get(number), text));
    return shown;
  }

  private static Contrast contrast(PyroMessage message) {
    return new Contrast(message.text(), message.textOrNull(), message.textOrNull());
  }

  Trace trace(@Nullable String site) {
    return new Trace(
        site == null ? List.of() : List.of(sites.get(Long.parseLong(site)).frame()), 0);
  }

  /**
   * The last noted call may have returned, so it is shown only if {@code place} cannot be blamed.
   */
  private Trace trace(Frame place, @Nullable String site) {
    List<Frame> frames = new ArrayList<>(List.of(place));
    if (failures.blame(new Trace(frames, 0), Location.NOWHERE).line() == 0) {
      frames.addAll(trace(site).frames());
    }
    return new Trace(frames, 0);
  }
}
