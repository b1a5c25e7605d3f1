package dev.pyrotest.pyro.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tracks the scopes that are open while parsing, and ties each name to its {@link Variable}. */
final class Resolver {
  private static final int MAX_LOCALS = 256;
  private static final int MAX_CAPTURES = 256;

  /** What is being parsed: a function, a thunk or the top level. */
  static final class Frame {
    private final @Nullable Frame outer;
    private final List<Local> locals = new ArrayList<>();
    private final List<Variable> captures = new ArrayList<>();
    private int scope;

    /** Null for a thunk and for the top level. */
    final Function.@Nullable Kind kind;

    int openLoops;
    int openTries;

    private Frame(@Nullable Frame outer, Function.@Nullable Kind kind) {
      this.outer = outer;
      this.kind = kind;
    }

    private @Nullable Local find(String name) {
      for (int i = locals.size() - 1; i >= 0; i--) {
        if (locals.get(i).variable.name().equals(name)) {
          return locals.get(i);
        }
      }
      return null;
    }
  }

  private static final class Local {
    final Variable variable;
    final int scope;
    final boolean constant;
    boolean initialized;

    Local(Variable variable, int scope, boolean constant) {
      this.variable = variable;
      this.scope = scope;
      this.constant = constant;
    }
  }

  /** The innermost class that is open. */
  enum ClassContext {
    NONE,
    BASE_CLASS,
    SUBCLASS
  }

  private final Tokens tokens;
  private final Map<String, Variable> globals = new HashMap<>();
  private final Set<String> globalConstants = new HashSet<>();
  private final List<Token> globalAssignments = new ArrayList<>();
  private Frame frame = new Frame(null, null);

  ClassContext classContext = ClassContext.NONE;

  Resolver(Tokens tokens) {
    this.tokens = tokens;
    reserveSlot();
  }

  Frame frame() {
    return frame;
  }

  boolean atTopLevel() {
    return frame.outer == null && frame.scope == 0;
  }

  /** Opens a function, or a thunk if {@code kind} is null. Returns its {@code self}, if any. */
  @Nullable Variable openFrame(Function.@Nullable Kind kind) {
    frame = new Frame(frame, kind);
    Variable self = null;
    if (kind == Function.Kind.METHOD || kind == Function.Kind.INITIALIZER) {
      self = bind("self");
    } else {
      reserveSlot();
    }
    openScope();
    return self;
  }

  /** Returns to the enclosing frame, and gives the captures of the one that it leaves. */
  List<Variable> closeFrame() {
    return List.copyOf(suspendFrame().captures);
  }

  /** Steps out to the enclosing frame, until {@link #resume}. */
  Frame suspendFrame() {
    Frame inner = frame;
    if (inner.outer == null) {
      throw new IllegalStateException("the top level has no enclosing frame");
    }
    frame = inner.outer;
    return inner;
  }

  void resume(Frame suspended) {
    frame = suspended;
  }

  void openScope() {
    frame.scope++;
  }

  void closeScope() {
    List<Local> locals = frame.locals;
    while (locals.get(locals.size() - 1).scope == frame.scope) {
      locals.remove(locals.size() - 1);
    }
    frame.scope--;
  }

  /** Declares a global, or a local that cannot be used before {@link #initialize}. */
  Variable declare(String name, boolean constant) {
    if (frame.scope == 0) {
      if (constant) {
        globalConstants.add(name);
      }
      return global(name);
    }
    Local earlier = frame.find(name);
    if (earlier != null && earlier.scope == frame.scope && !name.equals("_")) {
      throw tokens.errorAtPrevious("'" + name + "' has already been declared in this scope");
    }
    return add(name, constant).variable;
  }

  /** Makes the last {@code count} declarations usable. */
  void initialize(int count) {
    for (int i = 1; frame.scope > 0 && i <= count; i++) {
      frame.locals.get(frame.locals.size() - i).initialized = true;
    }
  }

  /** Declares a local that is usable at once and may repeat a name. */
  Variable bind(String name) {
    Local local = add(name, false);
    local.initialized = true;
    return local.variable;
  }

  /** Counts a slot that Pyro uses for itself toward the limit on locals. */
  void reserveSlot() {
    add("", false);
  }

  private Local add(String name, boolean constant) {
    if (frame.locals.size() == MAX_LOCALS) {
      throw tokens.errorAtPrevious("too many local variables in scope (max: " + MAX_LOCALS + ")");
    }
    Local local = new Local(new Variable(name, false), frame.scope, constant);
    frame.locals.add(local);
    return local;
  }

  Variable read(String name) {
    Local local = lookUp(name);
    return local == null ? global(name) : local.variable;
  }

  Variable write(Token name) {
    Local local = lookUp(name.text());
    if (local == null) {
      globalAssignments.add(name);
      return global(name.text());
    }
    if (local.constant) {
      throw tokens.errorAtPrevious("invalid assignment to constant '" + name.text() + "'");
    }
    local.variable.markReassigned();
    return local.variable;
  }

  /** Runs last, since a function may assign to a constant that is declared below it. */
  void checkGlobalConstants() {
    for (int i = globalAssignments.size() - 1; i >= 0; i--) {
      Token name = globalAssignments.get(i);
      if (globalConstants.contains(name.text())) {
        throw tokens.error(name, "invalid assignment to global constant '" + name.text() + "'");
      }
    }
  }

  private @Nullable Local lookUp(String name) {
    for (Frame owner = frame; owner != null; owner = owner.outer) {
      Local local = owner.find(name);
      if (local != null) {
        if (!local.initialized) {
          throw tokens.errorAtPrevious(
              "can't access local '" + name + "' in initializing expression");
        }
        capture(local.variable, owner);
        return local;
      }
    }
    return null;
  }

  private void capture(Variable variable, Frame owner) {
    for (Frame user = frame; user != null && user != owner; user = user.outer) {
      if (user.captures.contains(variable)) {
        return;
      }
      if (user.captures.size() == MAX_CAPTURES) {
        throw tokens.errorAtPrevious(
            "too many closure variables in function (max: " + MAX_CAPTURES + ")");
      }
      user.captures.add(variable);
      variable.markCaptured();
    }
  }

  private Variable global(String name) {
    Variable variable = globals.get(name);
    if (variable == null) {
      variable = new Variable(name, true);
      globals.put(name, variable);
    }
    return variable;
  }
}
