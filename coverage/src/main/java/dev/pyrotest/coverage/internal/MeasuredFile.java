package dev.pyrotest.coverage.internal;

import dev.pyrotest.pyro.syntax.Source;
import dev.pyrotest.pyro.syntax.Utf8;
import dev.pyrotest.pyro.system.NativePaths;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * One version of a source file, as one path reached it.
 *
 * @param path absolute, as the program spelled it
 * @param realPath the same for every spelling
 * @param version a mark of its contents
 */
public record MeasuredFile(String path, String realPath, String version, Layout layout) {
  private static final String VERSION_PREFIX = "pyro1-";

  public static MeasuredFile of(Path file, Path realPath, Source source, Layout layout) {
    return new MeasuredFile(
        NativePaths.text(file.normalize()), NativePaths.text(realPath), versionOf(source), layout);
  }

  /** Returns a mark of a source's text, whatever its encoding and the blanks that end its lines. */
  public static String versionOf(Source source) {
    byte[] text = source.bytes();
    byte[] kept = new byte[text.length];
    int length = 0;
    int lastVisible = 0;
    for (byte next : text) {
      while (next == '\n' && length > lastVisible && kept[length - 1] != '\n') {
        length--;
      }
      kept[length++] = next;
      lastVisible = next == ' ' || next == '\t' || next == '\n' ? lastVisible : length;
    }
    CRC32 crc = new CRC32();
    crc.update(kept, 0, lastVisible);
    return VERSION_PREFIX + Long.toHexString(crc.getValue()) + "-" + lastVisible;
  }

  /** Returns whether a {@code VER} record is one that {@link #versionOf} makes. */
  public static boolean isVersion(@Nullable String text) {
    return text != null && text.startsWith(VERSION_PREFIX);
  }

  public void write(DataOutput out) throws IOException {
    writeText(out, path);
    writeText(out, realPath);
    writeText(out, version);
    out.writeInt(layout.statements().size());
    for (Layout.Statement statement : layout.statements()) {
      out.writeInt(statement.counter());
      out.writeInt(statement.line());
    }
    out.writeInt(layout.functions().size());
    for (Layout.Function function : layout.functions()) {
      out.writeInt(function.counter());
      writeText(out, function.name());
      out.writeInt(function.startLine());
      out.writeInt(function.endLine());
    }
    out.writeInt(layout.branches().size());
    for (Layout.Branch branch : layout.branches()) {
      out.writeInt(branch.counter());
      out.writeInt(branch.line());
      out.writeInt(branch.block());
      out.writeUTF(branch.kind().name());
    }
    out.writeInt(layout.warnings().size());
    for (String warning : layout.warnings()) {
      writeText(out, warning);
    }
  }

  public static MeasuredFile read(DataInput in) throws IOException {
    String path = readText(in);
    String realPath = readText(in);
    String version = readText(in);
    List<Layout.Statement> statements = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      statements.add(new Layout.Statement(in.readInt(), in.readInt()));
    }
    List<Layout.Function> functions = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      functions.add(new Layout.Function(in.readInt(), readText(in), in.readInt(), in.readInt()));
    }
    List<Layout.Branch> branches = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      branches.add(
          new Layout.Branch(
              in.readInt(), in.readInt(), in.readInt(), BranchKind.valueOf(in.readUTF())));
    }
    List<String> warnings = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      warnings.add(readText(in));
    }
    return new MeasuredFile(
        path, realPath, version, new Layout(statements, functions, branches, warnings, null));
  }

  /** Unlike {@link DataOutput#writeUTF}, this takes text of any length. */
  private static void writeText(DataOutput out, String text) throws IOException {
    byte[] bytes = Utf8.encode(text);
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static String readText(DataInput in) throws IOException {
    byte[] bytes = new byte[in.readInt()];
    in.readFully(bytes);
    return Utf8.decode(bytes, 0, bytes.length);
  }
}
