package dev.rowsmith.tests.rows;

import static dev.rowsmith.tests.rows.PersonTable.PERSON;
import static dev.rowsmith.tests.rows.PostTable.POST;
import static dev.rowsmith.tests.rows.ReplyTable.REPLY;

import dev.rowsmith.Database;
import dev.rowsmith.mapping.Default;
import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.ForeignKeyAction;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Length;
import dev.rowsmith.mapping.References;
import dev.rowsmith.relation.BelongsTo;
import dev.rowsmith.relation.HasMany;
import dev.rowsmith.relation.Relation;
import dev.rowsmith.tests.support.TestDb;

/** People with posts, and replies that belong to people too. */
final class Blog {
  @Entity
  record Person(@Id long id, @Length(20) String name) {}

  @Entity
  record Post(@Id long id, long authorId, @Default("0") long score) {}

  @Entity
  record Reply(
      @Id long id,
      long authorId,
      @References(value = Post.class, onDelete = ForeignKeyAction.CASCADE) long postId) {}

  static final BelongsTo<Post, Person> AUTHOR = Relation.belongsTo(POST.authorId, PERSON.id);
  static final HasMany<Person, Post> POSTS = Relation.hasMany(PERSON.id, POST.authorId);
  static final HasMany<Post, Reply> REPLIES = Relation.hasMany(POST.id, REPLY.postId);

  private Blog() {}

  static Database load(TestDb t) {
    Database db = t.with(PERSON, POST, REPLY);
    t.execute(
        "INSERT INTO person VALUES (1, 'ann'), (2, 'bob'), (3, 'cy')",
        "INSERT INTO post VALUES (1, 1, 10), (2, 2, 20)",
        "INSERT INTO reply VALUES (1, 1, 2), (2, 2, 1), (3, 3, 1)");
    return db;
  }
}
