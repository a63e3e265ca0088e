package dev.rowsmith.tests.orm;

import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.hardDelete;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.restore;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.tests.orm.DocTable.DOC;
import static dev.rowsmith.tests.orm.FolderTable.FOLDER;
import static dev.rowsmith.tests.orm.PartnerTable.PARTNER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.Database;
import dev.rowsmith.Session;
import dev.rowsmith.mapping.Default;
import dev.rowsmith.mapping.DeletedAt;
import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.ForeignKeyAction;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Length;
import dev.rowsmith.mapping.References;
import dev.rowsmith.relation.Relation;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.time.Instant;
import java.util.List;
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
  void aSoftDeleteKeepsTheKeysOfACycle(TestDb t) {
    Database db = t.with(PARTNER);
    t.execute("INSERT INTO partner (id, other_id) VALUES (1, NULL), (2, 1), (3, 3)");
    t.execute("UPDATE partner SET other_id = 2 WHERE id = 1");
    try (Session session = db.session()) {
      session.run(select(PARTNER)).forEach(partner -> session.delete(PARTNER, partner));
      session.commit();
    }
    assertThat(db.run(restore(PARTNER).all())).isEqualTo(3);
    assertThat(db.run(select(PARTNER.otherId).orderBy(PARTNER.id))).containsExactly(2, 1, 3);
  }

  @DatabaseTest
  void aLinkedChildIsDeletedBeforeTheParentThatItsRowHas(TestDb t) {
    Database db = t.with(FOLDER);
    db.run(
        insert(FOLDER).entities(List.of(Folder.of(1, null), Folder.of(2, 1), Folder.of(3, null))));
    try (Session session = db.session()) {
      List<Folder> all = session.run(select(FOLDER).orderBy(FOLDER.id));
      session.link(all.get(1), Relation.belongsTo(FOLDER.parentId, FOLDER.as("p").id), all.get(2));
      session.delete(FOLDER, all.get(0));
      session.delete(FOLDER, all.get(1));
      session.commit();
    }
    assertThat(db.run(select(FOLDER.id))).containsExactly(3);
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
