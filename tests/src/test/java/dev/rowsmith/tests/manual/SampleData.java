package dev.rowsmith.tests.manual;

import static dev.rowsmith.tests.manual.ArticleTable.ARTICLE;
import static dev.rowsmith.tests.manual.AuthorTable.AUTHOR;
import static dev.rowsmith.tests.manual.BookTable.BOOK;
import static dev.rowsmith.tests.manual.FolderTable.FOLDER;
import static dev.rowsmith.tests.manual.UserTable.USER;

import dev.rowsmith.Database;
import dev.rowsmith.tests.support.TestDb;
import java.util.List;

/** The rows that the manual's statements work on. */
final class SampleData {
  private SampleData() {}

  static Database load(TestDb t) {
    Database db = t.with(USER, AUTHOR, BOOK, ARTICLE, FOLDER);
    t.execute(
        "INSERT INTO user_account (name, fullname, logins) VALUES ('ada', 'Ada L.', 3), ('bo', NULL, 0), ('cy', NULL, 7)",
        "INSERT INTO author (name) VALUES ('ada'), ('bo')",
        "INSERT INTO book (author_id, title) VALUES (1, 'Notes'), (1, 'Letters')",
        "INSERT INTO article (id, title, version) VALUES (1, 'Draft', 0)",
        "INSERT INTO folder (id, parent_id) VALUES (1, NULL), (2, 1), (3, 2), (4, NULL)");
    return db;
  }

  static List<String> names(TestDb t) {
    return t.strings("SELECT name FROM user_account ORDER BY id");
  }

  static List<String> fullnames(TestDb t) {
    return t.strings("SELECT fullname FROM user_account ORDER BY id");
  }

  static List<Object> logins(TestDb t) {
    return t.column("SELECT logins FROM user_account ORDER BY id");
  }
}
