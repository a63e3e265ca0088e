package dev.rowsmith.internal.inherit;

import dev.rowsmith.error.DataException;
import dev.rowsmith.error.NotFoundException;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.internal.api.Targets;
import dev.rowsmith.internal.api.Terms;
import dev.rowsmith.internal.bulk.Cell;
import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.tree.KeyedTree;
import dev.rowsmith.internal.tree.NameResolver;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.OuterRewriter;
import dev.rowsmith.internal.tree.RowInput;
import dev.rowsmith.internal.tree.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Prepares the rows of an update or a delete by key on a family, and finds those that match. */
record FamilyByKey(KeyedTree keyed, FamilyReads reads, Attempt attempt) {
  /** Leaves in a row only what finds it and what it sets. */
  void complete(FamilyRow row, RowInput.Format format) {
    for (ColumnModel column : row.member().columns()) {
      boolean finds = row.keyColumns().contains(column) || column.isVersion();
      Object cell = row.cells()[column.index()];
      if (finds && (cell == null || cell == Cell.UNSET || Terms.nodeIfAny(cell) != null)) {
        throw attempt.badCell(
            DataException::new,
            row.position(),
            column,
            "is missing, and a write by key needs a value for it",
            null);
      }
      if (!finds
          && (keyed.readsKeysOnly()
              || (format instanceof RowInput.FromEntities
                  && (column.isKeptAsInserted() || column.isRefreshed())))) {
        row.cells()[column.index()] = Cell.UNSET;
      }
    }
    keyed.fixed().forEach(set -> row.set(set.column().name(), set.value()));
    Source plain = new Source(row.member());
    row.replaceExpressions(
        (column, node) ->
            keyed
                .bindings()
                .applyTo(NameResolver.resolve(Targets.within(plain, node), List.of(plain))));
  }

  /** Locks the rows, and gives those that are to be written. It throws for one that is missing. */
  List<FamilyRow> matching(List<FamilyRow> rows) {
    Source target = keyed.target();
    List<@Nullable Object @Nullable []> stored =
        reads.lock(
            List.of(
                Nodes.orTrue(keyed.filter().where()),
                Nodes.orTrue(target.restriction()),
                target.value(keyed.table().discriminator())),
            rows);
    List<FamilyRow> matched = new ArrayList<>();
    for (int r = 0; r < rows.size(); r++) {
      FamilyRow row = rows.get(r);
      @Nullable Object[] found = stored.get(r);
      boolean visible =
          found != null && Boolean.TRUE.equals(found[1]) && isOfItsClass(row, found[2]);
      if (!visible && !keyed.filter().allowsMissing()) {
        throw attempt.badRow(
            NotFoundException::new,
            row.position(),
            "has a key that matches no row. To pass over such rows, add allowMissing()");
      }
      if (found != null && visible && Boolean.TRUE.equals(found[0])) {
        row.evaluateQueries(reads::isAffected, nodes -> evaluate(row, nodes));
        row.replaceExpressions((column, node) -> onItsTable(row, column, node));
        matched.add(row);
      }
    }
    return matched;
  }

  private boolean isOfItsClass(FamilyRow row, @Nullable Object discriminator) {
    TableModel stored =
        Objects.requireNonNull(keyed.table().family()).withDiscriminator(discriminator);
    return row.member().equals(keyed.table()) || (stored != null && stored.isA(row.member()));
  }

  private @Nullable Object[] evaluate(FamilyRow row, List<Node> nodes) {
    List<Node> adopted =
        nodes.stream().map(node -> keyed.target().adopt(node, new Source(row.member()))).toList();
    return Objects.requireNonNull(reads.lock(adopted, List.of(row)).get(0));
  }

  /** Has an expression read the real table that it is written to. */
  private Node onItsTable(FamilyRow row, ColumnModel column, Node node) {
    TableModel storage =
        Objects.requireNonNull(keyed.table().family()).storages(row.member()).stream()
            .filter(each -> each.columnNamed(column.name()).isPresent())
            .findFirst()
            .orElseThrow();
    return OuterRewriter.replaceColumns(
        node,
        used ->
            new Source(storage)
                .ref(
                    storage.columns().stream()
                        .filter(
                            own ->
                                row.member()
                                    .columnFor(storage, own.name())
                                    .equals(Optional.of(used.column())))
                        .findFirst()
                        .orElseThrow(
                            () ->
                                attempt.badCell(
                                    UnsupportedFeatureException::new,
                                    row.position(),
                                    column,
                                    "is computed from "
                                        + used.name()
                                        + ", which another table has. Update by where(...) instead",
                                    null))));
  }
}
