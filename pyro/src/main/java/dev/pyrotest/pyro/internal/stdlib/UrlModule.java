package dev.pyrotest.pyro.internal.stdlib;

import dev.pyrotest.pyro.internal.builtin.NumberParser;
import dev.pyrotest.pyro.internal.builtin.ValueText;
import dev.pyrotest.pyro.runtime.Args;
import dev.pyrotest.pyro.runtime.Buf;
import dev.pyrotest.pyro.runtime.Builtin;
import dev.pyrotest.pyro.runtime.Callable;
import dev.pyrotest.pyro.runtime.Calls;
import dev.pyrotest.pyro.runtime.Comparisons;
import dev.pyrotest.pyro.runtime.Err;
import dev.pyrotest.pyro.runtime.Instance;
import dev.pyrotest.pyro.runtime.Members;
import dev.pyrotest.pyro.runtime.Nil;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.PyroClass;
import dev.pyrotest.pyro.runtime.PyroMap;
import dev.pyrotest.pyro.runtime.PyroModule;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Type;
import dev.pyrotest.pyro.runtime.Vec;
import dev.pyrotest.pyro.runtime.Vm;
import java.util.HexFormat;
import java.util.Objects;

/** {@code std::url}. */
final class UrlModule {
  private static final String RESERVED = " !\"#$%&'()*+,/:;=?@[]";

  private UrlModule() {}

  static void define(PyroModule module) {
    PyroClass url = new PyroClass("URL");
    for (String field : UrlParser.PARTS) {
      url.defineField(field, Nil.NIL, true);
    }
    url.defineMethod(Builtin.of0("port_number", UrlModule::portNumber), true);
    url.defineMethod(
        Builtin.of1(
            "$op_binary_equals_equals",
            (vm, self, other) -> equal(vm, url, (Instance) self, other)),
        false);
    module.define("URL", url, true);
    defineFunction(module, "url_encode", (vm, text) -> encode(text));
    defineFunction(module, "url_decode", (vm, text) -> decode(text));
    defineFunction(module, "parse_query", UrlModule::parseQuery);
    defineFunction(
        module, "parse_url", (vm, text) -> new UrlParser(url.allocate(vm), text).parse());
  }

  /** A function of one string, given as {@link ByteText}. */
  private interface TextFunction {
    Object apply(Vm vm, String text);
  }

  private static void defineFunction(PyroModule module, String name, TextFunction function) {
    module.define(
        Builtin.of1(
            name,
            (vm, self, input) -> {
              if (input instanceof Str text) {
                return function.apply(vm, ByteText.of(text));
              }
              throw Args.panic(
                  name, "invalid argument type, expected a string, got " + Type.nameOf(input));
            }));
  }

  private static Object portNumber(Vm vm, Object self) {
    Object port = ((Instance) self).fields[UrlParser.PARTS.indexOf("port")];
    if (port == Nil.NIL) {
      throw new Panic("port is null");
    }
    Callable isEmpty = Members.findPublicMethod(vm, port, "is_empty");
    if (isEmpty == null) {
      throw new Panic("receiver of type " + Type.nameOf(port) + " has no method 'is_empty'");
    } else if (Comparisons.isTruthy(isEmpty.call0(vm, port))) {
      throw new Panic("port is empty");
    }
    return Calls.call1(vm, Objects.requireNonNull(vm.superglobal("$i64")), port);
  }

  private static boolean equal(Vm vm, PyroClass url, Instance self, Object value) {
    if (!(value instanceof Instance other)) {
      return false;
    }
    PyroClass ancestor = other.pyroClass;
    while (ancestor != null && !ancestor.equals(url)) {
      ancestor = ancestor.superclass();
    }
    boolean equal = ancestor != null;
    for (int i = 0; equal && i < UrlParser.PARTS.size(); i++) {
      equal = Comparisons.equal(vm, self.fields[i], other.fields[i]);
    }
    return equal;
  }

  private static Str encode(String text) {
    StringBuilder encoded = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c > '~' || RESERVED.indexOf(c) >= 0) {
        encoded.append('%').append(HexFormat.of().withUpperCase().toHexDigits((byte) c));
      } else {
        encoded.append(c);
      }
    }
    return ByteText.toStr(encoded.toString());
  }

  private static Object decode(String text) {
    Buf decoded = new Buf();
    int at = 0;
    while (at < text.length()) {
      char c = text.charAt(at++);
      if (c == '%') {
        Long value =
            at + 2 > text.length()
                ? null
                : NumberParser.parseInteger(
                    ByteText.toStr("0x" + text.substring(at, at + 2)).bytes());
        if (value == null) {
          return new Err(Str.EMPTY);
        } else if (value < 0) {
          // The reference reads "%-1" as a number, and then fails to store it.
          throw Args.invalid("write_byte", "byte", "integer (" + value + ") is out of range");
        }
        decoded.add(value.byteValue());
        at += 2;
      } else if (c == '+' || RESERVED.indexOf(c) < 0) {
        decoded.add((byte) (c == '+' ? ' ' : c));
      } else {
        return new Err(Str.of("url_decode(): invalid character '" + c + "'"));
      }
    }
    return decoded.toStr();
  }

  /** Whatever follows a second question mark, or a second equals sign in a pair, is dropped. */
  private static Object parseQuery(Vm vm, String text) {
    PyroMap parameters = new PyroMap();
    for (String pair : (text.contains("?") ? text.split("\\?", -1)[1] : text).split("&", -1)) {
      String[] sides = pair.split("=", -1);
      if (sides.length < 2) {
        continue;
      }
      Object key = decode(sides[0]);
      Object value = key instanceof Err ? key : decode(sides[1]);
      if (value instanceof Err) {
        String side =
            key instanceof Err
                ? "key '" + ValueText.of(vm, key)
                : "value '" + ValueText.of(vm, value);
        return new Err(Str.of("parse_query(): invalid " + side + "'"));
      } else if (parameters.get(vm, key) instanceof Vec values) {
        values.add(value);
      } else {
        parameters.put(vm, key, new Vec(new Object[] {value}));
      }
    }
    return parameters;
  }
}
