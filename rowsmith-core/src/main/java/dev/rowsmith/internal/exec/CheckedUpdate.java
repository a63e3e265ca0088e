package dev.rowsmith.internal.exec;

import dev.rowsmith.error.ScopeViolationException;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.internal.catalog.KnownTable;
import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.jdbc.Results;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.KeyModel;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.tree.Assignment;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.Outcome;
import dev.rowsmith.internal.tree.ScopeCheck;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.internal.tree.UpdateTree;
import dev.rowsmith.internal.tree.Visibility;
import dev.rowsmith.internal.tree.WriteTree;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs an update by condition so that it leaves no row outside a checked scope. */
record CheckedUpdate(ConditionalWrite write, Visibility visibility, Steps steps) {
  /** Gives any rows to the results, and returns the number that matched. */
  long run(UpdateTree update, KnownTable table, Results<?> results) throws SQLException {
    Attempt attempt = steps.attempt();
    for (Assignment set : update.assignments()) {
      Source other = set.column().source();
      if (!other.equals(update.target()) && visibility.check(other) != null) {
        throw attempt.refusal(
            UnsupportedFeatureException::new,
            "it also sets a column of "
                + other
                + ", whose checked scope it could not keep. Run an update for each table, in one transaction");
      }
    }
    ScopeCheck check = ScopeCheck.of(update, visibility);
    if (check == null || (check.isUnchangedBy(update) && steps.isPlain(update.table()))) {
      return write.run(update, results);
    }
    table.requireUndo(attempt);
    KeyModel primary = update.table().primaryKey();
    List<ColumnModel> key =
        primary == null || !attempt.showValues() ? List.of() : primary.columns();
    WriteTree checking = check.checking();
    int keyAt = checking.outputs().size();
    Consumer<@Nullable Object[]> sink =
        row -> {
          if (check.fails(row)) {
            String name =
                key.isEmpty()
                    ? "a row"
                    : "the row with the key "
                        + Arrays.asList(row).subList(keyAt, keyAt + key.size());
            throw attempt.refusal(ScopeViolationException::new, name + " " + ScopeCheck.LEAVES);
          }
          if (!update.outputs().isEmpty()) {
            results.add(row);
          }
        };
    WriteTree sent =
        checking.returning(Lists.concat(checking.outputs(), update.target().refs(key)));
    return write.run(
        sent, new Results<>(Command.values(sent).giving(new Outcome.Each(sink)), attempt));
  }
}
