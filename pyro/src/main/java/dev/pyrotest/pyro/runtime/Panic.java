package dev.pyrotest.pyro.runtime;

import dev.pyrotest.pyro.syntax.Expr;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.syntax.Stmt;
import dev.pyrotest.pyro.syntax.SyntaxError;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A Pyro panic. Throw it from anywhere: whoever catches it fills in the trace. */
public final class Panic extends Unwind {
  /** A failed {@code assert}, with the values of those {@link AssertOperands} that it evaluated. */
  public record Assertion(Source source, Stmt.Assert statement, List<Operand> operands) {}

  /** A part of an asserted condition, and the value that it had. */
  public record Operand(Expr expression, Object value) {}

  private final String text;
  private @Nullable SyntaxError syntaxError;
  private @Nullable Assertion assertion;

  public Panic(String text) {
    super(text);
    this.text = text;
  }

  /** A panic whose {@code hint} is part of {@link #getMessage} but not of what a program sees. */
  public Panic(String text, String hint) {
    super(text + " (" + hint + ")");
    this.text = text;
  }

  public Panic(SyntaxError error) {
    this(String.valueOf(error.getMessage()));
    syntaxError = error;
  }

  public Panic(String text, Assertion assertion) {
    this(text);
    this.assertion = assertion;
  }

  /** The message exactly as the reference words it. */
  public String text() {
    return text;
  }

  public @Nullable SyntaxError syntaxError() {
    return syntaxError;
  }

  public @Nullable Assertion assertion() {
    return assertion;
  }

  /** The value of a {@code try} that caught this panic. */
  public Err toErr(Vm vm) {
    Err err = new Err(Str.of(text));
    if (syntaxError != null) {
      addPlace(vm, err, syntaxError.source(), syntaxError.offset());
    } else if (!trace().frames().isEmpty()) {
      Frame top = trace().frames().get(0);
      addPlace(vm, err, top.source(), Math.max(top.offset(), top.end() - 1));
    }
    return err;
  }

  private static void addPlace(Vm vm, Err err, Source source, int offset) {
    err.details().put(vm, Str.of("source"), Str.of(source.name()));
    err.details().put(vm, Str.of("line"), (long) source.line(offset));
  }
}
