package dev.pyrotest.runner.internal.binary;

import dev.pyrotest.pyro.runtime.PathUse;
import dev.pyrotest.pyro.runtime.ProgramProbes;
import dev.pyrotest.pyro.syntax.Attribute;
import dev.pyrotest.pyro.syntax.Expr;
import dev.pyrotest.pyro.syntax.Function;
import dev.pyrotest.pyro.syntax.Nodes;
import dev.pyrotest.pyro.syntax.Program;
import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.syntax.Stmt;
import dev.pyrotest.pyro.syntax.SyntaxNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a program as plain Pyro, with every token on its own line still. What it adds calls the
 * module {@code pyrotest::_support}.
 */
final class Lowering {
  /** The two private globals that a lowered file gains. */
  static final String SUPPORT = "$pyrotest";

  static final String HITS = "$pyrotest_hits";

  /** Code from a string may run in any module, even twice, and so must define nothing. */
  private static final String SUPPORT_IN_CODE =
      "$import(\"std::pyro\")::module_cache[\"pyrotest::_support\"]";

  private final Program program;
  private final Map<String, Object> defines;
  private final String support;
  private final Edits edits = new Edits();
  private @Nullable ProbeLowering probes;
  private boolean testing;
  private boolean isTestFile;
  private String registration = "";

  /** {@code defines} replace the values of {@code comptime const} declarations. */
  Lowering(Program program, Map<String, Object> defines) {
    this.program = program;
    this.defines = defines;
    support = program.source().file() == null ? SUPPORT_IN_CODE : SUPPORT;
  }

  /** Prepares the program to run in a test. Call it before {@link #count}. */
  void forTests(Sites sites, boolean testFile) {
    testing = true;
    isTestFile = testFile;
    new TestLowering(program, edits, sites, support, testFile).run();
    // Benchmarks must not pay for what only doubles need.
    if (program.source().file() != null && sites.inLoops()) {
      registration = new PatchLowering(program, edits, sites).run(globalsDeclared());
    }
  }

  /** Has the program count its probes, from the index {@code base} on. */
  void count(ProgramProbes counters, int base) {
    probes = new ProbeLowering(edits, counters, base);
  }

  byte[] text() {
    List<SyntaxNode> nodes = Nodes.all(program);
    Set<String> declared = globalsDeclared();
    for (SyntaxNode node : nodes) {
      if (probes != null) {
        probes.visit(node);
      }
      if (node instanceof Stmt statement) {
        lowerStatement(statement);
      } else if (node instanceof Expr.Try guarded) {
        lowerTry(guarded);
      } else if (node instanceof Expr.MethodCall call && call.name().equals("all_members")) {
        edits.wrap(call, support + "::own_members(", ")");
      } else if (node instanceof Expr.MethodCall call && call.name().equals("clear")) {
        edits.wrap(call, support + "::keep_library(", ")");
      } else if (node instanceof Expr.MethodCall call && drawsRandomly(call)) {
        edits.wrap(call.receiver(), support + "::seeded(", ")");
      } else if (node instanceof Expr.Call call && !declared.contains(globalName(call.callee()))) {
        lowerCall(call);
      }
    }
    String prelude =
        program.source().file() == null
            ? ""
            : "var $filepath = "
                + PyroText.of(program.source().name())
                + "; import pyrotest::_support as "
                + SUPPORT
                + "; let "
                + HITS
                + " = "
                + SUPPORT
                + "::hits; "
                + registration;
    return edits.apply(prelude, program, withoutInlineAttributes(nodes));
  }

  /** A module of the standard library, changed only so that no {@code try} stops a test's end. */
  static byte[] ofStandardModule(Program program) {
    Edits edits = new Edits();
    for (SyntaxNode node : Nodes.all(program)) {
      if (node instanceof Expr.Try guarded) {
        wrapTry(edits, SUPPORT, ProgramProbes.NONE, guarded);
      }
    }
    String prelude = "import pyrotest::_support as " + SUPPORT + "; ";
    return edits.apply(prelude, program, program.source().bytes());
  }

  /** The name of the global that {@code expr} is, or an empty string. */
  static String globalName(Expr expr) {
    return expr instanceof Expr.Name name && name.variable().isGlobal()
        ? name.variable().name()
        : "";
  }

  private Set<String> globalsDeclared() {
    Set<String> names = new HashSet<>();
    for (Stmt statement : program.statements()) {
      if (statement instanceof Stmt.Def def) {
        names.add(def.variable().name());
      } else if (statement instanceof Stmt.Var variables) {
        variables
            .declarators()
            .forEach(
                declarator ->
                    declarator
                        .pattern()
                        .variables()
                        .forEach(variable -> names.add(variable.name())));
      }
    }
    return names;
  }

  private void lowerStatement(Stmt statement) {
    if (statement instanceof Stmt.Import imported) {
      edits.wrap(
          imported,
          support + "::prepare(" + PyroText.of(String.join("::", imported.path())) + "); ",
          "");
    } else if (statement instanceof Stmt.Test test) {
      String owner = isTestFile ? support + "::blocks[" + PyroText.of(test.name()) + "] = " : "";
      // The inner block lets the body declare a t of its own.
      edits.replaceHead(test, test.function().body().span().start(), owner + "(def(t) {");
      edits.wrap(test, "", " });");
    } else if (statement instanceof Stmt.Var constants && constants.comptime()) {
      edits.replaceHead(
          constants,
          constants.declarators().get(0).span().start(),
          constants.pub() ? "pub let" : "let");
      for (Stmt.Declarator declarator : constants.declarators()) {
        Object defined = defines.get(declarator.pattern().variables().get(0).name());
        if (defined != null && declarator.value() != null) {
          edits.replaceHead(
              declarator.value(), declarator.value().span().end(), PyroText.of(defined));
        }
      }
    }
  }

  private void lowerTry(Expr.Try guarded) {
    int branch = probes == null ? ProgramProbes.NONE : probes.branch(guarded);
    if (testing || branch != ProgramProbes.NONE) {
      wrapTry(edits, support, branch, guarded);
    }
  }

  /** In brackets, the operand's value is no err, so a panic can be told from it. */
  private static void wrapTry(Edits edits, String support, int branch, Expr.Try guarded) {
    edits.wrap(guarded, support + "::tried(" + branch + ", ", ")");
    edits.wrap(guarded.operand(), "[", "]");
  }

  private void lowerCall(Expr.Call call) {
    List<Expr> arguments = call.arguments().values();
    if (arguments.isEmpty() || call.arguments().spread()) {
      return;
    }
    String name = globalName(call.callee());
    PathUse use = pathUse(call.callee(), arguments);
    if (name.equals("$exec")) {
      edits.wrap(arguments.get(0), support + "::code($exec, ", ")");
    } else if (testing && use != null) {
      edits.wrap(arguments.get(0), support + "::use(\"" + use + "\", ", ")");
    } else if (arguments.size() == 1
        && (name.equals("$import")
            || (testing && (name.equals("$exit") || name.equals("$sleep"))))) {
      edits.wrap(call.callee(), support + "::stand_in(", ")");
    }
  }

  /** What a call does with the path that is its first argument, as far as its text shows. */
  private static @Nullable PathUse pathUse(Expr callee, List<Expr> arguments) {
    if (callee instanceof Expr.Member member && member.name().equals("listdir")) {
      return PathUse.LIST;
    }
    String name = globalName(callee);
    if (name.equals("$file") && arguments.size() == 2) {
      return arguments.get(1) instanceof Expr.Text mode && mode.value().length > 0
          ? mode.value()[0] == 'w'
              ? PathUse.WRITE
              : mode.value()[0] == 'a' ? PathUse.APPEND : PathUse.READ
          : null;
    }
    return switch (name) {
      case "$write_file" -> PathUse.WRITE;
      case "$read_file", "$file" -> PathUse.READ;
      default -> null;
    };
  }

  private static boolean drawsRandomly(Expr.MethodCall call) {
    return Set.of("random", "remove_random", "shuffle").contains(call.name())
        && call.arguments().values().isEmpty()
        && !(call.receiver() instanceof Expr.Self);
  }

  /** To Pyro, an attribute would make a comment of the declaration on its line. */
  private byte[] withoutInlineAttributes(List<SyntaxNode> nodes) {
    Source source = program.source();
    byte[] text = source.bytes().clone();
    TreeSet<Integer> starts = new TreeSet<>();
    List<Attribute> attributes = new ArrayList<>(program.strayAttributes());
    for (SyntaxNode node : nodes) {
      if (node instanceof Function function) {
        starts.add(function.span().start());
        attributes.addAll(function.attributes());
      }
    }
    for (Attribute attribute : attributes) {
      Integer next = starts.ceiling(attribute.span().end());
      if (next != null && source.line(next) == source.line(attribute.span().start())) {
        int end = next;
        while (end > attribute.span().end() && text[end - 1] != ']' && text[end - 1] >= 0) {
          end--;
        }
        Arrays.fill(text, attribute.span().start(), end, (byte) ' ');
      }
    }
    return text;
  }
}
