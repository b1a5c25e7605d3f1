package dev.pyrotest.pyro.internal.builtin;

import dev.pyrotest.pyro.runtime.Args;
import dev.pyrotest.pyro.runtime.Buf;
import dev.pyrotest.pyro.runtime.Err;
import dev.pyrotest.pyro.runtime.Iter;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Vec;
import dev.pyrotest.pyro.runtime.Vm;

/** Joins the string forms of items. */
final class Joining {
  private Joining() {}

  /** The optional argument of {@code join}. */
  static Str separator(Object[] args) {
    Args.count("join", args, 0, 1);
    return args.length == 0 ? Str.EMPTY : Args.str(args[0], "join", "sep");
  }

  static Str join(Vm vm, Iter items, Str separator) {
    Buf out = new Buf();
    Str before = Str.EMPTY;
    for (Object item = items.next(vm); !(item instanceof Err); item = items.next(vm)) {
      vm.poll();
      out.add(before.bytes());
      out.add(ValueText.of(vm, item).bytes());
      before = separator;
    }
    return out.toStr();
  }

  /** A vector of strings, the usual case, is measured first and copied once. */
  static Str join(Vm vm, Vec vec, Str separator) {
    byte[] gap = separator.bytes();
    long length = (long) gap.length * Math.max(0, vec.size - 1);
    for (int i = 0; i < vec.size; i++) {
      if (!(vec.items[i] instanceof Str str)) {
        return join(vm, Iterators.over(vec), separator);
      }
      length += str.length();
    }
    byte[] joined = new byte[Str.checkedLength(length)];
    int at = 0;
    for (int i = 0; i < vec.size; i++) {
      at = i == 0 ? 0 : copy(gap, joined, at);
      at = copy(((Str) vec.items[i]).bytes(), joined, at);
    }
    return Str.wrap(joined);
  }

  private static int copy(byte[] part, byte[] joined, int at) {
    if (part.length == 1) {
      joined[at] = part[0];
    } else {
      System.arraycopy(part, 0, joined, at, part.length);
    }
    return at + part.length;
  }
}
