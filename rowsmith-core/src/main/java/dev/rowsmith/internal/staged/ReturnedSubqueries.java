package dev.rowsmith.internal.staged;

import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.tree.Conflict;
import dev.rowsmith.internal.tree.InsertTree;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.OuterRewriter;
import dev.rowsmith.internal.tree.RawWords;
import dev.rowsmith.internal.tree.RowLock;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.Selection;
import dev.rowsmith.internal.tree.Trait;
import dev.rowsmith.internal.tree.Tree;
import dev.rowsmith.internal.tree.WriteTree;
import dev.rowsmith.statement.RowOutcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes the sub-queries that an insert or an update returns see the tables as they were before it,
 * while they see the written row as it is after it. Only PostgreSQL does that by itself.
 *
 * <p>The write returns, in place of each such output, the columns that the output uses. A select
 * then evaluates the output for those values. That select must run before the write, when the
 * values may not be known yet. So the write is tried under a savepoint to learn them, undone, and
 * run again after the select. It is kept only once every row has values that were evaluated.
 */
public final class ReturnedSubqueries {
  /** The second try normally succeeds, and the third allows for another writer. */
  private static final int TRIES = 3;

  /** Well within each database's limit on the columns of a select. */
  private static final int OUTPUTS_PER_SELECT = 100;

  /** Some work that says whether it is to be kept. */
  @FunctionalInterface
  public interface Trial<X extends Exception> {
    boolean run() throws X;
  }

  /** The way to the database. All its rows have stored values, or all have Java values. */
  public interface Access<X extends Exception> {
    List<@Nullable Object[]> rows(Tree query) throws X;

    /** One of the values of such a row, as an expression. */
    Node.Bind bind(Node column, @Nullable Object value);

    /** Runs some work under a savepoint, which is undone if it throws or returns false. */
    boolean tryOut(Trial<X> work) throws X;

    Attempt attempt();
  }

  /** Runs the write, for the values of {@link #returnedInstead} in each row. */
  @FunctionalInterface
  public interface Write<X extends Exception> {
    /** It is given the rows of the try before, which was undone; at first there are none. */
    List<@Nullable Object[]> run(List<@Nullable Object[]> undone) throws X;
  }

  private final WriteTree write;
  private final List<Node> queries = new ArrayList<>();
  private final List<Node.ColumnRef> columns = new ArrayList<>();

  /**
   * The parts of those outputs that the write returns: columns, and tests of its own row's text.
   */
  private final List<Node> parts = new ArrayList<>();

  private final List<Node> instead = new ArrayList<>();
  private final int outcomeAt;
  private final Map<List<Node.Bind>, List<@Nullable Object>> evaluated = new HashMap<>();

  private ReturnedSubqueries(WriteTree write) {
    this.write = write;
    write
        .outputs()
        .forEach(output -> (hasQuery(output, write.table()) ? queries : instead).add(output));
    for (Node query : queries) {
      var unused =
          OuterRewriter.replaceColumns(
              query,
              column -> {
                if (!columns.contains(column)) {
                  columns.add(column);
                }
                return column;
              });
    }
    var unused =
        replaceParts(
            part -> {
              if (!parts.contains(part)) {
                parts.add(part);
              }
              return part;
            });
    Stream.concat(parts.stream(), columns.stream())
        .filter(part -> !instead.contains(part))
        .forEach(instead::add);
    boolean upsert = write instanceof InsertTree insert && insert.conflict() != null;
    if (upsert && !instead.contains(Conflict.OUTCOME)) {
      instead.add(Conflict.OUTCOME);
    } else if (instead.isEmpty()) {
      instead.add(write.target().ref(write.table().anyWritableColumn()));
    }
    this.outcomeAt = instead.indexOf(Conflict.OUTCOME);
  }

  private List<Node> replaceParts(UnaryOperator<Node> replacement) {
    return new OuterRewriter() {
      @Override
      protected @Nullable Node replaceOuter(Node node) {
        return node instanceof Node.ColumnRef || testsOwnText(node)
            ? replacement.apply(node)
            : null;
      }
    }.nodes(queries);
  }

  /** A value in the column's place would not compare by the column's collation. */
  private static boolean testsOwnText(Node node) {
    return node.kind() == Kind.BOOLEAN
        && !node.is(Op.ROW)
        && !Stream.of(Trait.QUERY, Trait.RAW, Trait.AGGREGATE).anyMatch(node::has)
        && Nodes.anyPart(node, part -> part instanceof Node.ColumnRef && part.kind() == Kind.TEXT);
  }

  /** Null if the write returns no sub-query. */
  public static @Nullable ReturnedSubqueries of(WriteTree write) {
    for (Node output : write.outputs()) {
      if (hasQuery(output, write.table())) {
        return new ReturnedSubqueries(write);
      }
    }
    return null;
  }

  /** Raw SQL that names tables may need the real row, and so is left to the database. */
  private static boolean hasQuery(Node node, TableModel table) {
    return node.has(Trait.QUERY)
        && Nodes.hasUsersQuery(node)
        && !Nodes.anyPart(
            node,
            part ->
                part instanceof Node.TableName
                    || (part.is(Op.RAW)
                        && RawWords.mentions((Node.Apply) part, table.name().name())));
  }

  /** What the write is to return in place of its outputs. */
  public List<Node> returnedInstead() {
    return Collections.unmodifiableList(instead);
  }

  /** The written row's columns that the sub-queries use. */
  public List<ColumnModel> columns() {
    return columns.stream().map(Node.ColumnRef::column).toList();
  }

  /** Whether any of them may read the written table, or another of its family. */
  public boolean readWrittenTable() {
    return queries.stream().anyMatch(query -> Nodes.queriesFamily(query, write.table()));
  }

  /** Whether the write made this row, rather than changing or skipping a stored one. */
  public boolean isNew(@Nullable Object[] row) {
    return write instanceof InsertTree && (outcomeAt < 0 || hasOutcome(row, RowOutcome.INSERTED));
  }

  private boolean hasOutcome(@Nullable Object[] row, RowOutcome outcome) {
    return outcomeAt >= 0 && outcome.name().equals(String.valueOf(row[outcomeAt]));
  }

  /** A row's value in one of the {@link #columns}. */
  public @Nullable Object value(@Nullable Object[] row, ColumnModel column) {
    return row[instead.indexOf(write.target().ref(column))];
  }

  /**
   * Runs the write, and gives the values of its outputs.
   *
   * @param expected the values that the written row's columns will likely have, which may spare a
   *     try; null if there is no telling
   */
  public <X extends Exception> List<@Nullable Object[]> around(
      Write<X> writer, @Nullable Function<ColumnModel, @Nullable Object> expected, Access<X> access)
      throws X {
    evaluated.clear();
    if (expected != null && parts.equals(columns)) {
      evaluate(
          List.of(
              columns.stream()
                  .map(column -> access.bind(column, expected.apply(column.column())))
                  .toList()),
          access);
    }
    List<@Nullable Object[]> rows = new ArrayList<>();
    for (int tried = 1; ; tried++) {
      boolean last = tried == TRIES;
      boolean kept =
          access.tryOut(
              () -> {
                List<@Nullable Object[]> written = writer.run(List.copyOf(rows));
                rows.clear();
                rows.addAll(written);
                return unevaluated(rows, access).isEmpty() || (last && !readWrittenTable());
              });
      if (kept) {
        return afterwards(rows, access);
      }
      if (last) {
        throw access
            .attempt()
            .refusal(
                UnsupportedFeatureException::new,
                "a returned sub-query reads the table as it was, and uses a value that comes out differently each time. Give that column a value, or run the sub-query by itself");
      }
      evaluate(unevaluated(rows, access), access);
    }
  }

  /**
   * The values of the write's outputs. What has not been evaluated sees the tables as they are now.
   */
  public <X extends Exception> List<@Nullable Object[]> afterwards(
      List<@Nullable Object[]> rows, Access<X> access) throws X {
    evaluate(unevaluated(rows, access), access);
    List<Node> outputs = write.outputs();
    int[] queryAt = outputs.stream().mapToInt(queries::indexOf).toArray();
    int[] insteadAt = outputs.stream().mapToInt(instead::indexOf).toArray();
    List<@Nullable Object[]> complete = new ArrayList<>(rows.size());
    for (@Nullable Object[] row : rows) {
      List<@Nullable Object> results =
          hasOutcome(row, RowOutcome.SKIPPED) ? null : evaluated.get(arguments(row, access));
      @Nullable Object[] values = new Object[outputs.size()];
      for (int i = 0; i < values.length; i++) {
        values[i] =
            queryAt[i] < 0 ? row[insteadAt[i]] : results == null ? null : results.get(queryAt[i]);
      }
      complete.add(values);
    }
    return complete;
  }

  private List<Node.Bind> arguments(@Nullable Object[] row, Access<?> access) {
    return parts.stream().map(part -> access.bind(part, row[instead.indexOf(part)])).toList();
  }

  private List<List<Node.Bind>> unevaluated(List<@Nullable Object[]> rows, Access<?> access) {
    return rows.stream()
        .filter(row -> !hasOutcome(row, RowOutcome.SKIPPED))
        .map(row -> arguments(row, access))
        .filter(arguments -> !evaluated.containsKey(arguments))
        .distinct()
        .toList();
  }

  /** One select has the outputs for many rows, side by side. */
  private <X extends Exception> void evaluate(List<List<Node.Bind>> rows, Access<X> access)
      throws X {
    int width = queries.size();
    for (List<List<Node.Bind>> some : Lists.chunks(rows, Math.max(1, OUTPUTS_PER_SELECT / width))) {
      List<Node> selected = new ArrayList<>();
      for (List<Node.Bind> arguments : some) {
        selected.addAll(replaceParts(part -> arguments.get(parts.indexOf(part))));
      }
      List<@Nullable Object> values =
          Arrays.asList(
              access.rows(SelectTree.of(selected, Selection.ALL).with(RowLock.LATEST)).get(0));
      for (int r = 0; r < some.size(); r++) {
        evaluated.put(some.get(r), values.subList(r * width, (r + 1) * width));
      }
    }
  }
}
