package dev.pyrotest.cli.internal.build;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pyrotest.support.PackagedFiles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import org.junit.jupiter.api.Test;

class LambdaRemoverTest {
  /** Has a lambda of each kind, and for each way in which an argument or a result is converted. */
  public static final class Sample implements Supplier<List<Object>> {
    private final String own = String.valueOf(7);

    private String withOwn(String text) {
      return own + text;
    }

    @Override
    public List<Object> get() {
      long wide = own.length() + 40L;
      List<Object> results = new ArrayList<>();
      LongFunction<String> capturing = number -> own + (wide + number);
      Function<String, String> bound = this::withOwn;
      BiFunction<Sample, String, String> unbound = Sample::withOwn;
      Function<String, StringBuilder> constructor = StringBuilder::new;
      Function<Integer, Long> unboxedAndWidened = Long::reverse;
      IntToDoubleFunction widened = Math::sqrt;
      ToLongFunction<List<Object>> onInterface = List::size;
      ToIntFunction<Character> character = Integer::bitCount;
      Consumer<Object> resultDropped = results::add;
      resultDropped.accept(1L);
      results.add(capturing.apply(2));
      results.add(bound.apply("a") + unbound.apply(this, "b"));
      results.add(constructor.apply("c").toString());
      results.add(unboxedAndWidened.apply(1));
      results.add(widened.applyAsDouble(9));
      results.add(onInterface.applyAsLong(results));
      results.add(character.applyAsInt('a'));
      return results;
    }
  }

  @Test
  void theClassesDoWhatTheLambdasDid() throws ReflectiveOperationException {
    Map<String, byte[]> files = new HashMap<>();
    for (Class<?> type : LambdaRemoverTest.class.getNestMembers()) {
      String file = fileOf(type.getName());
      files.put(file, PackagedFiles.read(type, file.substring(file.lastIndexOf('/') + 1)));
    }

    assertThat(LambdaRemover.removeFrom(files)).isTrue();

    assertThat(new String(files.get(fileOf(Sample.class.getName())), ISO_8859_1))
        .doesNotContain("java/lang/invoke/LambdaMetafactory");
    ClassLoader loader =
        new ClassLoader(null) {
          @Override
          protected Class<?> findClass(String name) {
            byte[] bytes = files.get(fileOf(name));
            return defineClass(name, bytes, 0, bytes.length);
          }
        };
    Object rewritten = loader.loadClass(Sample.class.getName()).getConstructor().newInstance();
    assertThat(((Supplier<?>) rewritten).get()).isEqualTo(new Sample().get());
    assertThat(LambdaRemover.removeFrom(files)).as("a second time").isFalse();
  }

  private static String fileOf(String className) {
    return className.replace('.', '/') + ".class";
  }
}
