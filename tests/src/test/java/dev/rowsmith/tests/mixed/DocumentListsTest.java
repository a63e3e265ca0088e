package dev.rowsmith.tests.mixed;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.tuple;
import static dev.rowsmith.Sql.value;
import static dev.rowsmith.servers.Engine.MARIADB;
import static dev.rowsmith.tests.mixed.BeastTable.BEAST;
import static dev.rowsmith.tests.mixed.KeeperTable.KEEPER;
import static dev.rowsmith.tests.mixed.Mixed.Temper.SAD;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.Database;
import dev.rowsmith.relation.Relation;
import dev.rowsmith.servers.ScratchDatabase;
import dev.rowsmith.table.Json;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.Spy;
import dev.rowsmith.tests.support.TestDb;
import java.util.List;
import java.util.stream.IntStream;

/** Documents are looked for one by one, since a list of them crashes a MariaDB server. */
class DocumentListsTest {
  @DatabaseTest
  void relationMayBeKeyedOnADocument(TestDb t) {
    findsByDocuments(t);
  }

  @DatabaseTest(MARIADB)
  void relationMayBeKeyedOnADocumentThroughMySqlsDriver(TestDb t) {
    findsByDocuments(t.closeLater(new TestDb(ScratchDatabase.throughMySqlDriver())));
  }

  private static void findsByDocuments(TestDb t) {
    Mixed.load(t);
    Spy spy = Spy.on(t);
    Database db = spy.db();
    var alike = select(Relation.hasMany(KEEPER.doc, BEAST.doc).load(BEAST.id)).from(KEEPER);
    var ids = select(KEEPER.id).from(KEEPER);

    assertThat(db.run(alike.orderBy(KEEPER.id)))
        .containsExactly(List.of(11L), List.of(), List.of());
    assertThat(db.run(ids.where(KEEPER.doc.in(select(BEAST.doc))))).containsExactly(1L);
    assertThat(
            db.run(ids.where(tuple(KEEPER.doc, KEEPER.id).in(select(BEAST.doc, BEAST.keeperId)))))
        .containsExactly(1L);
    assertThat(db.run(ids.join(BEAST, BEAST.doc.eq(KEEPER.doc)))).containsExactly(1L);
    var two = select(value(Json.of("{\"a\":2}"))).unionAll(select(value(Json.of("3"))));
    assertThat(db.run(ids.where(KEEPER.doc.in(two)))).containsExactly(2L);

    db.run(
        insert(KEEPER)
            .entities(
                IntStream.range(4, 300)
                    .mapToObj(
                        i -> new Mixed.Keeper(i, "k", SAD, Json.of("[" + i + "]"), null, null))
                    .toList()));
    assertThat(db.run(alike).stream().flatMap(List::stream)).containsExactly(11L);
    assertThat(spy.statements())
        .noneMatch(sql -> sql.matches("(?s).* IN \\(+(/\\*M! )?JSON_NORMALIZE.*"));
  }
}
