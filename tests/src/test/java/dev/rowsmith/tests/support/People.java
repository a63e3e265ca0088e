package dev.rowsmith.tests.support;

import static dev.rowsmith.Sql.select;
import static dev.rowsmith.tests.model.MailTable.MAIL;
import static dev.rowsmith.tests.model.UserTable.USER;

import dev.rowsmith.Database;
import dev.rowsmith.Runner;
import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Tuple;
import dev.rowsmith.statement.Query;
import java.util.List;
import java.util.stream.Collectors;

/** Four users and their addresses. */
public final class People {
  private People() {}

  /** Ada has two addresses, Bo one, and Cy and Di none. */
  public static Database load(TestDb t) {
    Database db = t.with(USER, MAIL);
    t.execute(
        "INSERT INTO user_account (name, fullname, logins) VALUES ('ada', 'Ada L.', 3), ('bo', NULL, 0), ('cy', 'Cy T.', 7), ('di', NULL, 3)",
        "INSERT INTO mail (user_id, address, city) VALUES (1, 'ada@home', 'London'), (1, 'ada@work', NULL), (2, 'bo@home', 'Oslo')");
    return db;
  }

  public static List<String> names(TestDb t) {
    return t.strings("SELECT name FROM user_account ORDER BY id");
  }

  public static List<String> fullnames(TestDb t) {
    return t.strings("SELECT fullname FROM user_account ORDER BY id");
  }

  public static List<Object> logins(TestDb t) {
    return t.column("SELECT logins FROM user_account ORDER BY id");
  }

  /** The names of the users for whom a condition is true. */
  public static List<String> matching(Runner db, Expr<Boolean> condition) {
    return db.run(select(USER.name).where(condition).orderBy(USER.id));
  }

  /** Each row's values, joined by spaces. */
  public static List<String> lines(Runner db, Query<Tuple> query) {
    return db.run(query).stream()
        .map(row -> row.values().stream().map(String::valueOf).collect(Collectors.joining(" ")))
        .toList();
  }
}
