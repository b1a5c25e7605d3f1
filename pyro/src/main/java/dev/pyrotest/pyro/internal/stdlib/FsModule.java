package dev.pyrotest.pyro.internal.stdlib;

import dev.pyrotest.pyro.runtime.Args;
import dev.pyrotest.pyro.runtime.Builtin;
import dev.pyrotest.pyro.runtime.Environment;
import dev.pyrotest.pyro.runtime.Nil;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.PathUse;
import dev.pyrotest.pyro.runtime.PyroModule;
import dev.pyrotest.pyro.runtime.Str;
import dev.pyrotest.pyro.runtime.Vec;
import dev.pyrotest.pyro.system.NativePaths;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** {@code std::fs}, over the interpreter's own working directory. */
final class FsModule {
  private FsModule() {}

  /** A function of one path. */
  private interface PathFunction {
    Object apply(Environment environment, Str path);
  }

  static void define(PyroModule module) {
    defineTest(module, "exists", PathUse.LOOK_UP, Files::exists);
    defineTest(module, "is_file", PathUse.LOOK_UP, Files::isRegularFile);
    defineTest(module, "is_dir", PathUse.LOOK_UP, Files::isDirectory);
    defineTest(module, "is_symlink", PathUse.FOLLOW, Files::isSymbolicLink);
    defineFunction(module, "dirname", (environment, path) -> dirname(path));
    defineFunction(module, "basename", (environment, path) -> basename(path));
    module.define(Builtin.ofN("join", Builtin.VARIADIC, (vm, self, args) -> join(args)));
    defineFunction(module, "listdir", FsModule::list);
    defineFunction(module, "realpath", FsModule::realpath);
    defineFunction(module, "chdir", FsModule::chdir);
    module.define(Builtin.of0("getcwd", (vm, self) -> getcwd(vm.environment())));
    defineFunction(module, "normpath", (environment, path) -> normalize(path));
    defineFunction(
        module, "abspath", (environment, path) -> normalize(join(getcwd(environment), path)));
  }

  private static void defineFunction(PyroModule module, String name, PathFunction function) {
    module.define(
        Builtin.of1(
            name,
            (vm, self, path) -> function.apply(vm.environment(), Args.str(path, name, "path"))));
  }

  private static void defineTest(
      PyroModule module, String name, PathUse use, Predicate<Path> test) {
    defineFunction(
        module,
        name,
        (environment, path) -> {
          Path target = environment.locate(path, use);
          return target != null && test.test(target);
        });
  }

  private static Str dirname(Str path) {
    String text = path.beforeZero();
    int slash = text.lastIndexOf('/');
    return slash < 0 ? Str.EMPTY : Str.of(text.substring(0, Math.max(slash, 1)));
  }

  private static Str basename(Str path) {
    String text = path.beforeZero();
    return Str.of(text.substring(text.lastIndexOf('/') + 1));
  }

  private static Str join(Object... parts) {
    Args.atLeastOne("join", parts);
    String joined = "";
    for (int i = 0; i < parts.length; i++) {
      if (!(parts[i] instanceof Str part)) {
        throw Args.panic("join", "invalid argument (" + (i + 1) + "), expected a string");
      }
      String text = ByteText.of(part);
      if (joined.isEmpty() || text.startsWith("/")) {
        joined = text;
      } else if (!text.isEmpty()) {
        joined += joined.endsWith("/") ? text : "/" + text;
      }
    }
    return ByteText.toStr(joined);
  }

  /** POSIX lets a path that starts with exactly two slashes mean something else, so they stay. */
  private static Str normalize(Str path) {
    String text = ByteText.of(path);
    boolean doubled = text.startsWith("//") && !text.startsWith("///");
    String root = doubled ? "//" : text.startsWith("/") ? "/" : "";
    Deque<String> names = new ArrayDeque<>();
    for (String name : text.split("/", -1)) {
      if (name.equals("..")
          && (!root.isEmpty() || !(names.isEmpty() || names.getLast().equals("..")))) {
        names.pollLast();
      } else if (!name.isEmpty() && !name.equals(".")) {
        names.addLast(name);
      }
    }
    String normal = root + String.join("/", names);
    return ByteText.toStr(normal.isEmpty() ? "." : normal);
  }

  private static Vec list(Environment environment, Str path) {
    Path folder = real(environment.locate(path, PathUse.LIST));
    // Opening a FIFO as a directory would block.
    if (folder != null && Files.isDirectory(folder)) {
      try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
        Vec names = new Vec();
        for (Path entry : entries) {
          names.add(Str.of(NativePaths.text(entry.getFileName())));
        }
        return names;
      } catch (IOException | DirectoryIteratorException e) {
        throw unlistable(path);
      }
    }
    throw unlistable(path);
  }

  private static Panic unlistable(Str path) {
    return new Panic("unable to open directory '" + path.beforeZero() + "'");
  }

  private static Str realpath(Environment environment, Str path) {
    Path real = real(environment.locate(path, PathUse.FOLLOW));
    if (real == null) {
      throw Args.panic("realpath", "failed to resolve path '" + path.beforeZero() + "'");
    }
    return Str.of(NativePaths.text(real));
  }

  private static Object chdir(Environment environment, Str path) {
    Path real = real(environment.locate(path, PathUse.FOLLOW));
    if (real == null || !Files.isDirectory(real) || !Files.isExecutable(real)) {
      throw Args.panic(
          "chdir", "failed to change the current working directory to '" + path.beforeZero() + "'");
    }
    environment.changeDirectory(real);
    return Nil.NIL;
  }

  private static Str getcwd(Environment environment) {
    Path real = real(environment.resolve("", PathUse.FOLLOW));
    if (real == null) {
      throw new Panic("getcwd(): out of memory", "the working directory has been removed");
    }
    return Str.of(NativePaths.text(real));
  }

  private static @Nullable Path real(@Nullable Path path) {
    try {
      return path == null ? null : path.toRealPath();
    } catch (IOException e) {
      return null;
    }
  }
}
