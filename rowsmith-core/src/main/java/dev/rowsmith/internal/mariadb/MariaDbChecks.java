package dev.rowsmith.internal.mariadb;

import dev.rowsmith.internal.model.BadValue;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.value.Fit;
import dev.rowsmith.internal.value.Texts;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Refuses the text and bytes that MariaDB would change without an error, even in strict mode. */
final class MariaDbChecks {
  private static final Pattern LABEL = Pattern.compile("'((?:[^']|'')*+)'");
  private static final Pattern WHOLE_NUMBER = Pattern.compile("0|-?[1-9]\\d*");

  private MariaDbChecks() {}

  /** The check for a column, given its type's name, size and whole declaration. */
  static Fit of(String name, int size, String declared, Kind mapped) {
    if (mapped == Kind.BYTES && name.equals("binary")) {
      return stored ->
          require(
              ((byte[]) stored).length == size,
              stored,
              "is shorter than its BINARY column, and the server would pad it");
    }
    if (mapped != Kind.TEXT) {
      return Fit.ANY;
    }
    return switch (name) {
      case "char" ->
          stored ->
              require(
                  !stored.toString().endsWith(" "),
                  stored,
                  "ends with a space, which a CHAR column drops");
      case "tinytext" -> untrimmed((1 << 8) - 1);
      case "text" -> untrimmed((1 << 16) - 1);
      case "mediumtext" -> untrimmed((1 << 24) - 1);
      case "enum" -> oneOfTheLabels(declared);
      case "tinyint", "smallint", "mediumint", "int", "bigint" ->
          stored ->
              require(
                  WHOLE_NUMBER.matcher(stored.toString()).matches(),
                  stored,
                  "is not a whole number as the column would give it back");
      default -> Fit.ANY;
    };
  }

  /** The server refuses other text that is too long. */
  private static Fit untrimmed(int bytes) {
    return stored ->
        require(
            !stored.toString().endsWith(" ") || Texts.utf8Length(stored.toString()) <= bytes,
            stored,
            "ends with spaces past what the column holds, which the server would drop");
  }

  /** The server would also take a label in another case, or a label's number. */
  private static Fit oneOfTheLabels(String declared) {
    Set<String> labels =
        LABEL
            .matcher(declared)
            .results()
            .map(label -> label.group(1).replace("''", "'").translateEscapes())
            .collect(Collectors.toSet());
    // SHOW COLUMNS gives a question mark for a character outside the Basic Multilingual Plane.
    return declared.contains("?")
        ? Fit.ANY
        : stored ->
            require(
                labels.contains(stored.toString()), stored, "is not one of the column's labels");
  }

  private static Object require(boolean valid, Object stored, String problem) {
    if (!valid) {
      throw new BadValue(problem);
    }
    return stored;
  }

  /** Refuses text that the driver sends as bytes of UTF-8, where the column would misread those. */
  static Object sameAsBytes(Object stored, String collation) {
    boolean wide = collation.startsWith("ucs2") || collation.matches("utf(16|32).*");
    boolean misread =
        stored instanceof String text
            && text.chars().anyMatch(c -> "\0\n\r\\'\"\032".indexOf(c) >= 0)
            && (wide || text.chars().anyMatch(c -> c >= 0x80));
    return require(
        !misread,
        stored,
        "would be sent as bytes under NO_BACKSLASH_ESCAPES, which the column's character set would misread. Put useServerPrepStmts=true in the URL");
  }
}
