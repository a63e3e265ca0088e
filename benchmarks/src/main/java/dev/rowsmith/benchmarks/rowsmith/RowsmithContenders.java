package dev.rowsmith.benchmarks.rowsmith;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.benchmarks.workload.ItemTable.ITEM;

import dev.rowsmith.Database;
import dev.rowsmith.benchmarks.contender.Client;
import dev.rowsmith.benchmarks.contender.Contender;
import dev.rowsmith.benchmarks.contender.Keys;
import dev.rowsmith.benchmarks.workload.Item;
import dev.rowsmith.benchmarks.workload.Work;
import dev.rowsmith.statement.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/** The same statement for every database, on a default URL. */
public final class RowsmithContenders {
  private static final int BAD_ROWS = 10;

  private RowsmithContenders() {}

  public static List<Contender> of(Work work) {
    return switch (work) {
      case INSERT -> List.of(counting(Rows::fresh, rows -> insert(ITEM).rows(rows)));
      case INSERT_KEYS ->
          List.of(returning(Rows::fresh, rows -> insert(ITEM).rows(rows).returning(ITEM.id)));
      case UPSERT ->
          List.of(
              counting(Rows::keyed, rows -> insert(ITEM).rows(rows).onConflict(ITEM.id).merge()));
      case UPDATE -> List.of(counting(Rows::quantity, rows -> update(ITEM).byKey(rows)));
      case REJECTS ->
          List.of(
              counting(
                  Rows::keyed,
                  rows -> insert(ITEM).rows(withRepeats(rows)).onReject(BAD_ROWS, reject -> {})),
              new Contender(
                  "Rowsmith, with no bad rows",
                  Contender.Role.UNHINDERED,
                  counting(Rows::keyed, rows -> insert(ITEM).rows(rows)).opener()));
    };
  }

  /** The bad rows are spread evenly, and only the database can tell that they are bad. */
  private static <R> List<R> withRepeats(List<R> rows) {
    List<R> all = new ArrayList<>(rows);
    for (int bad = BAD_ROWS; bad > 0; bad--) {
      all.add(1 + rows.size() * bad / (BAD_ROWS + 1), rows.get(0));
    }
    return all;
  }

  private static <R> Contender counting(
      Function<Item, R> toRow, Function<List<R>, Statement<Long>> statement) {
    return contender(
        toRow,
        (db, rows) -> {
          long count = db.run(statement.apply(rows));
          if (count != rows.size()) {
            throw new IllegalStateException("counted " + count + " rows of " + rows.size());
          }
          return Keys.none();
        });
  }

  private static <R> Contender returning(
      Function<Item, R> toRow, Function<List<R>, Statement<List<Long>>> statement) {
    return contender(toRow, (db, rows) -> Keys.of(db.run(statement.apply(rows))));
  }

  private static <R> Contender contender(
      Function<Item, R> toRow, BiFunction<Database, List<R>, Keys> write) {
    return new Contender(
        "Rowsmith",
        Contender.Role.ROWSMITH,
        (database, input) -> {
          List<R> rows = input.stream().map(toRow).toList();
          Database db = Database.open(database.url());
          return new Client() {
            @Override
            public Keys write() {
              return write.apply(db, rows);
            }

            @Override
            public void close() {
              db.close();
            }
          };
        });
  }
}
