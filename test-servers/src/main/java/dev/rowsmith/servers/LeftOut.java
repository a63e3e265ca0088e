package dev.rowsmith.servers;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Reports the engines that a build left out because they cannot start on this machine.
 *
 * <p>Each module's tests run in a JVM of their own, so each leaves a file for the engine in the
 * folder that {@code -Drowsmith.leftOut} names. The build's last step prints those files.
 */
public final class LeftOut {
  private static final Set<Engine> NOTED = ConcurrentHashMap.newKeySet();

  private LeftOut() {}

  static void note(Engine engine, StartFailure failure) {
    if (!NOTED.add(engine)) {
      return;
    }
    String text = "LEFT OUT: no test ran on " + engine + ".\n" + failure.getMessage() + "\n";
    System.err.println(text);
    String folder = System.getProperty("rowsmith.leftOut", "");
    if (!folder.isBlank()) {
      try {
        Files.writeString(Files.createDirectories(Path.of(folder)).resolve(engine.scheme()), text);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** Prints which engines were left out, given the folder of notes. */
  public static void main(String[] arguments) throws IOException {

    List<String> notes = new ArrayList<>();
    Set<Engine> named = Engines.parse(System.getProperty("rowsmith.engines", ""));
    for (Engine engine : Engine.values()) {
      Path note = Path.of(arguments[0], engine.scheme());
      if (!named.contains(engine)) {
        notes.add("LEFT OUT: no test ran on " + engine + ". Add it to -Drowsmith.engines.\n");
      } else if (Files.exists(note)) {
        notes.add(Files.readString(note));
      }
    }
    System.out.println(
        notes.isEmpty() ? "\nNo database was left out.\n" : "\n" + String.join("\n", notes));
  }
}
