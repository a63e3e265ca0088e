package dev.rowsmith.tests.upsert;

import static dev.rowsmith.Sql.cte;
import static dev.rowsmith.Sql.exists;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.proposed;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.tests.model.ItemTable.ITEM;
import static dev.rowsmith.tests.model.PairTable.PAIR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.Dialect;
import dev.rowsmith.error.TransactionConflictException;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.servers.Engine;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Upserts and writes by key that have other statements inside them. */
class NestedStatementsTest {
  @DatabaseTest
  void subQueryInAnActionSeesTheProposedRow(TestDb t) {
    Database db = t.with(PAIR, ITEM);
    t.execute(
        "INSERT INTO item (name, qty) VALUES ('x', 10), ('y', 20)",
        "INSERT INTO pair VALUES (1, 0, 0), (2, 0, 0)");

    assertThat(
            db.run(
                insert(PAIR)
                    .rows(
                        List.of(
                            PAIR.row().id(2).a(15),
                            PAIR.row().id(3).a(0).b(3),
                            PAIR.row().id(1).a(5)))
                    .onConflict()
                    .set(
                        PAIR.b,
                        select(ITEM.qty)
                            .where(ITEM.qty.gt(proposed(PAIR.a)))
                            .orderBy(ITEM.qty)
                            .limit(1)
                            .scalar())
                    .returning(PAIR.b)))
        .containsExactly(20, 3, 10);

    assertThat(t.column("SELECT b FROM pair ORDER BY id")).containsExactly(10L, 20L, 3L);
  }

  @Test
  void subQueryThatUsesTheProposedRowHasNoTextForMariaDb() {
    var upsert =
        insert(PAIR)
            .row(PAIR.row().id(1).a(5))
            .onConflict()
            .merge()
            .where(exists(select(ITEM.id).where(ITEM.qty.eq(proposed(PAIR.a)))));

    assertThatThrownBy(() -> upsert.render(Dialect.MARIADB))
        .isInstanceOf(UnsupportedFeatureException.class)
        .hasMessageContaining("proposed row");
  }

  @DatabaseTest
  void writeByKeyRefusesACteThatWrites(TestDb t) {
    Database db = t.with(PAIR, ITEM);
    t.execute("INSERT INTO pair VALUES (1, 0, 0)");
    var made = cte("made", insert(ITEM).row(ITEM.row().name("x")).returning(ITEM.qty));
    var quantity = select(made.get(ITEM.qty)).from(made);

    assertThatThrownBy(
            () ->
                db.run(
                    update(PAIR).byKey(List.of(PAIR.changes().id(1).b(1))).where(exists(quantity))))
        .isInstanceOf(UnsupportedFeatureException.class)
        .hasMessageContaining("scalar()");
    assertThatThrownBy(
            () ->
                db.run(
                    update(PAIR)
                        .byKey(List.of(PAIR.changes().id(1).setExpr(PAIR.b, quantity.scalar())))))
        .isInstanceOf(UnsupportedFeatureException.class)
        .hasMessageContaining("scalar()");

    assertThat(t.count("item")).isZero();
  }

  @DatabaseTest(Engine.POSTGRESQL)
  void deadlockDoesNotKeepTheValueOfAWriteThatItUndid(TestDb t) {
    Database db = t.with(PAIR, ITEM);
    t.execute(
        "CREATE SEQUENCE tries",
        """
        CREATE FUNCTION lose_once() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
          IF nextval('tries') = 1 THEN RAISE deadlock_detected; END IF;
          RETURN NEW;
        END $$
        """,
        "CREATE TRIGGER lose BEFORE INSERT ON pair FOR EACH ROW WHEN (NEW.id = 3) EXECUTE FUNCTION lose_once()");
    var made = insert(ITEM).row(ITEM.row().name("x")).returning(ITEM.qty).scalar();

    assertThatThrownBy(
            () ->
                db.run(
                    insert(PAIR)
                        .rows(
                            List.of(
                                PAIR.row().id(1),
                                PAIR.row().id(2),
                                PAIR.row().id(3).setExpr(PAIR.a, made)))
                        .pageSize(1)
                        .onConflict()
                        .merge()))
        .isInstanceOf(TransactionConflictException.class);

    assertThat(t.count("pair") + t.count("item")).isZero();
  }
}
