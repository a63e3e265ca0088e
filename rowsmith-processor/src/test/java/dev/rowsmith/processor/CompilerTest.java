package dev.rowsmith.processor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompilerTest {
  /** Stands for another processor, whose types exist only from the second round. */
  private static final class Late extends AbstractProcessor {
    private boolean written;

    @Override
    public Set<String> getSupportedAnnotationTypes() {
      return Set.of("*");
    }

    @Override
    public SourceVersion getSupportedSourceVersion() {
      return SourceVersion.latestSupported();
    }

    @Override
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
      if (!written) {
        written = true;
        try (Writer file = processingEnv.getFiler().createSourceFile("p.Late").openWriter()) {
          file.write(
              """
              package p;
              class Late {
                enum Kind { A }
                static final int MAX = 4;
                static final String NAME = "late";
                static class Base { int inherited; }
                interface Source extends java.util.function.Supplier<Integer> {}
                @dev.rowsmith.mapping.Entity record Target(@dev.rowsmith.mapping.Id int id) {}
              }
              """);
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
      return false;
    }
  }

  @Test
  void entityWaitsForTypesAndConstantsOfALaterRound() throws Exception {
    Build.of(
            "p.A",
            "@Entity record A(List<Late.Kind> kinds, @Index @Index(name = \"i\") @Nullable String note) {}")
        .source("p.B", "@Entity record B(@Length(Late.MAX) String text) {}")
        .source("p.C", "@Entity record C(@Name(Late.NAME) String text) {}")
        .source("p.D", "@Entity class D extends Late.Base {}")
        .source("p.E", "@Entity record E(@References(Late.Target.class) int id) {}")
        .source(
            "p.F",
            "@Entity record F(@OnInsert(One.class) int n) { static class One implements Late.Source { public Integer get() { return 1; } } }")
        .processor(new Late())
        .run(
            """
            assertThat(nullable(ATable.A)).containsExactly("note");
            assertThat(keys(ATable.A)).hasSize(2);
            assertThat(model(BTable.B.text).type().limits().length()).isEqualTo(4);
            assertThat(names(CTable.C)).containsExactly("late");
            assertThat(names(DTable.D)).containsExactly("inherited");
            assertThat(model(ETable.E).foreignKeys()).hasSize(1);
            assertThat(settings(FTable.F.row())).isEmpty();
            """);
  }

  @Test
  void typeThatNeverAppearsIsNamed() {
    assertThat(Build.of("p.A", "@Entity record A(\nMissing m) {}").errors())
        .contains(
            "1: The entity A has no table class, because the type Missing cannot be resolved. Check the imports and the class path.")
        .anyMatch(error -> error.startsWith("2: cannot find symbol"));
  }

  @Test
  void namedModulesCompileWithoutWarnings(@TempDir Path folder) throws Exception {
    String modules =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .filter(
                entry ->
                    Path.of(entry)
                        .toString()
                        .matches(".*(rowsmith-core|jspecify|HikariCP|slf4j-api).*"))
            .collect(Collectors.joining(File.pathSeparator));
    Path library =
        module(
            folder.resolve("lib"),
            modules,
            "module lib { requires transitive dev.rowsmith; exports q; }",
            "Address",
            "package q; public record Address(@org.jspecify.annotations.Nullable String city) {}");
    Path app =
        module(
            folder.resolve("app"),
            modules + File.pathSeparator + library,
            "module app { requires dev.rowsmith; requires transitive lib; exports p; }",
            "User",
            "package p; import dev.rowsmith.mapping.*; @Entity public record User(@Id long id, @Embedded q.Address address) {}");
    module(
        folder.resolve("lone"),
        modules,
        "module lone { requires dev.rowsmith; exports r; }",
        "Tag",
        "package r; @SuppressWarnings(\"exports\") @dev.rowsmith.mapping.Entity public record Tag(String text) {}");
    assertThat(app.resolve("p/UserTable.java"))
        .content()
        .contains("TextColumn<User, @Nullable String> city");
  }

  @Test
  void buildToolMayWrapTheEnvironment(@TempDir Path folder) throws Exception {
    Path jar =
        Build.of("q.Part", "public record Part(@Nullable String text) {}")
            .jar(folder.resolve("lib.jar"));
    Build.of("p.A", "@Entity record A(int n, @Nullable String note, @Embedded q.Part part) {}")
        .library(jar)
        .processor(wrapping(Processor.class, new RowsmithProcessor()))
        .run("assertThat(nullable(ATable.A)).containsExactly(\"note\", \"part.text\");");
  }

  /** Hides javac's own environment from a processor, as Gradle and IntelliJ IDEA do. */
  private static <T> T wrapping(Class<T> type, T target) {
    InvocationHandler forward =
        (proxy, method, arguments) ->
            method.getName().equals("init")
                ? method.invoke(
                    target,
                    wrapping(ProcessingEnvironment.class, (ProcessingEnvironment) arguments[0]))
                : method.invoke(target, arguments);
    return type.cast(
        Proxy.newProxyInstance(
            CompilerTest.class.getClassLoader(), new Class<?>[] {type}, forward));
  }

  /** Compiles a module of one type, finding the processor as a service. */
  private static Path module(
      Path folder, String modulePath, String descriptor, String name, String code)
      throws IOException {
    Path classes = Files.createDirectories(folder.resolve("classes"));
    var output = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                output,
                output,
                "-Xlint:all",
                "-Werror",
                "-Xdoclint:all,-missing",
                "--module-path",
                modulePath,
                "--processor-path",
                System.getProperty("java.class.path"),
                "-d",
                classes.toString(),
                Files.writeString(folder.resolve("module-info.java"), descriptor).toString(),
                Files.writeString(folder.resolve(name + ".java"), code).toString());
    assertThat(output.toString(StandardCharsets.UTF_8)).isEmpty();
    assertThat(status).isZero();
    return classes;
  }
}
