package dev.rowsmith.tests.mapping;

import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.tests.mapping.AccountTable.ACCOUNT;
import static dev.rowsmith.tests.mapping.CustomerTable.CUSTOMER;
import static dev.rowsmith.tests.mapping.SeatTable.SEAT;
import static dev.rowsmith.tests.mapping.TicketTable.TICKET;
import static dev.rowsmith.tests.model.ItemTable.ITEM;
import static dev.rowsmith.tests.model.UserTable.USER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.error.ForeignKeyViolationException;
import dev.rowsmith.error.UniqueViolationException;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.Items;
import dev.rowsmith.tests.support.TestDb;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Keys and indexes do in the database what the mapping says. */
class KeysTest {
  private static Database booked(TestDb t) {
    Database db = t.with(TICKET, SEAT, CUSTOMER, ACCOUNT);
    db.run(insert(SEAT).entity(new Seat(1, 1, "A1")));
    db.run(
        insert(CUSTOMER).entity(new Customer(1, "Ada", new Address("High St", "Leeds", 1), null)));
    db.run(insert(ACCOUNT).row(ACCOUNT.row().planName("pro").active(true).id(1L)));
    db.run(insert(TICKET).entity(new Ticket(1L, 1, 1, 1, 1L)));
    return db;
  }

  @DatabaseTest
  void compositeKeysForbidOnlyAWholeRepeat(TestDb t) {
    Database db = t.with(SEAT);
    db.run(
        insert(SEAT)
            .entities(List.of(new Seat(1, 1, "A"), new Seat(1, 2, "B"), new Seat(2, 1, "A"))));
    assertThatThrownBy(() -> db.run(insert(SEAT).entity(new Seat(1, 2, "C"))))
        .isInstanceOf(UniqueViolationException.class)
        .hasMessageContaining("seat_pkey (hall, place)");
    assertThatThrownBy(() -> db.run(insert(SEAT).entity(new Seat(1, 3, "A"))))
        .isInstanceOf(UniqueViolationException.class)
        .hasMessageContaining("seat_label_once (hall, label)");
    assertThat(t.count("seat")).isEqualTo(3);
  }

  @DatabaseTest
  void caseAndTrailingSpaceMakeDistinctKeys(TestDb t) {
    t.with(USER)
        .run(insert(USER).rows(Stream.of("abc", "ABC", "abc ").map(name -> USER.row().name(name))));
    assertThat(t.strings("SELECT name FROM user_account ORDER BY id"))
        .containsExactly("abc", "ABC", "abc ");
  }

  @DatabaseTest
  void deletedKeyIsNotGeneratedAgain(TestDb t) {
    Database db = t.with(ITEM);
    db.run(Items.inserting(1));
    t.execute("DELETE FROM item");
    db.run(Items.inserting(1));
    assertThat(t.column("SELECT id FROM item")).containsExactly(2L);
  }

  @DatabaseTest
  void cascadeFollowsAChangedKeyAndADelete(TestDb t) {
    Database db = booked(t);
    db.run(update(SEAT).set(SEAT.place, 9).all());
    assertThat(t.column("SELECT place FROM ticket")).containsExactly(9L);
    db.run(delete(SEAT).all());
    assertThat(t.count("ticket")).isZero();
  }

  @DatabaseTest
  void setNullClearsTheReferenceAndRestrictRefuses(TestDb t) {
    Database db = booked(t);
    db.run(delete(CUSTOMER).all());
    assertThatThrownBy(() -> db.run(delete(ACCOUNT).all()))
        .isInstanceOf(ForeignKeyViolationException.class);
    assertThat(t.query("SELECT buyer, payer FROM ticket")).hasToString("[[null, 1]]");
  }

  @DatabaseTest
  void indexesExistUnderTheirNamesWithTheirColumnsInOrder(TestDb t) throws SQLException {
    booked(t);
    Connection connection = t.connect();
    List<String> found = new ArrayList<>();
    try (ResultSet rows =
        connection
            .getMetaData()
            .getIndexInfo(connection.getCatalog(), connection.getSchema(), "ticket", false, true)) {
      while (rows.next()) {
        found.add(rows.getString("INDEX_NAME") + " " + rows.getString("COLUMN_NAME"));
      }
    }
    assertThat(found)
        .contains("ticket_payer_idx payer")
        .containsSequence("ticket_lookup place", "ticket_lookup buyer");
  }
}
