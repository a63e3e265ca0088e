package dev.rowsmith.tests.mixed;

import static dev.rowsmith.Sql.count;
import static dev.rowsmith.Sql.exists;
import static dev.rowsmith.Sql.function;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.max;
import static dev.rowsmith.Sql.raw;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.tests.mixed.BeastTable.BEAST;
import static dev.rowsmith.tests.mixed.KeeperTable.KEEPER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.rowsmith.Database;
import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.JsonPath;
import dev.rowsmith.relation.Relation;
import dev.rowsmith.statement.Statement;
import dev.rowsmith.table.DataType;
import dev.rowsmith.table.Json;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.util.List;

/** Sub-queries, conditions and raw SQL in a grouped select see its keys, and nothing else. */
class GroupedPartsTest {
  private static final Expr<String> LOWER = KEEPER.name.lower();
  private static final Expr<Long> OWNED =
      select(count()).from(BEAST).where(BEAST.keeperId.eq(KEEPER.id)).scalar();

  @DatabaseTest
  void ungroupedColumnInASubqueryIsRefused(TestDb t) {
    Database db = Mixed.load(t);
    var groups = select(count()).from(KEEPER).groupBy(KEEPER.temper);

    for (Statement<?> statement :
        List.<Statement<?>>of(
            select(OWNED).from(KEEPER).groupBy(KEEPER.temper),
            select(OWNED, count()).from(KEEPER),
            select(Relation.hasMany(KEEPER.id, BEAST.keeperId).exists())
                .from(KEEPER)
                .groupBy(KEEPER.temper),
            groups.having(OWNED.gt(0L)),
            groups.orderBy(OWNED),
            insert(BEAST)
                .from(select(KEEPER.temper, count()).groupBy(KEEPER.temper))
                .set(BEAST.id, OWNED))) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> db.run(statement))
          .withMessageContaining("keeper.id may differ within a group");
    }
  }

  @DatabaseTest
  void subquerySeesWhatFollowsFromThePrimaryKey(TestDb t) {
    Database db = Mixed.load(t);
    var namesakes = select(count()).from(BEAST).where(BEAST.name.eq(KEEPER.name)).scalar();

    assertThat(db.run(select(namesakes).from(KEEPER).groupBy(KEEPER.id).orderBy(KEEPER.id)))
        .containsExactly(0L, 1L, 0L);
    assertThat(db.run(select(KEEPER.id).groupBy(KEEPER.id).having(namesakes.gt(0L))))
        .containsExactly(2L);
  }

  @DatabaseTest
  void subqueryMayReadTheGroupedTableAgainOrStandInAnAggregate(TestDb t) {
    Database db = Mixed.load(t);
    var last = select(max(KEEPER.id)).from(KEEPER).scalar();

    assertThat(db.run(select(last).from(KEEPER).groupBy(KEEPER.temper))).containsExactly(3L, 3L);
    assertThat(db.run(select(max(OWNED)).from(KEEPER).groupBy(KEEPER.temper)))
        .containsExactlyInAnyOrder(1L, 2L);
    assertThat(db.run(select(OWNED).from(KEEPER).groupBy(OWNED))).containsExactlyInAnyOrder(1L, 2L);
  }

  @DatabaseTest
  void subqueryMayUseAKeyThatIsAnExpression(TestDb t) {
    Database db = Mixed.load(t);
    var same = select(count()).from(BEAST).where(BEAST.name.eq(LOWER)).scalar();
    var names = select(LOWER).from(KEEPER).groupBy(LOWER);
    var shifted = KEEPER.id.plus(11L);

    assertThat(db.run(select(same).from(KEEPER).groupBy(LOWER).orderBy(LOWER)))
        .containsExactly(0L, 1L);
    assertThat(db.run(names.orderBy(same.desc()))).containsExactly("bo", "ann");
    assertThat(db.run(names.having(same.gt(0L)))).containsExactly("bo");
    assertThat(db.run(names.having(exists(select(BEAST.id).where(BEAST.name.eq(LOWER))))))
        .containsExactly("bo");
    assertThat(db.run(names.having(LOWER.in(select(BEAST.name))))).containsExactly("bo");
    assertThat(
            db.run(
                select(select(BEAST.name).from(BEAST).where(BEAST.id.eq(shifted)).scalar())
                    .from(KEEPER)
                    .groupBy(shifted)
                    .orderBy(shifted)))
        .containsExactly("tom", "bo", "zed");
  }

  @DatabaseTest
  void havingTellsApartColumnsOfOneName(TestDb t) {
    Database db = Mixed.load(t);
    var names = select(KEEPER.name).from(KEEPER).join(BEAST, BEAST.keeperId.eq(KEEPER.id));
    var pairs = names.groupBy(KEEPER.id, BEAST.id);
    var other = BEAST.as("other");

    assertThat(db.run(names.groupBy(KEEPER.name, BEAST.name).having(KEEPER.name.eq(BEAST.name))))
        .containsExactly("bo");
    assertThat(db.run(pairs.having(BEAST.id.eq(11L)))).containsExactly("ann");
    assertThat(db.run(pairs.having(BEAST.name.startsWith("re")))).containsExactly("ann");
    assertThat(db.run(pairs.having(BEAST.keeperId.eq(2L)))).containsExactly("bo");
    assertThat(db.run(pairs.having(BEAST.temper.eq(KEEPER.temper)))).containsExactly("bo");
    assertThat(db.run(pairs.having(function(DataType.STRING, "upper", BEAST.name).eq("ZED"))))
        .containsExactly("Ann");
    assertThat(db.run(pairs.having(exists(select(other.id).where(other.id.lt(BEAST.id))))))
        .containsExactlyInAnyOrder("ann", "bo", "Ann");
  }

  @DatabaseTest
  void rawSqlInHavingMayUseOrAggregateAKey(TestDb t) {
    Database db = Mixed.load(t);
    var counts = select(count()).from(KEEPER);
    var length = KEEPER.name.length();

    assertThat(
            db.run(
                counts.groupBy(LOWER).having(function(DataType.STRING, "upper", LOWER).eq("ANN"))))
        .containsExactly(2L);
    for (var key : List.of(length, length.times(1))) {
      assertThat(
              db.run(counts.groupBy(key).having(raw(DataType.LONG, "sum(?) - ?", key, key).eq(3L))))
          .containsExactly(2L);
    }
  }

  @DatabaseTest
  void partOfADocumentMayBeAKey(TestDb t) {
    Database db = Mixed.load(t);
    var text = KEEPER.doc.text(JsonPath.of("a"));
    var part = KEEPER.doc.get(JsonPath.of("a"));

    assertThat(db.run(select(text).groupBy(text).orderBy(text))).containsExactly("1", "2", null);
    assertThat(db.run(select(part).groupBy(part)))
        .containsExactlyInAnyOrder(Json.of("1"), Json.of("2"), null);
    assertThat(db.run(select(function(DataType.STRING, "upper", text)).groupBy(text)))
        .containsExactlyInAnyOrder("1", "2", null);
    assertThat(db.run(select(text).groupBy(text).having(text.eq("2")))).containsExactly("2");
    assertThat(db.run(select(count()).groupBy(part).having(part.eq(Json.of("2")))))
        .containsExactly(1L);
    assertThat(db.run(select(text).groupBy(KEEPER.doc).having(text.eq("2")))).containsExactly("2");
  }
}
