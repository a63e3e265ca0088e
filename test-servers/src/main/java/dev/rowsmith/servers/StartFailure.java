package dev.rowsmith.servers;

import java.util.ArrayList;
import java.util.List;

/** Says why an embedded server did not start, and what to do instead. */
final class StartFailure extends IllegalStateException {
  private static final int TAIL_LINES = 30;

  StartFailure(String urlProperty, Exception cause, List<String> log) {
    super(message(urlProperty, cause, log), cause);
  }

  private static String message(String urlProperty, Exception cause, List<String> log) {
    var lines = new ArrayList<String>();
    for (Throwable reason = cause; reason != null; reason = reason.getCause()) {
      lines.add(reason.toString());
    }
    if (!log.isEmpty()) {
      lines.add("The server's log ends:");
      lines.addAll(log.subList(Math.max(0, log.size() - TAIL_LINES), log.size()));
    }
    lines.add("To use a server of your own instead, set -D" + urlProperty + " to its JDBC URL.");
    return String.join("\n", lines);
  }
}
