package dev.rowsmith.servers;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Says why an embedded server did not start, and what to do instead. */
final class StartFailure extends IllegalStateException {
  private static final int TAIL_LINES = 30;

  private static final Pattern MISSING_LIBRARY =
      Pattern.compile("error while loading shared libraries: ([^:\\s]+)");

  /** For a platform that the server has no binaries for. */
  StartFailure(Engine engine) {
    super(
        "There are no binaries of %s for %s on %s.\n%s"
            .formatted(
                engine,
                System.getProperty("os.name"),
                System.getProperty("os.arch"),
                ownServer(engine)));
  }

  /** The packages are Debian's, and hold the system libraries that the server needs. */
  StartFailure(Engine engine, String packages, Exception cause, List<String> log) {
    super(reason(engine, packages, cause, log) + "\n" + ownServer(engine), cause);
  }

  private static String reason(Engine engine, String packages, Exception cause, List<String> log) {
    var lines = new ArrayList<>(List.of("The server of " + engine + " did not start."));
    for (Throwable reason = cause; reason != null; reason = reason.getCause()) {
      lines.add(reason.toString());
    }
    if (!log.isEmpty()) {
      lines.add("The server's log ends:");
      lines.addAll(log.subList(Math.max(0, log.size() - TAIL_LINES), log.size()));
    }
    String details = String.join("\n", lines);
    Matcher missing = MISSING_LIBRARY.matcher(details);
    return missing.find()
        ? "The server of %s needs the system library %s. On Debian or Ubuntu, run:\n  sudo apt-get install %s"
            .formatted(engine, missing.group(1), packages)
        : details;
  }

  private static String ownServer(Engine engine) {
    return "To use a server of your own, set -D" + engine.urlProperty() + " to its JDBC URL.";
  }
}
