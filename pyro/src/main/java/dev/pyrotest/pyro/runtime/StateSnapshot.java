package dev.pyrotest.pyro.runtime;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All that later code could see of one metered interpreter: its modules, every value that they lead
 * to, its variables and its folder. Two snapshots tell whether the code between them left any
 * trace.
 */
public final class StateSnapshot {
  /** Past this many entries, running code again is cheaper than proving that it need not run. */
  private static final int MOST_ENTRIES = 200_000;

  private final List<@Nullable Object> entries = new ArrayList<>();
  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Deque<Object> pending = new ArrayDeque<>();

  private StateSnapshot() {}

  /**
   * Returns null if the state is too large, or holds what cannot be compared, such as an open file.
   *
   * @param libraries how the names of modules start that count only if another value leads to them
   * @param locals values to take in besides
   */
  public static @Nullable StateSnapshot of(Vm vm, List<String> libraries, Object... locals) {
    StateSnapshot snapshot = new StateSnapshot();
    snapshot.entries.add(vm.environment().directory());
    snapshot.entries.add(vm.environment().variables.all());
    snapshot.addAll(locals);
    snapshot.addAll(vm.args(), vm.importRoots(), vm.emptyErr);
    vm.modulesRun.forEach(
        (module, name) -> {
          if (libraries.stream().noneMatch(name::startsWith)) {
            snapshot.addAll(module);
          }
        });
    PyroMap modules = vm.loader().moduleCache();
    for (int i = 0; i < modules.end(); i++) {
      Object name = modules.keyAt(i);
      if (name != null && libraries.stream().noneMatch(name.toString()::startsWith)) {
        snapshot.addAll(name, modules.valueAt(i));
      }
    }
    while (!snapshot.pending.isEmpty()) {
      if (!snapshot.open(snapshot.pending.pop()) || snapshot.entries.size() > MOST_ENTRIES) {
        return null;
      }
    }
    return snapshot;
  }

  /** Whether the same objects hold the same values as in another snapshot of this interpreter. */
  public boolean matches(@Nullable StateSnapshot other) {
    if (other == null || other.entries.size() != entries.size()) {
      return false;
    }
    for (int i = 0; i < entries.size(); i++) {
      Object mine = entries.get(i);
      Object theirs = other.entries.get(i);
      if (hasContent(mine) ? !identical(mine, theirs) : !Objects.deepEquals(mine, theirs)) {
        return false;
      }
    }
    return true;
  }

  @SuppressWarnings("ReferenceEquality")
  private static boolean identical(@Nullable Object one, @Nullable Object other) {
    return one == other;
  }

  private static boolean hasContent(@Nullable Object value) {
    return !(value == null
        || value == Nil.NIL
        || value instanceof Str
        || value instanceof Number
        || value instanceof Boolean
        || value instanceof Rune
        || value instanceof byte[]
        || value instanceof Path
        || value instanceof Map);
  }

  private void addAll(@Nullable Object... values) {
    entries.add(values.length);
    for (int i = 0; i < values.length && entries.size() <= MOST_ENTRIES; i++) {
      Object value = values[i];
      // A host's class may keep Java objects in its fields. Those are opened, and so refused.
      boolean ofHost = value instanceof byte[] || value instanceof Path || value instanceof Map;
      entries.add(value);
      if (value != null && (ofHost || hasContent(value)) && seen.add(value)) {
        pending.push(value);
      }
    }
  }

  /** Adds what a value holds, and says whether that is known. */
  private boolean open(Object value) {
    if (value instanceof Closure closure) {
      addAll(closure.captured);
      addAll(closure.defaults);
    } else if (value instanceof Cell cell) {
      addAll(cell.value);
    } else if (value instanceof Instance instance) {
      addAll(instance.pyroClass);
      addAll(instance.fields);
    } else if (value instanceof PyroModule module) {
      module.members().forEach(member -> addAll(member.value));
      addAll(module.testBlocks.values().toArray());
    } else if (value instanceof PyroClass type) {
      addAll(type.superclass());
      addAll(type.defaults);
      addAll(type.staticFields().values().toArray());
      addAll(type.staticMethods().values().toArray());
      type.methods().values().forEach(method -> addAll(method.body()));
    } else if (value instanceof BoundMethod bound) {
      addAll(bound.receiver, bound.method());
    } else if (value instanceof EnumType type) {
      addAll(type.members().values().toArray());
    } else if (value instanceof EnumMember member) {
      addAll(member.owner(), member.value());
    } else if (value instanceof Err error) {
      addAll(error.details());
    } else {
      return value instanceof Builtin || openContainer(value);
    }
    return true;
  }

  private boolean openContainer(Object value) {
    if (value instanceof Sequence sequence && sequence.size <= MOST_ENTRIES) {
      addAll(sequence.toArray());
    } else if (value instanceof Tup tuple) {
      addAll(tuple.items());
    } else if (value instanceof Buf buffer && buffer.size <= MOST_ENTRIES) {
      entries.add(buffer.toArray());
    } else if (value instanceof Table table && table.end() <= MOST_ENTRIES) {
      for (int i = 0; i < table.end(); i++) {
        Object key = table.keyAt(i);
        addAll(key, key != null && table instanceof PyroMap ? table.valueAt(i) : null);
      }
    } else if (value instanceof PyroQueue queue && queue.size() <= MOST_ENTRIES) {
      for (long position = queue.head(); position < queue.tail(); position++) {
        addAll(queue.itemAt(position));
      }
    } else {
      return false;
    }
    return true;
  }
}
