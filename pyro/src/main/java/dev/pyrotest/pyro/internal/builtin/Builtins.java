package dev.pyrotest.pyro.internal.builtin;

import dev.pyrotest.pyro.internal.os.OpenFiles;
import dev.pyrotest.pyro.runtime.Builtin;
import dev.pyrotest.pyro.runtime.Library;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Type;
import dev.pyrotest.pyro.runtime.Vm;
import java.io.ByteArrayInputStream;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Pyro's builtin methods and superglobals. Each is created when it is looked up, so that a program
 * pays only for those that it uses.
 */
public final class Builtins implements Library {
  @Override
  public @Nullable Builtin method(Type type, String name) {
    return switch (type) {
      case RUNE -> RuneMethods.find(name);
      case STR -> StrMethods.find(name);
      case BUF -> BufMethods.find(name);
      case TUP -> TupMethods.find(name);
      case VEC -> VecMethods.find(name);
      case STACK -> SequenceMethods.findForStack(name);
      case MAP -> MapMethods.find(name);
      case SET -> SetMethods.find(name);
      case QUEUE -> QueueMethods.find(name);
      case ITER -> IterMethods.find(name);
      case FILE -> FileMethods.find(name);
      case ERR -> ErrMethods.find(name);
      case MODULE -> ModuleMethods.find(name);
      case ENUM -> EnumMethods.findForType(name);
      case ENUM_MEMBER -> EnumMethods.findForMember(name);
      case NULL, BOOL, I64, F64, CLASS, INSTANCE, FUNC, METHOD -> null;
    };
  }

  /** A builtin type's public methods, in the order that {@code $methods} gives. */
  public static List<String> methodNames(Type type) {
    return switch (type) {
      case RUNE -> words(RuneMethods.NAMES);
      case STR -> words(StrMethods.NAMES);
      case BUF -> words(BufMethods.NAMES);
      case TUP -> words(TupMethods.NAMES);
      case VEC -> words(VecMethods.NAMES);
      case STACK -> words(SequenceMethods.STACK_NAMES);
      case MAP -> words(MapMethods.NAMES);
      case SET -> words(SetMethods.NAMES);
      case QUEUE -> words(QueueMethods.NAMES);
      case ITER -> words(IterMethods.NAMES);
      case FILE -> FileMethods.names();
      case ERR -> words(ErrMethods.NAMES);
      case MODULE -> words(ModuleMethods.NAMES);
      case ENUM -> words(EnumMethods.TYPE_NAMES);
      case ENUM_MEMBER -> words(EnumMethods.MEMBER_NAMES);
      case NULL, BOOL, I64, F64, CLASS, INSTANCE, FUNC, METHOD -> List.of();
    };
  }

  private static List<String> words(String names) {
    return List.of(names.replace('\n', ' ').split(" "));
  }

  @Override
  public @Nullable Object superglobal(Vm vm, String name) {
    return name.startsWith("$") ? Superglobals.find(vm, name) : null;
  }

  @Override
  public Panic undefinedVariable(String name) {
    return LegacyNames.undefinedVariable(name);
  }

  @Override
  public Object callOther(Vm vm, Object callee, Object[] args) {
    return LegacyNames.call(vm, callee, args);
  }

  @Override
  public Str stringify(Vm vm, Object value) {
    return ValueText.of(vm, value);
  }

  @Override
  public Str format(Vm vm, Object value, String specifier) {
    return Formats.apply(vm, "formatting error", value, specifier);
  }

  @Override
  public void echo(Vm vm, Object[] values) {
    Printer.echo(vm, values);
  }

  @Override
  public Runnable redirect(Vm vm, byte[] input, OutputStream output, OutputStream errors) {
    return OpenFiles.of(vm).redirect(new ByteArrayInputStream(input), output, errors);
  }
}
