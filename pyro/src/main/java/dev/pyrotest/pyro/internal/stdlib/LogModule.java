package dev.pyrotest.pyro.internal.stdlib;

import dev.pyrotest.pyro.internal.builtin.Formats;
import dev.pyrotest.pyro.internal.os.OpenFiles;
import dev.pyrotest.pyro.internal.os.PyroFile;
import dev.pyrotest.pyro.runtime.Args;
import dev.pyrotest.pyro.runtime.Buf;
import dev.pyrotest.pyro.runtime.Builtin;
import dev.pyrotest.pyro.runtime.EnumMember;
import dev.pyrotest.pyro.runtime.EnumType;
import dev.pyrotest.pyro.runtime.Exit;
import dev.pyrotest.pyro.runtime.Instance;
import dev.pyrotest.pyro.runtime.Nil;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.PyroClass;
import dev.pyrotest.pyro.runtime.PyroModule;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Type;
import dev.pyrotest.pyro.runtime.Vm;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** {@code std::log}. */
final class LogModule {
  private static final List<String> SWITCHES =
      List.of("show_utc", "show_milliseconds", "show_microseconds", "show_tz_offset");
  private static final DateTimeFormatter SECONDS =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);
  private static final DateTimeFormatter MICROSECONDS =
      DateTimeFormatter.ofPattern(".SSSSSS", Locale.ROOT);
  private static final DateTimeFormatter OFFSET = DateTimeFormatter.ofPattern("xxx", Locale.ROOT);

  /** A POSIX zone such as {@code EST5} or {@code <+03>-3}, whose offset counts westwards. */
  private static final Pattern FIXED_ZONE =
      Pattern.compile("(?:[A-Za-z]{3,}|<[A-Za-z0-9+-]{3,}>)([+-]?)(\\d\\d?)(?::(\\d\\d))?");

  private enum Level {
    DEBUG("Debug", 10),
    INFO("Info", 20),
    WARN("Warn", 30),
    ERROR("Error", 40),
    FATAL("Fatal", 50);

    final String member;
    final long value;

    Level(String member, long value) {
      this.member = member;
      this.value = value;
    }

    String function() {
      return member.toLowerCase(Locale.ROOT);
    }
  }

  private record Style(boolean utc, boolean milliseconds, boolean microseconds, boolean offset) {}

  private LogModule() {}

  static void define(Vm owner, PyroModule module) {
    EnumType levels = new EnumType("Level");
    for (Level level : List.of(Level.DEBUG, Level.WARN, Level.ERROR, Level.FATAL, Level.INFO)) {
      levels.add(level.member, level.value);
    }
    PyroClass logger = new PyroClass("Logger");
    logger.defineField("logging_level", Objects.requireNonNull(levels.members().get("Info")), true);
    logger.defineField("output_file", OpenFiles.of(owner).standard(OpenFiles.STDOUT), true);
    for (String name : SWITCHES) {
      logger.defineField(name, false, true);
    }
    for (Level level : Level.values()) {
      module.define(
          Builtin.ofN(
              level.function(), Builtin.VARIADIC, (vm, self, args) -> logPlainly(vm, level, args)));
      logger.defineMethod(
          Builtin.ofN(
              level.function(),
              Builtin.VARIADIC,
              (vm, self, args) -> log(vm, ((Instance) self).fields, levels, level, args)),
          true);
    }
    module.define("Level", levels, true);
    module.define("Logger", logger, true);
  }

  private static Object logPlainly(Vm vm, Level level, Object[] args) {
    PyroFile file = openFile(level, OpenFiles.of(vm).standard(OpenFiles.STDOUT));
    write(vm, file, new Style(false, false, false, false), level, args);
    return finish(level);
  }

  private static Object log(Vm vm, Object[] fields, EnumType levels, Level level, Object[] args) {
    if (!(fields[0] instanceof EnumMember threshold && threshold.owner().equals(levels))) {
      throw wrongType(level, "logging_level", "Level", fields[0]);
    }
    if (level.value >= (Long) threshold.value()) {
      PyroFile file = openFile(level, fields[1]);
      boolean[] on = new boolean[SWITCHES.size()];
      for (int i = 0; i < on.length; i++) {
        if (!(fields[2 + i] instanceof Boolean value)) {
          throw wrongType(level, SWITCHES.get(i), "a boolean", fields[2 + i]);
        }
        on[i] = value;
      }
      write(vm, file, new Style(on[0], on[1], on[2], on[3]), level, args);
    }
    return finish(level);
  }

  private static Object finish(Level level) {
    if (level == Level.FATAL) {
      throw new Exit(1);
    }
    return Nil.NIL;
  }

  private static PyroFile openFile(Level level, Object value) {
    if (!(value instanceof PyroFile file)) {
      throw wrongType(level, "output_file", "a file", value);
    } else if (file.isClosed()) {
      throw Args.panic(
          level.function(), "invalid value for output_file field, file has been closed");
    }
    return file;
  }

  private static Panic wrongType(Level level, String field, String wanted, Object found) {
    return Args.panic(
        level.function(),
        "invalid type for "
            + field
            + " field: expected "
            + wanted
            + ", found "
            + Type.nameOf(found));
  }

  private static void write(Vm vm, PyroFile file, Style style, Level level, Object[] args) {
    Str message = Formats.message(vm, level.function() + "()", args, 0);
    Buf line = new Buf();
    line.addAscii(
        "["
            + " ".repeat(5 - level.name().length())
            + level.name()
            + "]  "
            + timestamp(vm, style)
            + "  ");
    line.add(message.bytes());
    line.add((byte) '\n');
    if (!file.write(vm, line.bytes, line.size)) {
      throw Args.panic(level.function(), "failed to write log message");
    }
  }

  private static String timestamp(Vm vm, Style style) {
    ZonedDateTime now =
        ZonedDateTime.now(style.utc() ? ZoneOffset.UTC : zone(vm.environment().variable("TZ")));
    int fractionLength = style.microseconds() ? 7 : style.milliseconds() ? 4 : 0;
    return SECONDS.format(now)
        + MICROSECONDS.format(now).substring(0, fractionLength)
        + (style.offset() ? OFFSET.format(now) : "");
  }

  private static ZoneId zone(@Nullable String name) {
    if (name == null) {
      return ZoneId.systemDefault();
    }
    try {
      Matcher fixed = FIXED_ZONE.matcher(name);
      if (!fixed.matches()) {
        return ZoneId.of(name.startsWith(":") ? name.substring(1) : name);
      }
      int sign = fixed.group(1).equals("-") ? 1 : -1;
      int minutes = fixed.group(3) == null ? 0 : Integer.parseInt(fixed.group(3));
      return ZoneOffset.ofHoursMinutes(sign * Integer.parseInt(fixed.group(2)), sign * minutes);
    } catch (DateTimeException e) {
      return ZoneOffset.UTC;
    }
  }
}
