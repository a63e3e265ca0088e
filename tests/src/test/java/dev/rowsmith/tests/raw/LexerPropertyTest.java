package dev.rowsmith.tests.raw;

import static dev.rowsmith.Sql.number;
import static dev.rowsmith.Sql.raw;
import static dev.rowsmith.Sql.rawQuery;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.tests.model.UserTable.USER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.Database;
import dev.rowsmith.TransactionOptions;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.table.DataType;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.Mode;
import dev.rowsmith.tests.support.TestDb;
import java.util.Random;
import java.util.function.BiConsumer;

/** Random SQL full of quotes and comments means to Rowsmith what it means to the real servers. */
class LexerPropertyTest {
  private static final int SEEDS = Integer.getInteger("rowsmith.cases", 100);

  @DatabaseTest
  void argumentsLandOnThePlaceholdersThatTheServerSees(TestDb t) {
    forEachSum(
        t,
        (db, sum) -> {
          // The value after it shows that the SQL swallows nothing, and takes no other's value.
          var query = select(number(raw(DataType.INT, sum.sql(), sum.arguments())).plus(1));
          assertThat(db.run(query.one())).isEqualTo(sum.total() + 1);
        });
  }

  @DatabaseTest
  void queryIsKnownToReadWhateverItsStringsAndCommentsSay(TestDb t) {
    forEachSum(
        t,
        (db, sum) -> {
          String sql =
              sum.comment() + "WITH a AS (SELECT " + sum.sql() + "\n AS n) SELECT n FROM a";
          var query = rawQuery(DataType.INT, sql, sum.arguments()).one();
          int found =
              db.inTransaction(TransactionOptions.defaults().readOnly(), tx -> tx.run(query));
          assertThat(found).isEqualTo(sum.total());
        });
  }

  @DatabaseTest
  void setListIsCutAtTheCommasThatTheServerSees(TestDb t) {
    t.with(USER);
    t.execute("INSERT INTO user_account (name) VALUES ('ada')");
    forEachSum(
        t,
        (db, sum) -> {
          String list = sum.comment() + "logins = " + sum.sql() + "\n, fullname = 'a,b'";
          db.run(update(USER).setRaw(list, sum.arguments()).all());
          assertThat(db.run(select(USER.logins).one())).isEqualTo(sum.total());
        });
    assertThat(t.strings("SELECT fullname FROM user_account")).containsExactly("a,b");
  }

  private static void forEachSum(TestDb t, BiConsumer<Database, RandomSum> check) {
    Mode.each(
        Mode.escaping(t.engine()),
        mode -> {
          int refused = 0;
          try (Database db = mode.open(t.url())) {
            for (int seed = 0; seed < SEEDS; seed++) {
              RandomSum sum = new RandomSum(new Random(seed), t.engine(), mode);
              try {
                check.accept(db, sum);
              } catch (RuntimeException | AssertionError e) {
                if (!isRefusedAsAmbiguous(sum.sql(), e)) {
                  throw new AssertionError("Seed " + seed + ": " + sum.sql(), e);
                }
                refused++;
              }
            }
          }
          assertThat(refused).isLessThanOrEqualTo(1 + SEEDS / 50);
        });
  }

  /** A backslash before a quote may leave two readings, of which only the session knows one. */
  private static boolean isRefusedAsAmbiguous(String sql, Throwable failure) {
    return (sql.contains("\\'") || sql.contains("\\\""))
        && ((failure instanceof IllegalArgumentException
                && failure.getMessage().contains("backslash"))
            || failure instanceof UnsupportedFeatureException);
  }
}
