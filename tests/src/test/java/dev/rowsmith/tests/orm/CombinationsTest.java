package dev.rowsmith.tests.orm;

import static dev.rowsmith.Sql.count;
import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.exists;
import static dev.rowsmith.Sql.hardDelete;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.param;
import static dev.rowsmith.Sql.restore;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.sum;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.tests.orm.AccountTable.ACCOUNT;
import static dev.rowsmith.tests.orm.AssetTable.ASSET;
import static dev.rowsmith.tests.orm.CarTable.CAR;
import static dev.rowsmith.tests.orm.DocTable.DOC;
import static dev.rowsmith.tests.orm.FolderTable.FOLDER;
import static dev.rowsmith.tests.orm.LaptopTable.LAPTOP;
import static dev.rowsmith.tests.orm.ManagerTable.MANAGER;
import static dev.rowsmith.tests.orm.SlotTable.SLOT;
import static dev.rowsmith.tests.orm.StaffTable.STAFF;
import static dev.rowsmith.tests.orm.TruckTable.TRUCK;
import static dev.rowsmith.tests.orm.VehicleTable.VEHICLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.Session;
import dev.rowsmith.TransactionOptions;
import dev.rowsmith.error.NotFoundException;
import dev.rowsmith.error.RowsmithException;
import dev.rowsmith.error.StaleVersionException;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.expr.Param;
import dev.rowsmith.mapping.Computed;
import dev.rowsmith.mapping.Convert;
import dev.rowsmith.mapping.DeletedAt;
import dev.rowsmith.mapping.Embedded;
import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Inheritance;
import dev.rowsmith.mapping.Length;
import dev.rowsmith.mapping.OnInsert;
import dev.rowsmith.mapping.UpdatedAt;
import dev.rowsmith.mapping.Version;
import dev.rowsmith.statement.Arguments;
import dev.rowsmith.statement.Scope;
import dev.rowsmith.statement.Sync;
import dev.rowsmith.table.DataType;
import dev.rowsmith.tests.model.Email;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sessions, families, scopes and soft deletes, where they meet each other and the less common
 * mappings.
 */
class CombinationsTest {
  @Entity
  @Inheritance(strategy = Inheritance.Strategy.JOINED, subclasses = Laptop.class)
  static class Asset {
    @Id
    @OnInsert(NewId.class)
    UUID id;

    @Version long version;
    @UpdatedAt Instant touched;
    @DeletedAt @Nullable Instant gone;
  }

  static class NewId implements Supplier<UUID> {
    @Override
    public UUID get() {
      return UUID.randomUUID();
    }
  }

  @Entity
  static class Laptop extends Asset {
    int inches;

    @Computed("inches * 2")
    int doubled;
  }

  static class Span {
    int first;
    int last;
  }

  @Entity
  static class Slot {
    @Id
    @Length(10)
    String room;

    @Id LocalDate day;
    @Embedded Span hours;
    byte[] seal;

    @Convert(Email.AsText.class)
    @Nullable Email contact;

    @Version int version;
    @DeletedAt @Nullable LocalDateTime gone;
  }

  private static final LocalDate DAY = LocalDate.of(2025, 1, 2);

  private static Slot slot(String room) {
    Slot slot = new Slot();
    slot.room = room;
    slot.day = DAY;
    slot.hours = new Span();
    slot.seal = new byte[] {1};
    return slot;
  }

  @DatabaseTest
  void changesInsideEmbeddedValuesAndArraysAreFound(TestDb t) {
    Database db = t.with(SLOT);
    db.run(insert(SLOT).entity(slot("a")));
    try (Session session = db.session()) {
      Slot slot = session.get(SLOT, "a", DAY);
      slot.hours.last = 5;
      slot.seal[0] = 9;
      slot.contact = new Email("a@example.org");
      session.flush();
      session.commit();
      assertThat(slot.version).isEqualTo(1);
      assertThat(db.table(SLOT).find("a", DAY).get()).usingRecursiveComparison().isEqualTo(slot);
    }
  }

  @DatabaseTest
  void anEmbeddedValueThatIsHeldStaysTheObjects(TestDb t) {
    try (Session session = t.with(SLOT).session()) {
      Slot slot = slot("a");
      Span hours = slot.hours;
      session.add(SLOT, slot);
      session.flush();
      hours.first = 3;
      session.flush();
      hours.last = 4;
      session.commit();
    }
    assertThat(t.number("SELECT hours_first + hours_last FROM slot")).isEqualTo(7);
  }

  @DatabaseTest
  void aSoftDeleteChecksAndRaisesTheVersion(TestDb t) {
    Database db = t.with(SLOT);
    db.run(insert(SLOT).entities(List.of(slot("a"), slot("b"))));
    try (Session session = db.session()) {
      Slot slot = session.get(SLOT, "a", DAY);
      session.commit();
      db.run(update(SLOT).set(SLOT.seal, new byte[0]).where(SLOT.room.eq("a")));
      session.delete(SLOT, slot);
      assertThatThrownBy(session::flush).isInstanceOf(StaleVersionException.class);
      session.rollback();
      session.run(select(SLOT)).forEach(each -> session.delete(SLOT, each));
      session.commit();
    }
    assertThat(
            db.run(
                select(SLOT.version).where(SLOT.gone.isNotNull()).orderBy(SLOT.room).withDeleted()))
        .containsExactly(2, 1);
  }

  @DatabaseTest
  void aJoinedClassIsDeletedSoftlyAndRestored(TestDb t) {
    Database db = t.with(ASSET);
    try (Session session = db.session()) {
      List<Laptop> laptops = List.of(new Laptop(), new Laptop());
      laptops.get(0).inches = 14;
      session.addAll(LAPTOP, laptops);
      session.flush();
      assertThat(laptops.get(0).doubled).isEqualTo(28);
      laptops.get(0).inches = 15;
      session.delete(LAPTOP, laptops.get(1));
      assertThat(session.run(select(ASSET))).containsExactly(laptops.get(0));
      assertThat(laptops.get(0))
          .usingRecursiveComparison()
          .isEqualTo(session.untracked().run(select(LAPTOP).one()));
      assertThat(session.run(delete(LAPTOP).where(LAPTOP.doubled.eq(30)))).isEqualTo(1);
      assertThat(session.contains(laptops.get(0))).isFalse();
      session.commit();
    }
    assertThat(db.run(restore(LAPTOP).where(LAPTOP.inches.eq(15)).returning(LAPTOP.version)))
        .containsExactly(3L);
    assertThat(db.run(hardDelete(LAPTOP).all())).isEqualTo(2);
    assertThat(t.count("asset") + t.count("laptop")).isZero();
    db.dropTables(LAPTOP);
    assertThatThrownBy(() -> db.run(select(ASSET))).isInstanceOf(RowsmithException.class);
  }

  @DatabaseTest
  void aJoinedClassMeetsOtherTablesInWrites(TestDb t) {
    Database db = t.with(STAFF, FOLDER);
    db.run(insert(MANAGER).entities(List.of(Manager.of("a", 1, 2), Manager.of("b", 2, 9))));
    db.run(
        insert(FOLDER)
            .entities(List.of(Folder.of(1, null), Folder.of(2, null), Folder.of(3, null))));
    assertThat(
            db.run(
                update(FOLDER)
                    .set(FOLDER.parentId, MANAGER.pay)
                    .where(FOLDER.id.eq(MANAGER.reports))
                    .returning(FOLDER.parentId)))
        .containsExactly(1);
    assertThat(
            db.run(
                update(MANAGER)
                    .set(MANAGER.reports, FOLDER.id.plus(1))
                    .where(FOLDER.parentId.eq(MANAGER.pay))))
        .isEqualTo(1);
    assertThat(db.run(delete(FOLDER).where(FOLDER.id.eq(MANAGER.reports)).returning(FOLDER.id)))
        .containsExactly(3);
    assertThat(db.run(select(sum(MANAGER.pay)).groupBy(MANAGER.reports).orderBy(MANAGER.reports)))
        .hasSize(2);
    assertThat(
            db.run(
                delete(MANAGER)
                    .where(exists(select(FOLDER.id).where(FOLDER.id.eq(MANAGER.pay))))
                    .limit(1, MANAGER.pay.desc())
                    .returning(MANAGER.name)))
        .containsExactly("b");
    Param<Integer> pay = param("pay", DataType.INT);
    assertThat(
            db.run(
                update(MANAGER)
                    .set(MANAGER.pay, pay)
                    .all()
                    .batch(List.of(Arguments.of(pay, 5), Arguments.of(pay, 6)))))
        .isEqualTo(2);
    assertThat(t.number("SELECT pay FROM staff")).isEqualTo(6);
  }

  @DatabaseTest
  void aScopeMayHaveASubQuery(TestDb t) {
    Database db = t.with(DOC, FOLDER);
    db.run(insert(FOLDER).entity(Folder.of(1, null)));
    List<DocTable.DocRow> rows =
        Stream.of(1, 2, 3).map(id -> DOC.row().id(id).tenant(id % 2).title("old")).toList();
    db.run(insert(DOC).rows(rows));
    Scope filed = Scope.of(DOC, exists(select(FOLDER.id).where(FOLDER.id.eq(DOC.tenant))));
    db.transaction(
        TransactionOptions.defaults().scopes(filed),
        tx -> {
          assertThat(tx.run(select(count()).from(DOC.as("other")).one())).isEqualTo(2);
          assertThat(tx.run(update(DOC).set(DOC.title, "new").all().returning(DOC.id)))
              .containsExactlyInAnyOrder(1, 3);
          assertThat(tx.run(update(DOC).byKey(rows).allowMissing())).isEqualTo(2);
          assertThat(tx.run(insert(DOC).rows(rows).onConflict(DOC.id).set(DOC.title, "merged")))
              .isEqualTo(2);
          assertThat(tx.run(hardDelete(DOC).byKey(rows).allowMissing())).isEqualTo(2);
        });
    assertThat(t.strings("SELECT title FROM doc")).containsExactly("old");
  }

  @DatabaseTest
  void aSessionKeepsSingleTableSubclassesInStep(TestDb t) {
    Database db = t.with(VEHICLE);
    db.run(insert(CAR).row(CAR.row().plate("car").seats(4)));
    db.run(insert(TRUCK).row(TRUCK.row().plate("truck").axles(3)));
    for (Sync sync : List.of(Sync.AUTO, Sync.FETCH, Sync.EVALUATE)) {
      try (Session session = db.session()) {
        session.sync(sync);
        Car car = (Car) session.get(VEHICLE, 1L);
        Truck truck = session.get(TRUCK, 2L);
        session.run(update(CAR).set(CAR.seats, 5).all());
        session.run(
            insert(TRUCK).row(TRUCK.row().plate("truck").axles(6)).onConflict(TRUCK.plate).merge());
        session.run(update(VEHICLE).set(VEHICLE.plate, VEHICLE.plate.concat("!")).all());
        assertThat(List.<Object>of(car.seats, truck.axles, car.plate))
            .containsExactly(5, 6, "car!");
        session.run(delete(CAR).all());
        assertThat(List.of(session.contains(car), session.contains(truck)))
            .containsExactly(false, true);
      }
    }
  }

  @DatabaseTest
  void anEntityCannotBeWrittenToARowOfAnotherClass(TestDb t) {
    Database db = t.with(VEHICLE);
    db.run(insert(TRUCK).row(TRUCK.row().plate("truck").axles(3)));
    Car impostor = new Car();
    impostor.id = 1;
    impostor.plate = "car";
    assertThatThrownBy(() -> db.run(update(VEHICLE).entities(List.of(impostor))))
        .isInstanceOf(NotFoundException.class);
    assertThat(t.strings("SELECT plate FROM vehicle")).containsExactly("truck");
  }

  @DatabaseTest
  void anEditMadeWhileRowsStreamIsKept(TestDb t) {
    try (Session session = SessionTest.accounts(t).session()) {
      session.run(
          update(ACCOUNT)
              .set(ACCOUNT.credits, 9)
              .all()
              .returning(ACCOUNT)
              .forEach(account -> account.plan = "pro"));
      session.run(select(ACCOUNT).forEach(account -> account.credits++).fetchSize(1));
      session.commit();
    }
    assertThat(t.number("SELECT sum(credits) FROM account WHERE plan = 'pro'")).isEqualTo(30);
  }

  @DatabaseTest
  void aReadOnlySessionRefusesToFlush(TestDb t) {
    try (Session session =
        SessionTest.accounts(t).session(TransactionOptions.defaults().readOnly())) {
      session.get(ACCOUNT, 1L).credits = 9;
      assertThatThrownBy(session::commit)
          .isInstanceOf(UnsupportedFeatureException.class)
          .hasMessageContaining("read-only");
    }
  }
}
