package dev.rowsmith.tests.insert;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.tests.insert.StampedTable.STAMPED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.Database;
import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.util.List;
import java.util.stream.LongStream;

/** The user's code runs on the thread that runs the statement, however long the list is. */
class CallingThreadTest {
  private static final ThreadLocal<Integer> TENANT = ThreadLocal.withInitial(() -> 0);

  @Entity
  record Stamped(@Id long id, int tenant) {
    @Override
    public int tenant() {
      return tenant == 0 ? TENANT.get() : tenant;
    }
  }

  @DatabaseTest
  void accessorOfARecordSeesTheCallersThreadLocal(TestDb t) {
    Database db = t.with(STAMPED);
    List<Stamped> records = LongStream.range(0, 40_000).mapToObj(id -> new Stamped(id, 0)).toList();

    TENANT.set(7);
    try {
      db.run(insert(STAMPED).entities(records));
    } finally {
      TENANT.remove();
    }

    assertThat(t.column("SELECT count(*) FROM stamped WHERE tenant = 7")).containsExactly(40_000L);
  }
}
