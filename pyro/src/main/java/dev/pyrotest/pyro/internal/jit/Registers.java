package dev.pyrotest.pyro.internal.jit;

import dev.pyrotest.pyro.internal.tree.Kind;
import dev.pyrotest.pyro.internal.tree.Local;
import dev.pyrotest.pyro.internal.tree.LocalGet;
import dev.pyrotest.pyro.internal.tree.Op;
import dev.pyrotest.pyro.runtime.PyroClass;
import dev.pyrotest.pyro.runtime.Rune;
import dev.pyrotest.pyro.runtime.Str;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/** Assigns a method's JVM locals, and moves values between them and the stack. */
final class Registers {
  private final Emitter code;
  private final Map<Local, Operand> homes = new HashMap<>();
  private final Map<Local, Operand> fields = new HashMap<>();
  private int next;

  Registers(Emitter code, int firstFree) {
    this.code = code;
    next = firstFree;
  }

  Operand allocate(Kind kind) {
    Operand operand = new Operand(kind.isNumber() ? kind : Kind.OTHER, next, null);
    next += operand.isSplit() ? 3 : 1;
    return operand;
  }

  /** Gives a slot of the tree its place for the whole method. */
  void house(Local local, Kind kind) {
    homes.put(local, allocate(kind));
  }

  /**
   * For a local that never changes, such as {@code self}: checks its class once, here, instead of
   * at each use of a field.
   */
  void keepFieldsOf(Local local) {
    if (local.seenClass != null && local.writers.isEmpty()) {
      Operand kept = allocate(Kind.OTHER);
      pushFields(home(local), local.seenClass);
      store(kept);
      fields.put(local, kept);
    }
  }

  /** Pushes the fields of an instance of exactly that class, or null for any other value. */
  void pushFields(Op source, Operand value, PyroClass type) {
    Operand kept =
        source instanceof LocalGet get && type.equals(get.local.seenClass)
            ? fields.get(get.local)
            : null;
    if (kept != null) {
      push(kept);
    } else {
      pushFields(value, type);
    }
  }

  private void pushFields(Operand value, PyroClass type) {
    pushReference(value);
    code.push(type, PyroClass.class);
    code.callStatic(Support.class, "fieldsOf", "(OO)A");
  }

  Operand home(Local local) {
    return Objects.requireNonNull(homes.get(local));
  }

  /** A mark to {@link #release}, which frees all that was allocated since. */
  int mark() {
    return next;
  }

  void release(int mark) {
    next = mark;
  }

  /** Pushes a value, boxed. */
  void push(Operand value) {
    if (value.constant() != null) {
      code.push(value.constant(), Object.class);
      return;
    }
    code.local(Opcodes.ALOAD, value.ref());
    if (value.isSplit()) {
      code.local(value.kind() == Kind.LONG ? Opcodes.LLOAD : Opcodes.DLOAD, value.number());
      code.callStatic(Support.class, "join", "(O" + letter(value.kind()) + ")O");
    }
  }

  /** Pushes a new array of the values. */
  void pushArray(Operand[] values) {
    code.pushInt(values.length);
    code.type(Opcodes.ANEWARRAY, Object.class);
    for (int i = 0; i < values.length; i++) {
      code.op(Opcodes.DUP);
      code.pushInt(i);
      push(values[i]); // stack: array, array, i, value
      code.op(Opcodes.AASTORE);
    }
  }

  /** Pops a boxed value into {@code target}, or drops it if there is none. */
  void store(@Nullable Operand target) {
    if (target == null) {
      code.op(Opcodes.POP);
      return;
    }
    if (target.isSplit()) {
      boolean isLong = target.kind() == Kind.LONG;
      code.op(Opcodes.DUP);
      code.callStatic(Support.class, isLong ? "longPart" : "doublePart", isLong ? "(O)J" : "(O)D");
      code.local(isLong ? Opcodes.LSTORE : Opcodes.DSTORE, target.number());
      code.callStatic(Support.class, isLong ? "unlessLong" : "unlessDouble", "(O)O");
    }
    code.local(Opcodes.ASTORE, target.ref());
  }

  /** Pops an unboxed number into {@code target}. */
  void storeNumber(Kind kind, @Nullable Operand target) {
    if (target != null && target.kind() == kind) {
      code.local(kind == Kind.LONG ? Opcodes.LSTORE : Opcodes.DSTORE, target.number());
      code.op(Opcodes.ACONST_NULL);
      code.local(Opcodes.ASTORE, target.ref());
    } else {
      code.callStatic(Support.class, "box", "(" + letter(kind) + ")O");
      store(target);
    }
  }

  void move(Operand value, @Nullable Operand target) {
    if (target == null) {
      return;
    }
    Object constant = value.constant();
    if (target.isSplit() && constant != null && Kind.of(constant) == target.kind()) {
      code.pushNumber(constant);
      storeNumber(target.kind(), target);
    } else if (target.isSplit() && value.kind() == target.kind()) {
      pushNumber(value, value.kind());
      code.local(value.kind() == Kind.LONG ? Opcodes.LSTORE : Opcodes.DSTORE, target.number());
      code.local(Opcodes.ALOAD, value.ref());
      code.local(Opcodes.ASTORE, target.ref());
    } else {
      push(value);
      store(target);
    }
  }

  /** Jumps to {@code otherwise} unless the value is of that kind, which is a known one. */
  void require(Operand value, Kind kind, Label otherwise) {
    if (value.constant() != null) {
      if (Kind.of(value.constant()) != kind) {
        code.jump(Opcodes.GOTO, otherwise);
      }
      return;
    }
    code.local(Opcodes.ALOAD, value.ref());
    if (value.kind() == kind) {
      code.jump(Opcodes.IFNONNULL, otherwise);
    } else {
      code.type(Opcodes.INSTANCEOF, classOf(kind));
      code.jump(Opcodes.IFEQ, otherwise);
    }
  }

  private static Class<?> classOf(Kind kind) {
    return switch (kind) {
      case LONG -> Long.class;
      case DOUBLE -> Double.class;
      case RUNE -> Rune.class;
      case STR -> Str.class;
      case OTHER, UNSEEN -> throw new IllegalArgumentException(kind.name());
    };
  }

  /** Pushes a value that has passed {@link #require} as a string. */
  void pushStr(Operand value) {
    pushReference(value);
    code.type(Opcodes.CHECKCAST, Str.class);
  }

  /** Pushes, unboxed, a number or rune that has passed {@link #require}. */
  void pushNumber(Operand value, Kind kind) {
    if (value.constant() != null && Kind.of(value.constant()) == kind) {
      code.pushNumber(
          value.constant() instanceof Rune rune ? (Object) rune.value() : value.constant());
    } else if (kind == Kind.RUNE) {
      pushReference(value);
      code.type(Opcodes.CHECKCAST, Rune.class);
      code.call(Rune.class, "value", "()J");
    } else if (value.kind() == kind) {
      code.local(kind == Kind.LONG ? Opcodes.LLOAD : Opcodes.DLOAD, value.number());
    } else {
      Class<?> box = kind == Kind.LONG ? Long.class : Double.class;
      pushReference(value);
      code.type(Opcodes.CHECKCAST, box);
      code.call(box, kind == Kind.LONG ? "longValue" : "doubleValue", "()" + letter(kind));
    }
  }

  /** Pushes a value without boxing it: one that is split pushes null while it is a number. */
  void pushReference(Operand value) {
    if (value.constant() != null) {
      push(value);
    } else {
      code.local(Opcodes.ALOAD, value.ref());
    }
  }

  private static String letter(Kind kind) {
    return kind == Kind.LONG ? "J" : "D";
  }
}
