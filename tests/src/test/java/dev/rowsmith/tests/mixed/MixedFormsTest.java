package dev.rowsmith.tests.mixed;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.Sql.value;
import static dev.rowsmith.Sql.when;
import static dev.rowsmith.tests.mixed.BeastTable.BEAST;
import static dev.rowsmith.tests.mixed.KeeperTable.KEEPER;
import static dev.rowsmith.tests.mixed.Mixed.Temper.ANGRY;
import static dev.rowsmith.tests.mixed.Mixed.Temper.FINE;
import static dev.rowsmith.tests.mixed.Mixed.Temper.SAD;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.Database;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.time.LocalTime;
import java.util.List;

/** A value keeps its meaning where it meets a column that is stored in another way. */
class MixedFormsTest {
  @DatabaseTest
  void nativeEnumCombinesWithConstantsAndText(TestDb t) {
    Database db = Mixed.load(t);
    var sad = select(KEEPER.temper).where(KEEPER.id.eq(1L));
    var angry = select(value(ANGRY));
    var fine = select(BEAST.temper).where(BEAST.id.eq(13L));

    assertThat(db.run(sad.unionAll(angry))).containsExactlyInAnyOrder(SAD, ANGRY);
    assertThat(db.run(angry.union(sad))).containsExactlyInAnyOrder(SAD, ANGRY);
    assertThat(db.run(fine.union(sad))).containsExactlyInAnyOrder(SAD, FINE);
    assertThat(db.run(sad.union(sad).unionAll(fine).unionAll(angry).orderBy(KEEPER.temper)))
        .containsExactly(ANGRY, FINE, SAD);
    assertThat(db.run(select(KEEPER.temper).intersect(fine))).containsExactly(FINE);
    assertThat(db.run(select(KEEPER.id).from(KEEPER).where(KEEPER.temper.in(sad.union(angry)))))
        .containsExactlyInAnyOrder(1L, 3L);

    db.run(
        insert(KEEPER)
            .from(
                List.of(KEEPER.id, KEEPER.temper),
                select(value(4L), KEEPER.temper)
                    .where(KEEPER.id.eq(1L))
                    .unionAll(select(value(5L), value(ANGRY))))
            .set(KEEPER.name, "new"));
    assertThat(t.strings("SELECT temper FROM keeper WHERE id > 3 ORDER BY id"))
        .containsExactly("SAD", "ANGRY");
  }

  @DatabaseTest
  void choiceMayBeBetweenANativeEnumAndText(TestDb t) {
    Database db = Mixed.load(t);
    var either = when(KEEPER.id.eq(1L), KEEPER.temper).otherwise(BEAST.temper);

    assertThat(db.run(select(either).where(BEAST.keeperId.eq(KEEPER.id)).orderBy(BEAST.id)))
        .containsExactly(SAD, SAD, FINE, null);
  }

  @DatabaseTest
  void computedTimeIsNotRoundedUpToMidnight(TestDb t) {
    Database db = Mixed.load(t);
    var late = value(LocalTime.parse("23:59:59.997"));

    db.run(
        update(BEAST)
            .set(BEAST.wakes, KEEPER.wakes)
            .set(BEAST.sleeps, KEEPER.wakes)
            .where(BEAST.keeperId.eq(KEEPER.id)));
    db.run(
        insert(BEAST)
            .from(List.of(BEAST.id, BEAST.wakes), select(value(15L), late))
            .set(BEAST.sleeps, late));
    db.run(
        insert(BEAST)
            .from(
                List.of(BEAST.id, BEAST.wakes),
                select(value(16L), late).unionAll(select(value(17L), value(LocalTime.NOON)))));

    assertThat(times(t, "wakes"))
        .containsExactly(
            "23:59:59", "23:59:59", "12:00:00", null, "23:59:59", "23:59:59", "12:00:00");
    assertThat(t.column("SELECT id FROM beast WHERE sleeps = '23:59:59.99' ORDER BY id"))
        .containsExactly(11L, 12L, 15L);
  }

  private static List<String> times(TestDb t, String column) {
    return t.strings("SELECT CAST(" + column + " AS char(8)) FROM beast ORDER BY id");
  }
}
