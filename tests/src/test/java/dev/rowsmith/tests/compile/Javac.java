package dev.rowsmith.tests.compile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.Database;
import dev.rowsmith.processor.RowsmithProcessor;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;

/**
 * Compiles a user's code against Rowsmith and its processor.
 *
 * <pre>{@code
 * new Javac(folder).statements("USER.id.eq(\"x\");", "USER.id.eq(1L);", "String", "Long");
 * }</pre>
 *
 * <p>Each check takes a mistake and its corrected twin. That the twin compiles shows the mistake to
 * be what the compiler refused.
 */
public final class Javac {
  private static final String HEADER =
      """
      package example;
      import static dev.rowsmith.Sql.*;
      import dev.rowsmith.*;
      import dev.rowsmith.expr.*;
      import dev.rowsmith.mapping.*;
      import dev.rowsmith.statement.*;
      import dev.rowsmith.table.*;
      import java.math.*;
      import java.time.*;
      import java.util.*;
      import org.jspecify.annotations.Nullable;
      """;

  private static final String MODEL =
      """
      @Entity(table = "user_account")
      record User(
          @Id @Identity Long id,
          @Unique @Length(30) String name,
          @Nullable String fullname,
          @Default("0") int logins) {}

      @Entity
      record Address(
          @Id @Identity Long id,
          @References(User.class) long userId,
          String email,
          @Computed("lower(email)") String folded) {}
      """;

  private static final String METHOD =
      """
      class Example {
        static final UserTable USER = UserTable.USER;
        static final AddressTable ADDRESS = AddressTable.ADDRESS;

        void run(Database db) {
          %s
        }
      }
      """;

  private final Path folder;

  /** The compiler's output goes under the folder, which the caller deletes. */
  public Javac(Path folder) {
    this.folder = folder;
  }

  /** Checks statements that have {@code db}, {@code USER} and {@code ADDRESS} in scope. */
  public void statements(String wrong, String right, String... inMessage) {
    declarations(METHOD.replace("%s", wrong), METHOD.replace("%s", right), inMessage);
  }

  /** Checks top-level types, which may refer to the entities {@code User} and {@code Address}. */
  public void declarations(String wrong, String right, String... inMessage) {
    assertThat(errors(right)).as("errors in the corrected code").isEmpty();
    List<String> errors = errors(wrong);
    assertThat(errors).as("errors in the wrong code").hasSize(1);
    assertThat(errors.get(0)).contains(inMessage);
  }

  private List<String> errors(String code) {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    var diagnostics = new DiagnosticCollector<JavaFileObject>();
    try (StandardJavaFileManager files =
        compiler.getStandardFileManager(diagnostics, Locale.ROOT, StandardCharsets.UTF_8)) {
      String output = Files.createTempDirectory(folder, "javac").toString();
      String classPath =
          locationOf(Database.class) + File.pathSeparator + locationOf(Nullable.class);
      JavaCompiler.CompilationTask task =
          compiler.getTask(
              null,
              files,
              diagnostics,
              List.of("-classpath", classPath, "-d", output),
              null,
              List.of(source("Model", MODEL), source("Example", code)));
      task.setProcessors(List.of(new RowsmithProcessor()));
      task.call();
    } catch (IOException | URISyntaxException e) {
      throw new IllegalStateException("Cannot run the compiler", e);
    }
    return diagnostics.getDiagnostics().stream()
        .filter(each -> each.getKind() == Diagnostic.Kind.ERROR)
        .map(each -> withoutPackages(each.getMessage(Locale.ROOT)))
        .toList();
  }

  /** The command line shortens names in this way, and the compiler's API does not. */
  private static String withoutPackages(String message) {
    return message
        .replaceAll("@[\\w.]+\\.Nullable ", "")
        .replaceAll("\\b(?:java|dev|example)\\.(?:[a-z]+\\.)*", "");
  }

  private static Path locationOf(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  private static JavaFileObject source(String name, String code) {
    return new SimpleJavaFileObject(
        URI.create("string:///example/" + name + ".java"), JavaFileObject.Kind.SOURCE) {
      @Override
      public CharSequence getCharContent(boolean ignoreEncodingErrors) {
        return HEADER + code;
      }
    };
  }
}
