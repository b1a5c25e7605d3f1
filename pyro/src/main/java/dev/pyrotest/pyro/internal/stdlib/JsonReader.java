package dev.pyrotest.pyro.internal.stdlib;

import dev.pyrotest.pyro.internal.builtin.NumberParser;
import dev.pyrotest.pyro.internal.builtin.ValueText;
import dev.pyrotest.pyro.internal.stdlib.JsonTokens.Token;
import dev.pyrotest.pyro.runtime.Buf;
import dev.pyrotest.pyro.runtime.Nil;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.PyroMap;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Type;
import dev.pyrotest.pyro.runtime.Vec;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.pyro.syntax.Utf8;
import java.util.Arrays;
import java.util.HexFormat;

/**
 * Reads one JSON document. It stays one token ahead, so that of two faults it names the one that
 * the reference names.
 */
final class JsonReader {
  private static final String ESCAPES = "\"\\/bfnrt";
  private static final String ESCAPED = "\"\\/\b\f\n\r\t";

  private final Vm vm;
  private final byte[] text;
  private final boolean strict;
  private final JsonTokens tokens;
  private Token ahead;

  JsonReader(Vm vm, byte[] text, boolean strict) {
    this.vm = vm;
    this.text = text;
    this.strict = strict;
    tokens = new JsonTokens(text, strict);
    ahead = tokens.next();
  }

  Object read() {
    Object value = value();
    Token last = advance();
    if (last.kind() != JsonTokens.END) {
      int start = last.kind() == JsonTokens.STRING ? last.start() + 1 : last.start();
      throw new Panic("trailing content at byte index: " + start);
    }
    return value;
  }

  private Token advance() {
    Token token = ahead;
    ahead = tokens.next();
    return token;
  }

  private boolean accept(char kind) {
    boolean found = ahead.kind() == kind;
    if (found) {
      advance();
    }
    return found;
  }

  private Object value() {
    Token token = advance();
    return switch (token.kind()) {
      case JsonTokens.NULL -> Nil.NIL;
      case JsonTokens.TRUE -> true;
      case JsonTokens.FALSE -> false;
      case JsonTokens.STRING -> string(token.start() + 1, token.end() - 1);
      case JsonTokens.NUMBER -> number(token);
      case '-' -> negativeNumber(advance());
      case '[' -> array();
      case '{' -> object();
      case JsonTokens.END -> throw new Panic("expected a JSON value, found end of input");
      default -> throw new Panic("unexpected token '" + token.kind() + "', expected a JSON value");
    };
  }

  private Vec array() {
    int outer = vm.enter();
    Vec items = new Vec();
    for (boolean more = !accept(']'); more; more = continues(']', "array")) {
      items.add(value());
    }
    vm.leave(outer);
    return items;
  }

  private PyroMap object() {
    int outer = vm.enter();
    PyroMap members = new PyroMap();
    for (boolean more = !accept('}'); more; more = continues('}', "object")) {
      Object key = value();
      if (!(key instanceof Str)) {
        throw new Panic(
            "invalid key type, expected a string: type: "
                + Type.nameOf(key)
                + ", value: "
                + ValueText.debug(vm, key)
                + " ");
      } else if (!accept(':')) {
        throw new Panic("expected ':' after key");
      }
      members.put(vm, key, value());
    }
    vm.leave(outer);
    return members;
  }

  /** Reads what follows an item, and says whether another comes. */
  private boolean continues(char closer, String container) {
    boolean comma = accept(',');
    boolean closed = accept(closer);
    if (comma && closed && strict) {
      throw new Panic(
          "invalid comma, trailing commas in " + container + "s are not allowed in strict mode");
    } else if (!comma && !closed) {
      throw new Panic("expected '" + closer + "' after " + container);
    }
    return !closed;
  }

  private Object negativeNumber(Token token) {
    if (token.kind() != JsonTokens.NUMBER) {
      throw new Panic(
          "expected a number after '-'"
              + (token.kind() == JsonTokens.END ? ", found end of input" : ""));
    }
    Object magnitude = number(token);
    return magnitude instanceof Long integer ? (Object) (-integer) : (Object) (-(Double) magnitude);
  }

  private Object number(Token token) {
    byte[] digits = Arrays.copyOfRange(text, token.start(), token.end());
    boolean real = false;
    for (byte digit : digits) {
      real |= digit == '.' || digit == 'e';
    }
    Object number =
        real ? (Object) NumberParser.parseFloat(digits) : NumberParser.parseInteger(digits);
    if (number == null) {
      throw new Panic(
          "invalid number: unable to parse '"
              + Str.wrap(digits)
              + "' as "
              + (real ? "f64" : "i64"));
    }
    return number;
  }

  /** An unknown escape stays as it is, and each half of a surrogate pair is encoded by itself. */
  private Str string(int start, int end) {
    Buf content = new Buf();
    int copied = start;
    int at = start;
    while (at < end) {
      int escape = text[at] == '\\' ? text[at + 1] : 0;
      if (escape != 'u' && ESCAPES.indexOf(escape) < 0) {
        at++;
        continue;
      }
      content.add(text, copied, at);
      if (escape == 'u') {
        content.add(Utf8.encode(codeUnit(at + 2, end)));
        at += 6;
      } else {
        content.add((byte) ESCAPED.charAt(ESCAPES.indexOf(escape)));
        at += 2;
      }
      copied = at;
    }
    content.add(text, copied, end);
    return content.toStr();
  }

  private int codeUnit(int start, int limit) {
    if (limit - start < 4) {
      throw new Panic("invalid unicode escape sequence, requires 4 hex digits");
    }
    String digits = Utf8.decode(text, start, start + 4);
    for (int i = 0; i < digits.length(); i++) {
      if (!HexFormat.isHexDigit(digits.charAt(i))) {
        throw new Panic("invalid unicode escape sequence, must contain 4 hex digits: " + digits);
      }
    }
    return HexFormat.fromHexDigits(digits);
  }
}
