package dev.pyrotest.pyro.runtime;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A module: the globals of one file, or of the code given to {@code $exec}. */
public final class PyroModule extends Obj {
  private final Map<String, Global> globals = new HashMap<>();
  private final List<Global> defined = new ArrayList<>();
  final Map<String, Closure> testBlocks = new HashMap<>();

  /** Whether its code reads the superglobals themselves, whatever a host has replaced them with. */
  public boolean keepsSuperglobals;

  /** The slot for a name, defined or not. */
  public Global global(String name) {
    Global global = globals.get(name);
    if (global == null) {
      global = new Global(name);
      globals.put(name, global);
    }
    return global;
  }

  /** The value of a public or private member, or null if there is none. */
  public @Nullable Object get(String name) {
    Global global = globals.get(name);
    return global == null ? null : global.value;
  }

  /** Adds a member; panics if it exists. The name {@code _} is discarded. */
  public void define(String name, Object value, boolean pub) {
    if (name.equals("_")) {
      return;
    }
    Global global = global(name);
    if (global.value != null) {
      throw new Panic("the global variable '" + name + "' already exists");
    }
    global.value = value;
    global.pub = pub;
    defined.add(global);
  }

  /** Adds a public function under its own name. */
  public void define(Builtin function) {
    define(function.name(), function, true);
  }

  /** The members in the order of their definition. Callers must not change the list. */
  public List<Global> members() {
    return defined;
  }

  public void defineTestBlock(String name, Closure body) {
    testBlocks.put(name, body);
  }

  /** The body of a test block, a function of {@code t}, once the top level has passed it. */
  public @Nullable Closure testBlock(String name) {
    return testBlocks.get(name);
  }

  @Override
  public Type type() {
    return Type.MODULE;
  }
}
