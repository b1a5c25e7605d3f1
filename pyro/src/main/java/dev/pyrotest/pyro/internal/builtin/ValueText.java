package dev.pyrotest.pyro.internal.builtin;

import dev.pyrotest.pyro.internal.os.PyroFile;
import dev.pyrotest.pyro.runtime.Buf;
import dev.pyrotest.pyro.runtime.Callable;
import dev.pyrotest.pyro.runtime.EnumMember;
import dev.pyrotest.pyro.runtime.EnumType;
import dev.pyrotest.pyro.runtime.Err;
import dev.pyrotest.pyro.runtime.Instance;
import dev.pyrotest.pyro.runtime.Members;
import dev.pyrotest.pyro.runtime.Nil;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.PyroClass;
import dev.pyrotest.pyro.runtime.PyroMap;
import dev.pyrotest.pyro.runtime.PyroQueue;
import dev.pyrotest.pyro.runtime.Rune;
import dev.pyrotest.pyro.runtime.Sequence;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Table;
import dev.pyrotest.pyro.runtime.Tup;
import dev.pyrotest.pyro.runtime.Type;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.pyro.syntax.Utf8;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The text of a value, as {@code $str} and {@code $debug} give it. */
public final class ValueText {
  private static final String HEX_DIGITS = "0123456789ABCDEF";
  private static final int BUF_BYTES_SHOWN = 8;

  /** Containers nested less deeply are not checked for cycles, which keeps the usual case cheap. */
  private static final int UNCHECKED_DEPTH = 8;

  private final Vm vm;
  private final Buf out;
  private int depth;
  private @Nullable Set<Object> open;

  private ValueText(Vm vm, Buf out) {
    this.vm = vm;
    this.out = out;
  }

  /** What {@code $str} returns. */
  public static Str of(Vm vm, Object value) {
    if (value instanceof Str str) {
      return str;
    }
    return value instanceof Long number ? ofInteger(number) : ofOther(vm, value);
  }

  /** What {@code $debug} returns. */
  public static Str debug(Vm vm, Object value) {
    Buf out = new Buf();
    new ValueText(vm, out).addDebug(value);
    return out.toStr();
  }

  static Str ofInteger(long value) {
    int sign = value < 0 ? 1 : 0;
    // Negative numbers reach one further than positive ones.
    long rest = value < 0 ? value : -value;
    int digits = 1;
    for (long bound = -10; digits < 19 && rest <= bound; bound *= 10) {
      digits++;
    }
    byte[] text = new byte[sign + digits];
    text[0] = '-';
    for (int at = text.length - 1; at >= sign; at--) {
      long quotient = rest / 10;
      text[at] = (byte) ('0' + quotient * 10 - rest);
      rest = quotient;
    }
    return Str.wrap(text);
  }

  private static Str ofOther(Vm vm, Object value) {
    return switch (Type.of(value)) {
      case RUNE -> ((Rune) value).toStr();
      case BUF -> ((Buf) value).toStr();
      case ERR -> ((Err) value).message().length() == 0 ? Str.of("<err>") : ((Err) value).message();
      case INSTANCE -> ofInstance(vm, (Instance) value);
      case TUP, VEC, STACK, MAP, SET, QUEUE, ENUM_MEMBER -> debug(vm, value);
      case FILE -> ((PyroFile) value).describe(path -> debug(vm, path));
      default -> Str.of(label(value));
    };
  }

  /** The text of a value that holds no others. */
  private static String label(Object value) {
    return switch (Type.of(value)) {
      case NULL -> "null";
      case F64 -> Floats.toText((Double) value);
      case ITER -> "<iter>";
      case MODULE -> "<module>";
      case CLASS -> "<class " + ((PyroClass) value).name() + ">";
      case FUNC -> "<fn " + ((Callable) value).name() + ">";
      case METHOD -> "<method " + ((Callable) value).name() + ">";
      case ENUM -> "<enum " + ((EnumType) value).name() + ">";
      default -> value.toString();
    };
  }

  private static Str ofInstance(Vm vm, Instance instance) {
    Callable method = Members.findMethod(vm, instance, "$str");
    if (method == null) {
      return Str.of("<instance " + instance.pyroClass.name() + ">");
    } else if (method.call0(vm, instance) instanceof Str text) {
      return text;
    }
    throw new Panic("invalid return type for :$str() method, expected a string");
  }

  private void addDebug(Object value) {
    switch (Type.of(value)) {
      case F64 -> out.addAscii(Floats.toDebugText((Double) value));
      case STR -> addQuoted((Str) value);
      case RUNE -> addRune((Rune) value);
      case BUF -> addBuf((Buf) value);
      case ERR -> {
        out.addAscii("<err ");
        addQuoted(((Err) value).message());
        out.addAscii(">");
      }
      case INSTANCE, CLASS -> out.add(debugByMethod(value).bytes());
      case TUP, VEC, STACK, MAP, SET, QUEUE, ENUM_MEMBER -> addNested(value);
      default -> out.add(of(vm, value).bytes());
    }
  }

  private Str debugByMethod(Object value) {
    Callable method = Members.findMethod(vm, value, "$debug");
    if (method == null) {
      return of(vm, value);
    } else if (method.call0(vm, value) instanceof Str text) {
      return text;
    }
    throw new Panic("invalid return type for :$debug(), expected a string");
  }

  private void addNested(Object container) {
    int outer = vm.enter();
    if (++depth > UNCHECKED_DEPTH && !open().add(container)) {
      vm.noteEndlessRecursion();
      throw new Panic("cannot stringify a value that contains itself");
    }
    if (container instanceof Sequence sequence) {
      addSequence(sequence);
    } else if (container instanceof Tup tup) {
      addTuple(tup.items());
    } else if (container instanceof Table table) {
      addTable(table);
    } else if (container instanceof PyroQueue queue) {
      addQueue(queue);
    } else {
      addEnumMember((EnumMember) container);
    }
    if (depth-- > UNCHECKED_DEPTH) {
      open().remove(container);
    }
    vm.leave(outer);
  }

  private Set<Object> open() {
    if (open == null) {
      open = Collections.newSetFromMap(new IdentityHashMap<>());
    }
    return open;
  }

  // An item's $debug method may change its container, so these loops read the bounds afresh.

  private void addSequence(Sequence sequence) {
    out.addAscii("[");
    for (int i = 0; i < sequence.size; i++) {
      addItem(sequence.items[i], i == 0);
    }
    out.addAscii("]");
  }

  private void addTuple(Object[] items) {
    out.addAscii("(");
    for (int i = 0; i < items.length; i++) {
      addItem(items[i], i == 0);
    }
    out.addAscii(")");
  }

  private void addTable(Table table) {
    out.addAscii("{");
    boolean first = true;
    for (int position = 0; position < table.end(); position++) {
      Object key = table.keyAt(position);
      if (key != null) {
        Object value = table.valueAt(position);
        addItem(key, first);
        first = false;
        if (table instanceof PyroMap) {
          out.addAscii(" = ");
          addDebug(value);
        }
      }
    }
    out.addAscii("}");
  }

  private void addQueue(PyroQueue queue) {
    out.addAscii("[");
    long first = queue.head();
    for (long at = first; at < queue.tail(); at = Math.max(at + 1, queue.head())) {
      addItem(queue.itemAt(at), at == first);
    }
    out.addAscii("]");
  }

  private void addItem(Object item, boolean first) {
    if (!first) {
      out.addAscii(", ");
    }
    addDebug(item);
  }

  private void addEnumMember(EnumMember member) {
    out.add(Utf8.encode("<enum " + member.fullName()));
    if (member.value() != Nil.NIL) {
      out.addAscii(" value=");
      addDebug(member.value());
    }
    out.addAscii(">");
  }

  private void addBuf(Buf buf) {
    int shown = Math.min(buf.size, BUF_BYTES_SHOWN);
    int hidden = buf.size - shown;
    out.addAscii("<buf \"");
    out.add(hexEscaped(buf.bytes, shown).bytes());
    out.addAscii(hidden == 0 ? "\">" : "\" + " + hidden + (hidden == 1 ? " byte>" : " bytes>"));
  }

  private void addQuoted(Str str) {
    out.addAscii("\"");
    for (byte b : str.bytes()) {
      if (b == '"') {
        out.addAscii("\\");
      }
      addEscaped(b);
    }
    out.addAscii("\"");
  }

  private void addRune(Rune rune) {
    out.addAscii(rune.bits() == '\'' || rune.bits() == '\\' ? "'\\" : "'");
    if (rune.value() < 0x80) {
      addEscaped((byte) rune.bits());
    } else {
      out.add(rune.toStr().bytes());
    }
    out.addAscii("'");
  }

  private void addEscaped(byte b) {
    if (b >= ' ' && b <= '~') {
      out.add(b);
      return;
    }
    int named = "\0\b\n\r\t".indexOf(b & 0xFF);
    if (named < 0) {
      addHexEscaped(out, b);
    } else {
      out.addAscii("\\");
      out.add((byte) "0bnrt".charAt(named));
    }
  }

  /** The first {@code count} bytes, each written as {@code \xNN}. */
  static Str hexEscaped(byte[] bytes, int count) {
    Buf out = new Buf();
    out.reserve(4L * count);
    for (int i = 0; i < count; i++) {
      addHexEscaped(out, bytes[i]);
    }
    return out.toStr();
  }

  private static void addHexEscaped(Buf out, byte b) {
    out.addAscii("\\x");
    out.add((byte) HEX_DIGITS.charAt((b >> 4) & 0xF));
    out.add((byte) HEX_DIGITS.charAt(b & 0xF));
  }
}
