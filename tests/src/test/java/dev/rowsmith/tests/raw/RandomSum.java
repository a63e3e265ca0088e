package dev.rowsmith.tests.raw;

import static dev.rowsmith.Sql.raw;

import dev.rowsmith.servers.Engine;
import dev.rowsmith.table.DataType;
import dev.rowsmith.tests.support.Mode;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A sum of placeholders and of the lengths of strings, with comments between, for one session. */
final class RandomSum {
  private static final List<String> DECOYS =
      List.of(
          "?",
          "?",
          "'",
          "\"",
          "`",
          "\\",
          ",",
          "--",
          "-- ",
          "#",
          "/*",
          "*/",
          "/",
          "*",
          "$$",
          "$a$",
          "[",
          "]",
          "(",
          ")",
          ";",
          " delete ",
          " update ",
          "E",
          "\n",
          "\r",
          ":a");

  private final Random random;
  private final Engine family;
  private final boolean backslashes;
  private final boolean doubleQuotedStrings;
  private final StringBuilder sql = new StringBuilder("0");
  private final List<Object> arguments = new ArrayList<>();
  private int total;

  RandomSum(Random random, Engine engine, Mode mode) {
    this.random = random;
    this.family = engine.family();
    String settings = mode.parameters();
    this.backslashes =
        family == Engine.MARIADB
            ? !settings.contains("NO_BACKSLASH_ESCAPES")
            : settings.contains("standard_conforming_strings=off");
    this.doubleQuotedStrings =
        family == Engine.MARIADB && !settings.contains("ANSI") && !settings.contains("ORACLE");
    for (int terms = 1 + random.nextInt(5); terms > 0; terms--) {
      sql.append(" ").append(random.nextBoolean() ? comment() : "");
      addTerm();
    }
    sql.append(random.nextInt(4) == 0 ? " " + comment().stripTrailing() : "");
  }

  String sql() {
    return sql.toString();
  }

  Object[] arguments() {
    return arguments.toArray();
  }

  int total() {
    return total;
  }

  private void addTerm() {
    int number = 1 + random.nextInt(1000);
    switch (random.nextInt(6)) {
      case 0, 1 -> {
        sql.append(family == Engine.MARIADB && random.nextBoolean() ? "--?" : "+?");
        // An expression is written into the text, so a misplaced one cannot go unnoticed.
        arguments.add(random.nextBoolean() ? number : raw(DataType.INT, "" + number));
      }
      case 2 -> sql.append("+ (SELECT ").append(number).append(" AS ").append(name()).append(")");
      case 3 ->
          sql.append(
              switch (family) {
                case POSTGRESQL -> "+ (ARRAY[0, " + number + " # 0])[2]";
                case MARIADB -> "/*! + " + number + " */";
                default -> "+ max(0, " + number + ")";
              });
      default -> {
        String text = "a" + decoys();
        sql.append("+ length(").append(literal(text)).append(")");
        number = text.length();
      }
    }
    total += number;
  }

  private String decoys() {
    StringBuilder text = new StringBuilder();
    for (int count = random.nextInt(5); count > 0; count--) {
      text.append(DECOYS.get(random.nextInt(DECOYS.size())));
    }
    return text.toString();
  }

  private String literal(String text) {
    int form = random.nextInt(3);
    if (family == Engine.POSTGRESQL && form == 0) {
      return "$tag$" + text + "$tag$";
    }
    if (family == Engine.POSTGRESQL && form == 1) {
      return "E" + quoted(text, "'", true);
    }
    return quoted(text, doubleQuotedStrings && form == 0 ? "\"" : "'", backslashes);
  }

  private String quoted(String text, String quote, boolean escapes) {
    String escaped = escapes ? text.replace("\\", "\\\\") : text;
    String before = escapes && random.nextBoolean() ? "\\" : quote;
    return quote + escaped.replace(quote, before + quote) + quote;
  }

  private String name() {
    // MySQL's driver would take a backslash in a name for an escape.
    String name = "a" + (family == Engine.MARIADB ? decoys().replace("\\", "") : decoys()) + "a";
    if (family == Engine.SQLITE && random.nextBoolean()) {
      return "[" + name.replace("]", "") + "]";
    }
    return quoted(name, family == Engine.POSTGRESQL || random.nextBoolean() ? "\"" : "`", false);
  }

  /** A whole comment, with any line end that it needs. */
  String comment() {
    if (random.nextBoolean()) {
      String inside = decoys().replace("*", "* ").replace("/*", "/ *");
      String nested = family == Engine.POSTGRESQL ? "/* ? */" : "/*";
      return "/*" + inside + " " + (random.nextBoolean() ? nested : "") + " ?*/";
    }
    String line = decoys().replace("\n", "");
    return switch (family) {
      case POSTGRESQL -> "--" + line.replace("\r", "") + (random.nextBoolean() ? "\n" : "\r");
      case MARIADB -> (random.nextBoolean() ? "#" : "-- ") + line + "\n";
      default -> "--" + line + "\n";
    };
  }
}
