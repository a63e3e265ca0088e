package dev.rowsmith.tests.manual;

import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.tests.manual.AccountTable.ACCOUNT;
import static dev.rowsmith.tests.manual.AuthorTable.AUTHOR;
import static dev.rowsmith.tests.manual.BookTable.BOOK;
import static dev.rowsmith.tests.manual.ShipmentTable.SHIPMENT;
import static dev.rowsmith.tests.manual.TicketTable.TICKET;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.error.UniqueViolationException;
import dev.rowsmith.expr.Tuple;
import dev.rowsmith.mapping.Computed;
import dev.rowsmith.mapping.CreatedAt;
import dev.rowsmith.mapping.Default;
import dev.rowsmith.mapping.Embedded;
import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Identity;
import dev.rowsmith.mapping.Name;
import dev.rowsmith.mapping.OnInsert;
import dev.rowsmith.mapping.Sequence;
import dev.rowsmith.mapping.Transient;
import dev.rowsmith.statement.Insert;
import dev.rowsmith.table.Column;
import dev.rowsmith.table.ColumnSpec;
import dev.rowsmith.table.DataType;
import dev.rowsmith.table.DynamicTable;
import dev.rowsmith.table.TableSpec;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

class MappingPageTest {
  @Entity
  static class Account {
    @Id @Identity long id;
    private String plan = "free";
    @Transient boolean selected;

    public String getPlan() {
      return plan;
    }

    public void setPlan(String plan) {
      this.plan = plan;
    }
  }

  @Entity
  record Ticket(
      @Id @OnInsert(RandomId.class) UUID id,
      @Sequence(start = 1000) long serial,
      int seats,
      @Default("20") int price,
      @Computed("seats * price") int total,
      @CreatedAt Instant created) {}

  static final class RandomId implements Supplier<UUID> {
    @Override
    public UUID get() {
      return UUID.randomUUID();
    }
  }

  record Address(String street, @Name("town") String city) {}

  @Entity
  record Shipment(
      @Id @Identity long id,
      @Embedded Address sender,
      @Embedded(prefix = "to_") @Nullable Address recipient) {}

  @DatabaseTest
  void mutableClass(TestDb t) {
    Database db = t.with(ACCOUNT);
    Account account = new Account();
    account.setPlan("pro");
    account.selected = true;

    Account stored = db.run(insert(ACCOUNT).entity(account).returning(ACCOUNT).one());

    assertThat(t.query("SELECT * FROM account")).containsExactly(List.of(1L, "pro"));
    assertThat(stored.id).isOne();
    assertThat(stored.selected).isFalse();
    assertThat(account.id).isZero();
  }

  @DatabaseTest
  void keys(TestDb t) {
    Database db = t.with(BOOK, AUTHOR);
    long author = db.run(insert(AUTHOR).entity(new Author(0, "Ada")).returning(AUTHOR.id).one());
    Insert<Book> book = insert(BOOK).row(BOOK.row().authorId(author).title("Notes"));
    db.run(book);

    assertThatThrownBy(() -> db.run(book))
        .isInstanceOf(UniqueViolationException.class)
        .hasMessageContaining("book_author_id_title_key");
    db.run(delete(AUTHOR).all());
    assertThat(t.count("book")).isZero();
  }

  @DatabaseTest
  void defaults(TestDb t) {
    Database db = t.with(TICKET);

    Ticket ticket = db.run(insert(TICKET).row(TICKET.row().seats(3)).returning(TICKET).one());

    assertThat(ticket).isEqualTo(new Ticket(ticket.id(), 1000, 3, 20, 60, ticket.created()));
  }

  @DatabaseTest
  void embeddedValues(TestDb t) {
    Database db = t.with(SHIPMENT);
    db.run(insert(SHIPMENT).row(SHIPMENT.row().sender(new Address("1 Quay", "Leith"))));
    Shipment found = db.run(select(SHIPMENT).where(SHIPMENT.sender.city.eq("Leith")).one());

    assertThat(found.recipient()).isNull();
    assertThat(SHIPMENT.columns())
        .map(Column::name)
        .containsExactly("id", "sender_street", "sender_town", "to_street", "to_town");
  }

  @DatabaseTest
  void tableWithoutAClass(TestDb t) {
    Database db = t.db();
    DynamicTable events =
        DynamicTable.of(
            TableSpec.named("event")
                .column(ColumnSpec.of("id", DataType.LONG).identity())
                .column(ColumnSpec.of("title", DataType.STRING.length(40)))
                .primaryKey("id"));
    Column<Tuple, String> title = events.column("title", String.class);

    db.createTables(events);
    db.run(insert(events).row(events.row().set(title, "launch")));
    String stored = db.run(select(events).one()).get(title);

    assertThat(stored).isEqualTo("launch");
  }
}
