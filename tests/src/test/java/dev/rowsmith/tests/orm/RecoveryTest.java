package dev.rowsmith.tests.orm;

import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.hardDelete;
import static dev.rowsmith.Sql.restore;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.tests.orm.DocTable.DOC;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.Database;
import dev.rowsmith.mapping.Default;
import dev.rowsmith.mapping.DeletedAt;
import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.ForeignKeyAction;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Length;
import dev.rowsmith.mapping.References;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Failures, changes of mind and side effects, after which objects and rows must still agree. */
class RecoveryTest {
  @Entity
  static class Partner {
    @Id int id;

    @References(Partner.class)
    @Nullable Integer otherId;

    @Default("3")
    Integer shares;

    @DeletedAt @Nullable Instant deletedAt;
  }

  @Entity
  static class Remark {
    @Id int id;

    @References(value = Account.class, to = "name", onUpdate = ForeignKeyAction.CASCADE)
    @Length(30)
    String author;
  }

  @DatabaseTest
  void aHardDeleteOrARestoreSeesStampedRowsOnlyInItsTarget(TestDb t) {
    Database db = t.with(DOC);
    t.execute("INSERT INTO doc (id, tenant, title) VALUES (1, 0, 'a'), (2, 0, 'a'), (3, 0, 'b')");
    db.run(delete(DOC).where(DOC.id.gt(1)));
    var live = DOC.as("live");
    assertThat(db.run(hardDelete(DOC).where(DOC.id.gt(1).and(DOC.title.in(select(live.title))))))
        .isEqualTo(1);
    assertThat(db.run(restore(DOC).where(DOC.title.in(select(live.title)).not()))).isEqualTo(1);
    assertThat(db.run(select(DOC.id).orderBy(DOC.id))).containsExactly(1, 3);
  }
}
