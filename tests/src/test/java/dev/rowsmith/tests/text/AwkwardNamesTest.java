package dev.rowsmith.tests.text;

import static dev.rowsmith.servers.Engine.MARIADB;
import static dev.rowsmith.servers.Engine.SQLITE;
import static dev.rowsmith.tests.support.Capability.ESCAPES_IN_NAMES;

import dev.rowsmith.Database;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.Mode;
import dev.rowsmith.tests.support.Plain;
import dev.rowsmith.tests.support.TestDb;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.UnaryOperator;

/** Any name that a database can have stays a name, however the session reads quotes. */
class AwkwardNamesTest {
  private static final int CASES = Math.max(1, Integer.getInteger("rowsmith.cases", 15) / 15);

  /** Between them, the pieces that end or start something. */
  private static final List<String> ENDINGS =
      List.of("'?\"`$$;--/*{fn a()}*/ ?{0}{t}$1.%s\n#", "\\`\\\"\\'?\\");

  /** A keyword, and names that the SQL of a route or an emulation has in it. */
  private static final List<String> WORDS = List.of("select", "c1", "value", "rowid");

  /** The name, with any part that the engine refuses made harmless. */
  private static String allowed(TestDb t, String name) {
    return t.has(ESCAPES_IN_NAMES)
        ? name
        : name.replace('{', '(').replaceAll("\\\\(?=`|\\z)", "$0_");
  }

  private static void exercise(
      TestDb t, Mode mode, String schema, List<UnaryOperator<String>> namings) {

    try (Database db = mode.open(t.url())) {
      Plain plain = new Plain(t.connect());
      for (UnaryOperator<String> naming : namings) {
        Map<String, String> names = new HashMap<>();
        try {
          new Named(
                  t,
                  schema,
                  role -> names.computeIfAbsent(role, key -> allowed(t, naming.apply(key))))
              .exercise(db, plain);
        } catch (RuntimeException | AssertionError e) {
          throw new AssertionError(
              "With the names " + names.values().stream().map(Phrase::quoted).toList(), e);
        }
      }
    }
  }

  @DatabaseTest
  void namesWithQuotesAndMarkersWorkInEveryStatement(TestDb t) {
    List<Mode> modes = Mode.escaping(t.engine());
    Mode.each(
        modes,
        mode ->
            exercise(
                t,
                mode,
                null,
                ENDINGS.stream()
                    .<UnaryOperator<String>>map(
                        ending -> role -> role + modes.indexOf(mode) + ending)
                    .toList()));
  }

  @DatabaseTest
  void generatedNamesWorkInEveryStatement(TestDb t) {
    List<Mode> modes = Mode.escaping(t.engine());
    Mode.each(
        modes,
        mode -> {
          // MariaDB has no name with a character past U+FFFF, or with white space at its end.
          var awkward =
              new Awkward(
                  modes.indexOf(mode),
                  piece ->
                      !piece.equals("\0")
                          && piece.length() <= 10
                          && !piece.contains("*")
                          && !(t.isLike(MARIADB) && piece.equals("😀")));
          List<UnaryOperator<String>> namings = new ArrayList<>();
          for (int i = 0; i < CASES; i++) {
            String serial = modes.indexOf(mode) + "x" + i;
            namings.add(
                role ->
                    (awkward.next(2) + role + serial + awkward.next(2))
                        .replaceFirst("\\s\\z", t.isLike(MARIADB) ? "_" : "$0"));
          }
          exercise(t, mode, null, namings);
        });
  }

  @DatabaseTest
  void keywordsAndRowsmithsOwnAliasesCanNameTablesAndColumns(TestDb t) {
    exercise(
        t,
        Mode.DEFAULT,
        null,
        WORDS.stream()
            .<UnaryOperator<String>>map(
                word ->
                    role ->
                        role.equals("table") || role.equals("amount") ? word : role + "_" + word)
            .toList());
  }

  @DatabaseTest
  void schemaMayHaveAnAwkwardName(TestDb t) {
    String schema =
        allowed(t, "rowsmith_" + UUID.randomUUID().toString().substring(0, 8) + "'\"`?.$$\\");
    if (t.engine() != SQLITE) {
      t.closeLater(() -> t.execute(t.sql().dropSchema(schema)));
    }
    List<Mode> modes = Mode.escaping(t.engine());
    exercise(t, modes.get(modes.size() / 2), schema, List.of(role -> role + "_s"));
  }
}
