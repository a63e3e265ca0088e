package dev.rowsmith.jpa;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.jpa.BadgeTable.BADGE;
import static dev.rowsmith.jpa.PermitTable.PERMIT;
import static dev.rowsmith.jpa.SeatTable.SEAT;
import static dev.rowsmith.jpa.StockTable.STOCK;
import static dev.rowsmith.jpa.TicketTable.TICKET;
import static dev.rowsmith.jpa.TokenTable.TOKEN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.rowsmith.error.MappingException;
import dev.rowsmith.servers.Engine;
import dev.rowsmith.servers.Engines;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class KeysTest {
  @ParameterizedTest(allowZeroInvocations = true)
  @MethodSource("dev.rowsmith.jpa.Application#withSequences")
  void interleavedKeysNeverCollideUnderAnyOptimizer(Engine engine) throws SQLException {
    for (String optimizer : List.of("pooled", "pooled-lo", "none")) {
      for (boolean rowsmithFirst : List.of(true, false)) {
        try (var app =
            new Application(
                engine,
                Map.of("hibernate.id.optimizer.pooled.preferred", optimizer),
                Ticket.class,
                Seat.class)) {
          for (int turn = 0; turn < 8; turn++) {
            int rows = List.of(1, 2, 60, 7).get(turn / 2);
            if ((turn % 2 == 0) == rowsmithFirst) {
              app.db.run(insert(TICKET).entities(Stream.generate(Ticket::new).limit(rows)));
              app.db.run(insert(SEAT).entities(Stream.generate(Seat::new).limit(rows)));
            } else {
              app.hibernate(
                  session ->
                      IntStream.range(0, rows)
                          .forEach(
                              i -> {
                                session.persist(new Ticket());
                                session.persist(new Seat());
                              }));
            }
          }

          assertThat(app.count("ticket")).as(optimizer).isEqualTo(140);
          assertThat(app.count("seat")).as(optimizer).isEqualTo(140);
        }
      }
    }
  }

  @ParameterizedTest(allowZeroInvocations = true)
  @MethodSource("dev.rowsmith.jpa.Application#withSequences")
  void eachRowTakesOneValueOfTheSequence(Engine engine) {
    try (var app = new Application(engine, Ticket.class)) {
      var rows = List.of(TICKET.row().code("a"), TICKET.row().code("b"), TICKET.row().code("c"));

      assertThat(app.db.run(insert(TICKET).rows(rows).returning(TICKET.id)))
          .containsExactly(1L, 51L, 101L);
      assertThat(app.persist(new Ticket()).id).isEqualTo(102L);
    }
  }

  /** Hibernate ignores schemas on the other databases. */
  @Test
  void sequenceOutsideItsTablesSchemaIsSharedWithHibernate() throws SQLException {
    assumeTrue(Engines.isSelected(Engine.POSTGRESQL));
    try (var app =
        new Application(
            Engine.POSTGRESQL,
            Map.of("hibernate.hbm2ddl.create_namespaces", "true"),
            Permit.class,
            Badge.class)) {
      try {
        assertThat(
                app.db.run(
                    insert(PERMIT)
                        .entities(List.of(new Permit(), new Permit()))
                        .returning(PERMIT.id)))
            .containsExactly(1L, 51L);
        assertThat(app.persist(new Permit()).id).isEqualTo(52L);
        assertThat(app.persist(new Badge()).id).isOne();
        assertThat(app.db.run(insert(BADGE).entity(new Badge()).returning(BADGE.id).one()))
            .isEqualTo(2L);
        assertThat(app.db.checkSchema(PERMIT, BADGE)).isEmpty();
      } finally {
        app.execute("DROP SCHEMA " + Permit.SCHEMA + " CASCADE");
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MYSQL", "SQLITE"})
  void standInForASequenceIsNotUsed(Engine engine) throws SQLException {
    assumeTrue(Engines.isSelected(engine));
    try (var app = new Application(engine, Ticket.class)) {
      assertThatThrownBy(() -> app.db.run(insert(TICKET).entity(new Ticket())))
          .isInstanceOf(MappingException.class)
          .hasMessageContainingAll("ticket_seq", "Hibernate", "GenerationType.IDENTITY")
          .hasMessageNotContaining("rowsmith_sequence");
      assertThat(app.count("ticket")).isZero();
    }
  }

  @OnEachServer
  void uuidKeyIsGenerated(Engine engine) {
    try (var app = new Application(engine, Token.class)) {
      UUID id = app.db.run(insert(TOKEN).row(TOKEN.row().code("a")).returning(TOKEN.id).one());

      assertThat(app.find(Token.class, id).code).isEqualTo("a");
    }
  }

  @Test
  void uuidKeyOfSixteenBytesIsRefusedOnMySql() throws SQLException {
    assumeTrue(Engines.isSelected(Engine.MYSQL));
    try (var app =
        new Application(Engine.MYSQL, Map.of(Application.UUID_TYPE, "BINARY"), Token.class)) {
      assertThatThrownBy(() -> app.db.run(insert(TOKEN).row(TOKEN.row().code("a"))))
          .isInstanceOf(MappingException.class)
          .hasMessageContaining("CHAR(36)");
      assertThat(app.db.checkSchema(TOKEN)).isNotEmpty();
      assertThat(app.count("token")).isZero();
    }
  }

  @OnEachEngine
  void embeddedKeyFindsTheRow(Engine engine) {
    try (var app = new Application(engine, Stock.class)) {
      Stock stock = new Stock();
      stock.id = new Stock.Key("leith", 4);
      app.persist(stock);

      stock.amount = 9;
      app.db.run(update(STOCK).entities(List.of(stock)));

      assertThat(app.find(Stock.class, stock.id).amount).isEqualTo(9);
    }
  }
}
