package dev.pyrotest.runner.declaration;

import dev.pyrotest.pyro.runtime.Type;
import dev.pyrotest.pyro.syntax.Expr;
import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.pyro.syntax.Stmt;
import dev.pyrotest.pyro.syntax.SyntaxError;
import dev.pyrotest.support.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The names that an attribute's arguments can use: the platform's and a file's constants. */
final class Constants {
  private final Defines defines;
  private final Map<String, Object> platform = Platform.current();
  private final Map<String, Object> values = new LinkedHashMap<>();
  private final List<String> declared = new ArrayList<>();
  private final Map<String, Object> overrides = new HashMap<>();
  private boolean usedPlatform;

  /** Adds to {@code errors} each {@code -D} value that does not fit its constant. */
  Constants(Program program, Defines defines, List<SyntaxError> errors) {
    this.defines = defines;
    for (Map.Entry<String, String> define : defines.texts().entrySet()) {
      Object value = Defines.guess(define.getValue());
      overrides.put(define.getKey(), value);
      platform.replace(define.getKey(), value);
    }
    for (Stmt statement : program.statements()) {
      if (statement instanceof Stmt.Var constant && constant.comptime()) {
        for (Stmt.Declarator declarator : constant.declarators()) {
          try {
            declare(declarator);
          } catch (DeclarationError error) {
            errors.add(error.in(program.source()));
          }
        }
      }
    }
  }

  private void declare(Stmt.Declarator declarator) throws DeclarationError {
    String name = declarator.pattern().variables().get(0).name();
    declared.add(name);
    evaluateIfPossible(name, declarator);
    String text = defines.texts().get(name);
    if (text == null) {
      return;
    }
    Object own = values.get(name);
    Object value = own == null ? Defines.guess(text) : Defines.convert(text, own);
    if (value != null) {
      values.put(name, value);
      overrides.put(name, value);
    } else if (own != null) {
      String wanted = own instanceof Boolean ? "true or false" : "an " + Type.nameOf(own);
      throw new DeclarationError(
          declarator.span().start(),
          "-D " + name + "=" + text + ": the constant '" + name + "' must be " + wanted);
    }
  }

  private void evaluateIfPossible(String name, Stmt.Declarator declarator) {
    Expr initializer = declarator.value();
    if (initializer == null || declarator.pattern().unpacks()) {
      return;
    }
    usedPlatform = false;
    try {
      Object value = new Evaluator(this).evaluate(initializer);
      values.put(name, value);
      if (usedPlatform) {
        // The running program has no platform names, so it is handed the result.
        overrides.put(name, value);
      }
    } catch (DeclarationError needsRunning) {
      // Such a constant is an error only where an attribute uses it.
      values.remove(name);
    }
  }

  Object valueOf(Expr.Name use) throws DeclarationError {
    String name = use.variable().name();
    Object value = values.get(name);
    if (value != null) {
      return value;
    } else if (declared.contains(name)) {
      throw new DeclarationError(
          use,
          "the value of '"
              + name
              + "' is not known before the file runs; give it a literal, and override it with -D");
    }
    value = platform.get(name);
    if (value != null) {
      usedPlatform = true;
      return value;
    }
    List<String> known = new ArrayList<>(declared);
    known.addAll(platform.keySet());
    String meant = Spelling.meant(name, known);
    throw new DeclarationError(
        use,
        "unknown name '"
            + name
            + "': it is no 'comptime const' of this file and no platform"
            + (meant == null ? "" : "; did you mean '" + meant + "'?"));
  }

  List<String> declared() {
    return declared;
  }

  Map<String, Object> overrides() {
    return overrides;
  }
}
