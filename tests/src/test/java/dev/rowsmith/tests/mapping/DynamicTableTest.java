package dev.rowsmith.tests.mapping;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.select;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.error.DataException;
import dev.rowsmith.error.MappingException;
import dev.rowsmith.error.NotNullViolationException;
import dev.rowsmith.expr.Tuple;
import dev.rowsmith.mapping.ForeignKeyAction;
import dev.rowsmith.table.Column;
import dev.rowsmith.table.ColumnSpec;
import dev.rowsmith.table.DataType;
import dev.rowsmith.table.DynamicTable;
import dev.rowsmith.table.ForeignKeySpec;
import dev.rowsmith.table.TableSpec;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.Spy;
import dev.rowsmith.tests.support.TestDb;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Tables that are declared at run time. */
class DynamicTableTest {
  private static final TableSpec EVENT =
      TableSpec.named("event")
          .column(ColumnSpec.of("id", DataType.LONG).identity())
          .column(ColumnSpec.of("event_title", DataType.STRING.length(9)).attribute("title"))
          .primaryKey("id");

  @DatabaseTest
  void rowsGoInAndComeBackAsTuples(TestDb t) {
    DynamicTable events = DynamicTable.of(EVENT);
    Column<Tuple, String> title = events.column("title", String.class);
    Database db = t.with(events);
    Tuple launch =
        db.run(insert(events).row(events.row().set(title, "launch")).returning(events).one());
    assertThat(launch.get(title)).isEqualTo("launch");
    assertThat(db.run(select(events))).containsExactly(launch);
    t.execute("DELETE FROM event");
    db.run(insert(events).entity(launch));
    assertThat(t.query("SELECT id, event_title FROM event")).hasToString("[[1, launch]]");
  }

  @DatabaseTest
  void incompleteRowOrAnotherTablesColumnSendsNothing(TestDb t) {
    DynamicTable events = DynamicTable.of(EVENT);
    Column<Tuple, String> foreign = DynamicTable.of(EVENT).column("title", String.class);
    Spy spy = Spy.on(t);
    assertThatThrownBy(() -> spy.db().run(insert(events).row(events.row())))
        .isInstanceOf(NotNullViolationException.class)
        .hasMessageContaining("rows[0].title");
    assertThatThrownBy(() -> spy.db().run(insert(events).row(events.row().set(foreign, "a"))))
        .isInstanceOf(DataException.class);
    assertThat(spy.statements()).isEmpty();
  }

  @Test
  void columnIsFoundOnlyByItsNameAndType() {
    DynamicTable events = DynamicTable.of(EVENT);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> events.column("titel", String.class))
        .withMessageContaining("Did you mean \"title\"?");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> events.column("title", Long.class))
        .withMessageContaining("String");
  }

  @Test
  void invalidDefinitionSaysWhatIsWrong() {
    Map.of(
            "no columns",
            TableSpec.named("empty"),
            "used twice",
            EVENT.column(ColumnSpec.of("ID", DataType.INT)),
            "Did you mean \"event_title\"",
            EVENT.unique("event_titel"),
            "whole primary key",
            EVENT.primaryKey("id", "event_title"),
            "must be nullable",
            EVENT.foreignKey(
                ForeignKeySpec.of(List.of("event_title"), "other", List.of("id"))
                    .onDelete(ForeignKeyAction.SET_NULL)))
        .forEach(
            (problem, spec) ->
                assertThatThrownBy(() -> DynamicTable.of(spec))
                    .isInstanceOf(MappingException.class)
                    .hasMessageContaining(problem));
  }
}
