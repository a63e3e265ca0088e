package dev.rowsmith.tests.schema;

import static dev.rowsmith.tests.schema.Drifts.check;
import static dev.rowsmith.tests.schema.Drifts.drift;
import static dev.rowsmith.tests.schema.Drifts.number;
import static dev.rowsmith.tests.schema.Drifts.optional;
import static dev.rowsmith.tests.schema.Drifts.table;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.servers.Engine;
import dev.rowsmith.table.DataType;
import dev.rowsmith.table.DynamicTable;
import dev.rowsmith.table.TableSpec;
import dev.rowsmith.tests.schema.Drifts.Few;
import dev.rowsmith.tests.schema.Drifts.Many;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.util.List;

/** The schema check of columns and their types. */
class CheckColumnsTest {
  @DatabaseTest
  void missingColumnsAndSequences(TestDb t) {
    assertThat(drift(t, table(number("a")), table(number("a").sequence("s", 1, 1), number("b"))))
        .containsExactly("MISSING_SEQUENCE a", "MISSING_COLUMN b");
  }

  @DatabaseTest
  void missingColumnPointsToOneSpelledAlike(TestDb t) {
    t.execute("CREATE TABLE t (" + t.quote("UnitPrice") + " int)");

    assertThat(t.db().checkSchema(DynamicTable.of(table(number("unit_price")))))
        .singleElement()
        .hasToString(
            "The column t.unit_price does not exist, but \"UnitPrice\" does, which @Name can map.");
  }

  @DatabaseTest
  void namesOfColumnsIgnoreCaseWhereTheDatabaseDoes(TestDb t) {
    t.execute("CREATE TABLE t (code int UNIQUE)");

    assertThat(check(t, table(number("CODE").nullable()).unique("CODE")))
        .isEqualTo(
            t.pick(
                List.of("MISSING_COLUMN CODE", "MISSING_UNIQUE_KEY CODE"), List.of(), List.of()));
  }

  @DatabaseTest
  void typesThatCannotHoldTheMappedOnes(TestDb t) {
    TableSpec created =
        table(
            optional("a", DataType.INT),
            optional("b", DataType.INT),
            optional("c", DataType.STRING),
            optional("d", DataType.DOUBLE),
            optional("e", DataType.DECIMAL.precision(9, 0)),
            optional("f", DataType.BYTES),
            optional("g", DataType.LOCAL_DATE),
            optional("h", DataType.SHORT));
    TableSpec mapping =
        table(
            optional("a", DataType.LONG),
            optional("b", DataType.STRING),
            optional("c", DataType.BOOLEAN),
            optional("d", DataType.DECIMAL),
            optional("e", DataType.INT),
            optional("f", DataType.STRING),
            optional("g", DataType.INT_ARRAY),
            optional("h", DataType.INT));

    assertThat(drift(t, created, mapping))
        .containsExactly(
            "TYPE a", "TYPE b", "TYPE c", "TYPE d", "TYPE e", "TYPE f", "TYPE g", "TYPE h");
  }

  @DatabaseTest({Engine.POSTGRESQL, Engine.MARIADB, Engine.MYSQL})
  void dateCannotHoldATimeNorShortTextAUuid(TestDb t) {
    t.execute("CREATE TABLE t (a date, b varchar(32))");

    assertThat(
            check(t, table(optional("a", DataType.LOCAL_DATE_TIME), optional("b", DataType.UUID))))
        .containsExactly("TYPE a", "TYPE b");
  }

  @DatabaseTest
  void widerTypesAndUndeclaredLimitsAgree(TestDb t) {
    t.execute(
        "CREATE TABLE t (a bigint, b varchar(40), c text, d decimal(10, 0), e varchar(5), f decimal(5, 2), g time(0))");

    assertThat(
            check(
                t,
                table(
                    optional("a", DataType.SHORT),
                    optional("b", DataType.UUID),
                    optional("c", DataType.JSON),
                    optional("d", DataType.INT),
                    optional("e", DataType.STRING),
                    optional("f", DataType.DECIMAL),
                    optional("g", DataType.LOCAL_TIME))))
        .isEmpty();
  }

  @DatabaseTest
  void otherLengthsAndPrecisions(TestDb t) {
    t.execute(
        "CREATE TABLE t (a varchar(20), b varchar(40), c text, d decimal(10, 2), e decimal(10, 2), f time(3))");

    assertThat(
            check(
                t,
                table(
                    optional("a", DataType.STRING.length(30)),
                    optional("b", DataType.STRING.length(30)),
                    optional("c", DataType.STRING.length(30)),
                    optional("d", DataType.DECIMAL.precision(12, 2)),
                    optional("e", DataType.DECIMAL.precision(10, 3)),
                    optional("f", DataType.LOCAL_TIME.precision(0)))))
        .containsExactly(
            "LENGTH a", "LENGTH b", "LENGTH c", "PRECISION d", "PRECISION e", "PRECISION f");
  }

  @DatabaseTest
  void nullabilityEitherWay(TestDb t) {
    assertThat(
            drift(
                t,
                table(number("a"), number("b").nullable()),
                table(number("a").nullable(), number("b"))))
        .containsExactly("NULLABILITY a", "NULLABILITY b");
  }

  @DatabaseTest
  void valuesThatTheDatabaseDoesNotSupply(TestDb t) {
    t.execute(
        "CREATE TABLE t (id int PRIMARY KEY, a int, b int, c int GENERATED ALWAYS AS (a + 1) STORED, d int DEFAULT 1)");

    assertThat(
            check(
                t,
                table(
                        number("id").identity(),
                        number("a").nullable().serverDefault(),
                        number("b").nullable().computed(),
                        number("c").nullable(),
                        number("d").nullable())
                    .primaryKey("id")))
        .containsExactly("MISSING_IDENTITY id", "MISSING_DEFAULT a", "COMPUTED b", "COMPUTED c");
  }

  @DatabaseTest
  void onlyRequiredColumnsMustBeMapped(TestDb t) {
    TableSpec created =
        table(
                number("id").identity(),
                number("a"),
                number("required"),
                number("b").nullable(),
                number("c").serverDefault("1"),
                number("d").computed("a + 1"))
            .primaryKey("id");

    assertThat(drift(t, created, table(number("a"))))
        .containsExactly("UNMAPPED_REQUIRED_COLUMN required");
  }

  @DatabaseTest({Engine.POSTGRESQL, Engine.MARIADB, Engine.MYSQL})
  void missingEnumLabelsAreNamed(TestDb t) {
    if (t.engine() == Engine.POSTGRESQL) {
      t.execute("CREATE TYPE shade AS ENUM ('RED', 'blue')", "CREATE TABLE t (a shade)");
    } else {
      t.execute("CREATE TABLE t (a enum('RED', 'blue'))");
    }

    assertThat(check(t, table(optional("a", DataType.nativeEnum(Few.class, "shade"))))).isEmpty();
    assertThat(check(t, table(optional("a", DataType.enumText(Many.class)))))
        .containsExactly("MISSING_ENUM_LABEL a");
    assertThat(
            t.db()
                .checkSchema(
                    DynamicTable.of(
                        table(optional("a", DataType.nativeEnum(Many.class, "shade"))))))
        .singleElement()
        .asString()
        .endsWith("which has no label for GREEN, BLUE.");
  }

  @DatabaseTest({Engine.MARIADB, Engine.MYSQL})
  void unsignedColumnGoesWithTheTypeThatReadsIt(TestDb t) {
    t.execute("CREATE TABLE t (a int unsigned, b bigint unsigned, c smallint unsigned)");

    assertThat(
            check(
                t,
                table(
                    optional("a", DataType.LONG),
                    optional("b", DataType.DECIMAL.precision(20, 0)),
                    optional("c", DataType.LONG))))
        .containsExactly("TYPE c");
  }
}
