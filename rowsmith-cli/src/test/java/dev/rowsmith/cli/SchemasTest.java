package dev.rowsmith.cli;

import static dev.rowsmith.Sql.select;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.Database;
import dev.rowsmith.servers.Engine;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What any of the databases may have. */
class SchemasTest {
  @TempDir Path folder;

  private static String identity(Engine engine) {
    return switch (engine) {
      case POSTGRESQL -> "bigserial PRIMARY KEY";
      case MARIADB, MYSQL -> "bigint AUTO_INCREMENT PRIMARY KEY";
      case SQLITE -> "integer PRIMARY KEY";
    };
  }

  @ParameterizedTest
  @MethodSource(Scratch.ENGINES)
  void keysDefaultsAndViewsAreMappedAndCopied(Engine engine) throws Exception {
    try (Scratch db =
        new Scratch(
            engine,
            "CREATE TABLE author (id "
                + identity(engine)
                + ", name varchar(80) NOT NULL UNIQUE,"
                + " active boolean NOT NULL DEFAULT true, plan varchar(9) DEFAULT 'it''s (?)',"
                + " joined timestamp DEFAULT CURRENT_TIMESTAMP)",
            """
            CREATE TABLE shelf (place bigint NOT NULL, room bigint NOT NULL, price decimal(8, 2),
              twice decimal(9, 2) GENERATED ALWAYS AS (price * 2) STORED, PRIMARY KEY (room, place))
            """,
            """
            CREATE TABLE book (isbn varchar(13) PRIMARY KEY, author_id bigint NOT NULL, editor varchar(80),
              room bigint, place bigint, UNIQUE (author_id, editor),
              FOREIGN KEY (author_id) REFERENCES author (id) ON DELETE CASCADE,
              FOREIGN KEY (editor) REFERENCES author (name) ON UPDATE SET NULL,
              FOREIGN KEY (room, place) REFERENCES shelf (room, place))
            """,
            "CREATE INDEX once ON book (place, isbn)",
            "CREATE INDEX again ON book (place, isbn)",
            "CREATE TABLE log (line text)",
            "CREATE VIEW shelved AS SELECT isbn, count(*) AS copies FROM book GROUP BY isbn",
            "INSERT INTO author VALUES (0, 'ada', false, NULL, NULL), (7, 'bo', true, 'pro', '2024-05-31 13:45:00')",
            "INSERT INTO shelf (place, room, price) VALUES (1, 2, 9.95)",
            "INSERT INTO book VALUES ('1', 0, 'bo', 2, 1)",
            "INSERT INTO log VALUES ('same'), ('same'), (NULL)")) {
      Generated records = Generated.from(db.url(), folder);

      assertThat(records.run().warnings()).isEmpty();
      assertThat(records.differences(db.url())).isEmpty();
      assertThat(records.source("Author"))
          .contains(
              "    @Id @Identity Long id,\n",
              "    @Unique @Length(80) String name,\n",
              "    @Default(\"true\") boolean active,\n",
              "    @Default(\"'it''s (?)'\") @Length(9) @Nullable String plan,\n",
              "@Default(\"CURRENT_TIMESTAMP\")");
      assertThat(records.source("Shelf"))
          .contains("@Id long room,\n    @Id long place,", "@Computed(\"");
      assertThat(records.source("Book"))
          .containsOnlyOnce("@Index({\"place\", \"isbn\"})")
          .contains(
              "@Unique({\"authorId\", \"editor\"})",
              "@References(value = Author.class, onDelete = ForeignKeyAction.CASCADE) long authorId",
              "to = \"name\", onUpdate = ForeignKeyAction.SET_NULL)",
              "from = {\"room\", \"place\"}");
      assertThat(records.source("Log")).doesNotContain("@Id");
      try (Database rowsmith = Database.open(db.url())) {
        assertThat(rowsmith.run(select(records.table("shelved"))))
            .hasToString("[Shelved[isbn=1, copies=1]]");
      }
      records.assertCopies(engine, db, List.of("author", "shelf", "book", "log"));
    }
  }

  @ParameterizedTest
  @MethodSource(Scratch.ENGINES)
  void foreignKeysMayFormACycleShareAColumnOrLeadToATableLeftOut(Engine engine) throws Exception {
    boolean forward = engine == Engine.SQLITE;
    try (Scratch db =
        new Scratch(
            engine,
            "CREATE TABLE farm (id bigint PRIMARY KEY)",
            "CREATE TABLE hen (id bigint PRIMARY KEY, egg bigint"
                + (forward ? " REFERENCES egg)" : ")"),
            """
            CREATE TABLE egg (id bigint PRIMARY KEY, parent bigint, farm bigint,
              FOREIGN KEY (parent) REFERENCES hen (id), FOREIGN KEY (parent) REFERENCES egg (id),
              FOREIGN KEY (farm) REFERENCES farm (id))
            """)) {
      if (!forward) {
        db.execute("ALTER TABLE hen ADD FOREIGN KEY (egg) REFERENCES egg (id)");
      }

      Generated records = Generated.from(db.url(), folder, "--table", "hen", "--table", "egg");

      assertThat(records.tableNames()).containsExactly("egg", "hen");
      assertThat(records.run().warnings())
          .containsExactly(
              "egg: The foreign key from (farm) to farm is left out, because that table is not mapped.");
      assertThat(records.source("Egg")).contains("Hen.class", "Egg.class");
      assertThat(records.source("Hen")).contains("@References(Egg.class)");
      assertThat(records.differences(db.url())).isEmpty();
      try (Scratch target = new Scratch(engine)) {
        records.create(target, records.tableNames());
      }
    }
  }

  @ParameterizedTest
  @MethodSource(Scratch.ENGINES)
  void tableTooWideForARecordIsAClass(Engine engine) throws Exception {
    try (Scratch db = new Scratch(engine)) {
      for (int width : List.of(127, 128)) {
        List<String> numbers = IntStream.range(0, width).mapToObj(Integer::toString).toList();
        db.execute(
            "CREATE TABLE wide"
                + width
                + " (c"
                + String.join(" bigint NOT NULL DEFAULT 0, c", numbers)
                + " bigint NOT NULL)",
            "INSERT INTO wide" + width + " VALUES (" + String.join(", ", numbers) + ")");
      }

      Generated records = Generated.from(db.url(), folder);

      assertThat(records.source("Wide127")).contains("public record Wide127(");
      assertThat(records.source("Wide128"))
          .contains("public final class Wide128", "public long c127;");
      try (Database rowsmith = Database.open(db.url())) {
        List<?> rows = rowsmith.run(select(records.table("wide127")));
        assertThat(rows).isEqualTo(rowsmith.run(select(records.table("wide127"))));
        assertThat(rows.toString()).endsWith("c126=126]]");
      }
      records.assertCopies(engine, db, records.tableNames());
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"POSTGRESQL", "MARIADB"})
  void namedSchemaIsReadAndMapped(Engine engine) throws Exception {
    try (Scratch own = new Scratch(engine, "CREATE TABLE here (id bigint PRIMARY KEY)");
        Scratch other = new Scratch(engine, "CREATE TABLE here (id bigint PRIMARY KEY)")) {
      other.execute(
          "CREATE TABLE there (a bigint, b bigint, FOREIGN KEY (a) REFERENCES here (id),"
              + " FOREIGN KEY (b) REFERENCES "
              + own.name()
              + ".here (id))");

      Generated records = Generated.from(own.url(), folder, "--schema", other.name());

      assertThat(records.source("There"))
          .contains("schema = \"" + other.name() + "\"")
          .containsOnlyOnce("Here.class");
      assertThat(records.run().warnings())
          .singleElement()
          .asString()
          .contains("(b) to " + own.name() + ".here");
      assertThat(records.differences(own.url())).isEmpty();
    }
  }
}
