package dev.rowsmith.tests.mixed;

import static dev.rowsmith.Sql.cte;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.rawQuery;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.tests.mixed.BeastTable.BEAST;
import static dev.rowsmith.tests.mixed.KeeperTable.KEEPER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.rowsmith.Database;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A raw query may end as a whole statement does, even as a part of another. */
class RawPartsTest {
  @DatabaseTest
  void lastSemicolonIsLeftOut(TestDb t) {
    Database db = Mixed.load(t);
    long id = 20;

    for (String end : List.of(";", " ; ;\n", "; -- done;", "; /* ; */")) {
      var query =
          rawQuery(KEEPER.id, "SELECT id + ? FROM keeper WHERE name <> ';' AND id = 1" + end, id++);
      db.run(insert(BEAST).from(query).set(BEAST.id, KEEPER.id));
      assertThat(db.run(select(query.scalar()))).containsExactly(id);
      assertThat(db.run(select(cte("ids", query).get(KEEPER.id)))).containsExactly(id);
    }

    assertThat(t.column("SELECT id FROM beast WHERE id > 20 ORDER BY id"))
        .containsExactly(21L, 22L, 23L, 24L);
  }

  @Test
  void severalStatementsAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> cte("ids", rawQuery(KEEPER.id, "SELECT 1; SELECT 2")))
        .withMessageContaining("several statements");
  }
}
