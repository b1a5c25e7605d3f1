package dev.pyrotest.runner.discovery;

import dev.pyrotest.pyro.Interpreter;
import dev.pyrotest.pyro.runtime.Global;
import dev.pyrotest.pyro.runtime.Vm;
import dev.pyrotest.pyro.syntax.Nodes;
import dev.pyrotest.pyro.syntax.Parser;
import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.pyro.syntax.Stmt;
import dev.pyrotest.pyro.syntax.SyntaxError;
import dev.pyrotest.pyro.syntax.SyntaxNode;
import dev.pyrotest.pyro.system.NativePaths;
import dev.pyrotest.runner.event.Failure;
import dev.pyrotest.runner.event.Location;
import dev.pyrotest.runner.internal.testing.MisuseOfT;
import dev.pyrotest.runner.internal.testing.explain.Failures;
import dev.pyrotest.runner.internal.testing.lint.NameUses;
import dev.pyrotest.runner.options.RunOptions;
import dev.pyrotest.support.Spelling;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Says what was probably meant when code names a module, member or method that is not there. It
 * goes by the panic's message and by the sources, so every back end gives the same advice.
 */
public final class NameHints implements UnaryOperator<Failure> {
  private static final String NO_MODULE = "unable to locate module '";

  private final PlannedFile file;
  private final RunOptions options;

  /** The same line can fail thousands of times, as when a property is shrunk. */
  private final Map<String, String> known = new HashMap<>();

  public NameHints(PlannedFile file, RunOptions options) {
    this.file = file;
    this.options = options;
  }

  /** Returns the failure, with the advice at the end of its detail if there is any. */
  @Override
  public Failure apply(Failure failure) {
    String message = failure.message();
    boolean namesSomething =
        message.contains(" has no ")
            || message.contains("undefined variable '")
            || message.contains(NO_MODULE);
    if (!namesSomething || !message.endsWith("'")) {
      return failure;
    }
    return Failures.noted(
        failure,
        known.computeIfAbsent(failure.summary(), unused -> hint(message, failure.location())));
  }

  private String hint(String message, Location place) {
    String name =
        message.substring(
            message.lastIndexOf('\'', message.length() - 2) + 1, message.length() - 1);
    try (Interpreter interpreter = ModuleSearch.interpreterFor(file, options)) {
      Vm vm = interpreter.vm();
      Program program = parse(NativePaths.resolve(options.workingDirectory(), place.file()));
      if (message.contains(NO_MODULE)) {
        return new ImportHint(options.workingDirectory())
            .of(vm, List.of(name.split("::", -1)), program);
      } else if (message.contains("Tester")) {
        return message.contains("no member")
            ? "call a check with one colon, as in t:" + name
            : suggest("t:", name, MisuseOfT.methodsOfT());
      } else if (message.contains("undefined variable") && name.equals("t")) {
        return "a function gets t only as a parameter, as in def $test_x(t)";
      } else if (message.contains("undefined variable") && MisuseOfT.methodsOfT().contains(name)) {
        return "did you mean t:" + name + "?";
      }
      return program == null
          ? ""
          : suggest("", name, candidates(vm, message, name, program, place.line()));
    } catch (InvalidPathException noSuchFile) {
      return "";
    }
  }

  static String suggest(String prefix, String name, Collection<String> candidates) {
    String meant = Spelling.meant(name, candidates);
    return meant == null ? "" : "did you mean " + prefix + meant + "?";
  }

  /** The names that could have stood in the place of {@code name}. */
  private static List<String> candidates(
      Vm vm, String message, String name, Program program, int line) {
    List<String> names = new ArrayList<>();
    if (message.contains("undefined variable")) {
      return globalsOf(program, false);
    }
    List<SyntaxNode> visible = new ArrayList<>(Nodes.all(program));
    for (SyntaxNode node : Nodes.all(program)) {
      if (node instanceof Stmt.Import imported) {
        Path path = ModuleSearch.inRoots(vm, imported.path());
        Program module = path == null ? null : parse(path);
        visible.addAll(module == null ? List.of() : module.statements());
        boolean isMeant =
            imported.members().isEmpty()
                ? program
                    .source()
                    .lineText(line)
                    .contains(imported.variables().get(0).name() + "::" + name)
                : imported.members().contains(name);
        if (isMeant && message.contains("module has no member")) {
          names.addAll(
              module != null
                  ? globalsOf(module, true)
                  : path == null ? builtInMembers(vm, imported.path()) : List.of());
        }
      }
    }
    for (SyntaxNode node : visible) {
      if (node instanceof Stmt.EnumDef type
          && message.contains("enum has no")
          && program.source().lineText(line).contains(type.variable().name() + "::" + name)) {
        type.entries().forEach(entry -> names.add(entry.name()));
      } else if (node instanceof Stmt.ClassDef type
          && NameUses.hasWord(message, type.variable().name())) {
        for (Stmt.ClassMember member : type.members()) {
          if (member instanceof Stmt.MethodDef method && message.contains("no method")) {
            names.add(method.function().name());
          } else if (member instanceof Stmt.FieldDef field && message.contains("no field")) {
            names.add(field.name());
          }
        }
      }
    }
    return names;
  }

  private static List<String> globalsOf(Program program, boolean withoutImports) {
    List<String> names = new ArrayList<>();
    for (Stmt statement : program.statements()) {
      if (statement instanceof Stmt.Def def) {
        names.add(def.variable().name());
      } else if (statement instanceof Stmt.ClassDef type) {
        names.add(type.variable().name());
      } else if (statement instanceof Stmt.EnumDef type) {
        names.add(type.variable().name());
      } else if (!(withoutImports && statement instanceof Stmt.Import)) {
        names.addAll(ScanRule.namesBoundBy(statement));
      }
    }
    return names;
  }

  private static List<String> builtInMembers(Vm vm, List<String> module) {
    return ModuleSearch.isBuiltIn(vm, module)
        ? vm.loader().importModule(module).members().stream()
            .filter(Global::isPublic)
            .map(Global::name)
            .toList()
        : List.of();
  }

  private static @Nullable Program parse(Path path) {
    try {
      return Parser.parse(TestFileReader.source("", path));
    } catch (IOException | SyntaxError unreadable) {
      return null;
    }
  }
}
