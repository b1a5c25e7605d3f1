package dev.pyrotest.pyro.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A function, method, lambda or the body of a test block, whose one parameter is {@code t}.
 *
 * @param name as Pyro prints it: {@code function-expression} for a lambda, a test block's title
 * @param self the receiver, for the kinds that have one
 * @param variadic whether the last parameter collects the remaining arguments
 * @param captures the locals of enclosing functions that this function or anything nested in it
 *     uses; those of its parameters' defaults belong to the enclosing function instead
 */
public record Function(
    Span span,
    Kind kind,
    String name,
    @Nullable Variable self,
    List<Parameter> parameters,
    boolean variadic,
    Stmt.Block body,
    List<Variable> captures,
    List<Attribute> attributes)
    implements SyntaxNode {

  /** How the function was declared. */
  public enum Kind {
    FUNCTION,
    LAMBDA,
    METHOD,
    INITIALIZER,
    STATIC_METHOD,
    TEST
  }

  /** A parameter, with the default that is evaluated at each call that leaves it out. */
  public record Parameter(Variable variable, @Nullable Thunk defaultValue) {}
}
