package dev.rowsmith.tests.mapping;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.tests.mapping.DialTable.DIAL;
import static dev.rowsmith.tests.mapping.GaugeTable.GAUGE;
import static dev.rowsmith.tests.mapping.HeatSensorTable.HEAT_SENSOR;
import static dev.rowsmith.tests.mapping.MeterTable.METER;
import static dev.rowsmith.tests.mapping.SensorTable.SENSOR;
import static dev.rowsmith.tests.mapping.WaterMeterTable.WATER_METER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.error.MappingException;
import dev.rowsmith.expr.Tuple;
import dev.rowsmith.mapping.Computed;
import dev.rowsmith.mapping.Default;
import dev.rowsmith.mapping.Embedded;
import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Inheritance;
import dev.rowsmith.mapping.ServerOnUpdate;
import dev.rowsmith.servers.Engine;
import dev.rowsmith.table.ColumnSpec;
import dev.rowsmith.table.DataType;
import dev.rowsmith.table.DynamicTable;
import dev.rowsmith.table.TableSpec;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ServerOnUpdateTest {
  @Entity
  record Gauge(
      @Id long id,
      int level,
      @ServerOnUpdate @Default("0") int edits,
      @Computed("edits * 2") int twice) {}

  record Audit(int author, @ServerOnUpdate LocalDateTime changed) {}

  @Entity
  record Dial(@Id long id, @Embedded(prefix = "") Audit audit) {}

  @Entity
  @Inheritance(strategy = Inheritance.Strategy.JOINED, subclasses = WaterMeter.class)
  static class Meter {
    @Id long id;
    int level;
    @ServerOnUpdate int edits;
  }

  @Entity
  static class WaterMeter extends Meter {
    int litres;
    @ServerOnUpdate int readings;
  }

  @Entity
  @Inheritance(subclasses = HeatSensor.class)
  static class Sensor {
    @Id long id;
    int level;
  }

  @Entity
  static class HeatSensor extends Sensor {
    @ServerOnUpdate int edits;
  }

  /** Has each update add one to whatever it leaves in a column. */
  private static void countUpdates(TestDb t, String table, String column) {
    if (t.engine() == Engine.POSTGRESQL) {
      t.execute(
          "CREATE FUNCTION count_%1$s() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN NEW.%2$s = NEW.%2$s + 1; RETURN NEW; END'"
              .formatted(table, column),
          "CREATE TRIGGER counts BEFORE UPDATE ON %1$s FOR EACH ROW EXECUTE FUNCTION count_%1$s()"
              .formatted(table));
    } else if (t.engine() == Engine.SQLITE) {
      t.execute(
          "CREATE TRIGGER count_%1$s AFTER UPDATE ON %1$s BEGIN UPDATE %1$s SET %2$s = %2$s + 1 WHERE id = NEW.id; END"
              .formatted(table, column));
    } else {
      t.execute(
          "CREATE TRIGGER count_%1$s BEFORE UPDATE ON %1$s FOR EACH ROW SET NEW.%2$s = NEW.%2$s + 1"
              .formatted(table, column));
    }
  }

  private static Database gauges(TestDb t) {
    Database db = t.with(GAUGE);
    countUpdates(t, "gauge", "edits");
    db.run(insert(GAUGE).entities(List.of(new Gauge(1, 0, 10, 0), new Gauge(2, 0, 20, 0))));
    return db;
  }

  private static List<Object> edits(TestDb t) {
    return t.column("SELECT edits FROM gauge ORDER BY id");
  }

  private static List<Integer> edits(List<Tuple> returned) {
    return returned.stream().map(row -> row.get(GAUGE.edits)).toList();
  }

  @DatabaseTest
  void updateReturnsWhatTheTriggerStored(TestDb t) {
    Database db = gauges(t);

    List<Tuple> made = db.run(update(GAUGE).set(GAUGE.level, 1).all().returningGenerated());

    assertThat(edits(made)).containsExactlyInAnyOrder(11, 21);
    assertThat(made).allMatch(row -> row.get(GAUGE.twice) == 2 * row.get(GAUGE.edits));
    assertThat(edits(t)).containsExactly(11L, 21L);
  }

  @DatabaseTest
  void updateThatChangesTheKeyAndItsOwnConditionReturnsTheStoredRow(TestDb t) {
    Database db = gauges(t);
    var move = update(GAUGE).set(GAUGE.id, 7L).set(GAUGE.level, 1).where(GAUGE.edits.eq(10));

    assertThat(db.run(move.returning(GAUGE))).containsExactly(new Gauge(7, 1, 11, 22));
    assertThat(db.run(move.returning(GAUGE))).isEmpty();
  }

  @DatabaseTest
  void manyRowsEachReturnTheirOwnValue(TestDb t) {
    Database db = gauges(t);
    db.run(
        insert(GAUGE)
            .entities(
                IntStream.range(3, 10_100).mapToObj(i -> new Gauge(i, 0, 10 * i, 0)).toList()));

    assertThat(db.run(update(GAUGE).set(GAUGE.level, 1).all().returning(GAUGE)))
        .hasSize(10_099)
        .allMatch(gauge -> gauge.edits() == 10 * gauge.id() + 1);
  }

  @DatabaseTest
  void returnedSubqueryStillSeesTheOldValue(TestDb t) {
    Database db = gauges(t);
    GaugeTable old = GAUGE.as("old");
    var before = select(old.edits).where(old.id.eq(GAUGE.id)).scalar();

    Tuple both =
        db.run(
            update(GAUGE)
                .set(GAUGE.level, 1)
                .where(GAUGE.id.eq(1L))
                .returning(GAUGE.edits, before)
                .one());

    assertThat(both.get(GAUGE.edits)).isEqualTo(11);
    assertThat(both.get(before)).isEqualTo(10);
    assertThat(edits(t)).containsExactly(11L, 20L);
  }

  @DatabaseTest
  void columnCanBeSetAndIsStillReturned(TestDb t) {
    Database db = gauges(t);

    assertThat(
            edits(
                db.run(
                    update(GAUGE)
                        .set(GAUGE.edits, 50)
                        .where(GAUGE.id.eq(1L))
                        .returningGenerated())))
        .containsExactly(51);
    assertThat(
            edits(
                db.run(
                    update(GAUGE)
                        .byKey(List.of(GAUGE.changes().id(2L).edits(60)))
                        .returningGenerated())))
        .containsExactly(61);
    assertThat(edits(t)).containsExactly(51L, 61L);
  }

  @DatabaseTest
  void updateFromEntitiesLeavesTheColumnOut(TestDb t) {
    Database db = gauges(t);
    List<Gauge> stale = List.of(new Gauge(2, 5, 0, 0), new Gauge(1, 6, 0, 0));

    assertThat(edits(db.run(update(GAUGE).entities(stale).returningGenerated())))
        .containsExactly(21, 11);
    assertThat(edits(t)).containsExactly(11L, 21L);
  }

  @DatabaseTest
  void mergeLeavesOutAnEntitysValueUnlessItIsNamed(TestDb t) {
    Database db = gauges(t);

    db.run(
        insert(GAUGE)
            .entities(List.of(new Gauge(1, 5, 0, 0), new Gauge(3, 5, 30, 0)))
            .onConflict(GAUGE.id)
            .merge());
    assertThat(edits(t)).containsExactly(11L, 20L, 30L);

    db.run(insert(GAUGE).entity(new Gauge(1, 5, 40, 0)).onConflict(GAUGE.id).merge(GAUGE.edits));
    db.run(insert(GAUGE).row(GAUGE.row().id(2).level(1).edits(50)).onConflict(GAUGE.id).merge());
    assertThat(edits(t)).containsExactly(41L, 51L, 30L);
  }

  @DatabaseTest
  void mergeReturnsWhatEachRowLeftStored(TestDb t) {
    Database db = gauges(t);
    List<Gauge> rows =
        List.of(
            new Gauge(2, 1, 0, 0),
            new Gauge(3, 1, 30, 0),
            new Gauge(2, 2, 0, 0),
            new Gauge(3, 2, 0, 0));

    assertThat(
            edits(
                db.run(
                    insert(GAUGE)
                        .entities(rows)
                        .onConflict(GAUGE.id)
                        .merge()
                        .returningGenerated())))
        .containsExactly(21, 30, 22, 31);
    assertThat(
            edits(
                db.run(
                    insert(GAUGE)
                        .row(GAUGE.row().id(1).level(1).edits(50))
                        .onConflict(GAUGE.id)
                        .merge()
                        .returningGenerated())))
        .containsExactly(51);
    assertThat(edits(t)).containsExactly(51L, 22L, 31L);
  }

  @DatabaseTest
  void conditionalMergeReturnsOnlyTheRowsThatItWrote(TestDb t) {
    Database db = gauges(t);
    List<Gauge> rows = List.of(new Gauge(1, 1, 0, 0), new Gauge(2, 1, 0, 0));

    assertThat(
            edits(
                db.run(
                    insert(GAUGE)
                        .entities(rows)
                        .onConflict(GAUGE.id)
                        .merge()
                        .where(GAUGE.edits.gt(15))
                        .returningGenerated())))
        .containsExactly(21);
    assertThat(edits(t)).containsExactly(10L, 21L);
  }

  @DatabaseTest
  void outcomesComeWithTheStoredValues(TestDb t) {
    Database db = gauges(t);
    List<Gauge> rows = List.of(new Gauge(2, 1, 0, 0), new Gauge(3, 1, 30, 0));

    var done =
        db.run(insert(GAUGE).entities(rows).onConflict(GAUGE.id).merge().outcomes(GAUGE.edits));

    assertThat(done.stream().map(row -> row.outcome() + " " + row.value().orElseThrow()))
        .containsExactly("UPDATED 21", "INSERTED 30");
  }

  @DatabaseTest
  void embeddedColumnFollowsTheServersClock(TestDb t) {
    if (t.isLike(Engine.MARIADB)) {
      t.execute(
          "CREATE TABLE dial (id bigint PRIMARY KEY, author int NOT NULL, changed datetime(6) NOT NULL ON UPDATE CURRENT_TIMESTAMP(6))");
    } else if (t.engine() == Engine.SQLITE) {
      t.with(DIAL);
      t.execute(
          "CREATE TRIGGER stamps AFTER UPDATE ON dial BEGIN UPDATE dial SET changed = datetime() WHERE id = NEW.id; END");
    } else {
      t.with(DIAL);
      t.execute(
          "CREATE FUNCTION stamp() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN UPDATE dial SET changed = now() WHERE id = NEW.id; RETURN NULL; END'",
          "CREATE TRIGGER stamps AFTER UPDATE OF author ON dial FOR EACH ROW EXECUTE FUNCTION stamp()");
    }
    Database db = t.db();
    LocalDateTime old = LocalDateTime.of(2001, 1, 1, 0, 0);
    db.run(
        insert(DIAL)
            .entities(
                List.of(
                    new Dial(1, new Audit(0, old)),
                    new Dial(2, new Audit(0, old)),
                    new Dial(3, new Audit(0, old)))));

    Tuple first =
        db.run(update(DIAL).entity(new Dial(1, new Audit(1, old))).returningGenerated().one());
    Tuple second =
        db.run(
            update(DIAL)
                .set(DIAL.audit.author, 1)
                .where(DIAL.id.eq(2L))
                .returningGenerated()
                .one());

    Tuple third =
        db.run(
            insert(DIAL)
                .entity(new Dial(3, new Audit(1, old)))
                .onConflict(DIAL.id)
                .merge()
                .returningGenerated()
                .one());

    assertThat(db.run(select(DIAL.audit.changed).orderBy(DIAL.id.asc())))
        .containsExactly(
            first.get(DIAL.audit.changed),
            second.get(DIAL.audit.changed),
            third.get(DIAL.audit.changed));
    assertThat(t.number("SELECT count(*) FROM dial WHERE changed > '2002-01-01'")).isEqualTo(3);
  }

  @DatabaseTest
  void eachTableOfAJoinedFamilyKeepsItsOwnCount(TestDb t) {
    Database db = t.db();
    db.createTables(METER);
    countUpdates(t, "meter", "edits");
    countUpdates(t, "water_meter", "readings");
    db.run(
        insert(WATER_METER).row(WATER_METER.row().id(1).level(0).edits(10).litres(0).readings(20)));
    WaterMeter stale = new WaterMeter();
    stale.id = 1;

    Tuple whole = db.run(update(WATER_METER).entity(stale).returningGenerated().one());
    Tuple part =
        db.run(update(WATER_METER).set(WATER_METER.litres, 5).all().returningGenerated().one());

    assertThat(List.of(whole.get(WATER_METER.edits), whole.get(WATER_METER.readings)))
        .containsExactly(11, 21);
    assertThat(List.of(part.get(WATER_METER.edits), part.get(WATER_METER.readings)))
        .containsExactly(11, 22);
    assertThat(t.query("SELECT edits, readings FROM meter, water_meter"))
        .containsExactly(List.of(11L, 22L));
  }

  @DatabaseTest
  void subclassInASingleTableHasIt(TestDb t) {
    Database db = t.db();
    db.createTables(SENSOR);
    countUpdates(t, "sensor", "edits");
    db.run(insert(HEAT_SENSOR).row(HEAT_SENSOR.row().id(1).level(0).edits(10)));
    HeatSensor stale = new HeatSensor();
    stale.id = 1;

    db.run(update(SENSOR).entity(stale));
    Tuple made =
        db.run(update(HEAT_SENSOR).set(HEAT_SENSOR.level, 5).all().returningGenerated().one());

    assertThat(made.get(HEAT_SENSOR.edits)).isEqualTo(12);
    assertThat(t.column("SELECT edits FROM sensor")).containsExactly(12L);
  }

  @Test
  void specRefusesAKeyAndOtherRulesForUpdates() {
    ColumnSpec<Integer> n = ColumnSpec.of("n", DataType.INT).serverOnUpdate();
    TableSpec table = TableSpec.named("gauge");

    for (TableSpec wrong :
        List.of(
            table.column(n).primaryKey("n"),
            table.column(n.version()),
            table.column(n.computed()),
            table.column(n.onUpdate(() -> 1)),
            table.column(n.onUpdateSql("1")),
            table.column(n.insertOnly()),
            table.column(ColumnSpec.of("n", DataType.INSTANT).updatedAt().serverOnUpdate()))) {
      assertThatThrownBy(() -> DynamicTable.of(wrong))
          .isInstanceOf(MappingException.class)
          .hasMessageContaining("n is changed by the server on update");
    }
  }
}
