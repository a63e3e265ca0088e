package dev.rowsmith.tests.mixed;

import static dev.rowsmith.Sql.cte;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.proposed;
import static dev.rowsmith.Sql.raw;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.Sql.value;
import static dev.rowsmith.Sql.when;
import static dev.rowsmith.tests.mixed.BeastTable.BEAST;
import static dev.rowsmith.tests.mixed.KeeperTable.KEEPER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.rowsmith.Database;
import dev.rowsmith.statement.Statement;
import dev.rowsmith.table.Column;
import dev.rowsmith.table.DataType;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.util.List;
import java.util.function.Supplier;

/** The database copies stored values, so the columns must have the same converter. */
class CopiedColumnsTest {
  private static void assertRefused(
      Database db, String one, String other, Supplier<Statement<?>> statement) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> db.run(statement.get()))
        .withMessageContainingAll(one, other, "converters differ");
  }

  private static void assertCopiesAreRefused(Database db, Column<Mixed.Beast, String> to) {
    var codes = cte("codes", select(KEEPER.code));
    var first = select(KEEPER.code).where(KEEPER.id.eq(1L)).scalar();
    for (Supplier<Statement<?>> statement :
        List.<Supplier<Statement<?>>>of(
            () -> update(BEAST).set(to, KEEPER.code).where(KEEPER.id.eq(BEAST.keeperId)),
            () -> update(BEAST).set(to, first).all(),
            () -> update(BEAST).set(to, when(BEAST.id.eq(1L), first).otherwise("x")).all(),
            () -> insert(BEAST).from(select(KEEPER)).set(to, KEEPER.code),
            () ->
                insert(BEAST).from(select(codes.get(KEEPER.code))).set(to, codes.get(KEEPER.code)),
            () -> insert(BEAST).from(List.of(to), select(KEEPER.code)),
            () -> insert(BEAST).row(BEAST.row().id(20).setExpr(to, first)),
            () -> update(BEAST).byKey(List.of(BEAST.changes().id(11).setExpr(to, first))),
            () -> select(KEEPER.code).unionAll(select(to)),
            () -> select(value("x")).union(select(to)).unionAll(select(KEEPER.code)))) {
      assertRefused(db, to.toString(), "keeper.code", statement);
    }
    assertRefused(
        db,
        to.toString(),
        "proposed code",
        () ->
            insert(BEAST)
                .row(BEAST.row().id(11))
                .onConflict(BEAST.id)
                .set(to, proposed(BEAST.code)));
  }

  @DatabaseTest
  void copyToAColumnWithAnotherConverterIsRefused(TestDb t) {
    assertCopiesAreRefused(Mixed.load(t), BEAST.tag);
  }

  @DatabaseTest
  void copyToAColumnWithNoConverterIsRefused(TestDb t) {
    assertCopiesAreRefused(Mixed.load(t), BEAST.name);
  }

  @DatabaseTest
  void equalConvertersValuesCastsAndRawSqlAreCopied(TestDb t) {
    Database db = Mixed.load(t);

    db.run(
        update(BEAST)
            .set(BEAST.code, KEEPER.code)
            .set(BEAST.temper, KEEPER.temper)
            .set(BEAST.name, KEEPER.code.cast(DataType.STRING))
            .set(BEAST.tag, raw(DataType.STRING, "replace(?, '<', '##')", KEEPER.code))
            .where(KEEPER.id.eq(BEAST.keeperId)));
    db.run(update(BEAST).set(BEAST.tag, "v").where(BEAST.id.eq(12L)));

    assertThat(t.query("SELECT code, temper, name, tag FROM beast WHERE id < 13 ORDER BY id"))
        .containsExactly(List.of("<a", "SAD", "<a", "##a"), List.of("<a", "SAD", "<a", "##v"));
    assertThat(db.run(select(KEEPER.code).union(select(BEAST.code))))
        .containsExactlyInAnyOrder("a", "b", null);
  }
}
