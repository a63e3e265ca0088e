package dev.rowsmith.internal.session;

import dev.rowsmith.internal.exec.ManualTransaction;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Family;
import dev.rowsmith.internal.model.KeyModel;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.TableModel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Works out what the actions of foreign keys can do to one class's rows, after some write. */
final class Cascades {
  private final Effect cause;
  private final TableModel held;
  private final Set<String> written;
  private final Set<String> deleted = new HashSet<>();
  private final Map<String, Set<String>> updated = new HashMap<>();

  /** The keys that the write can set off, other than those that join the tables of a family. */
  private final Set<ActingKey> firing = new LinkedHashSet<>();

  private final List<ActingKey> reaching;
  private final boolean mayDelete;

  Cascades(Effect cause, TableModel held, ManualTransaction transaction) {
    this.cause = cause;
    this.held = held;
    this.written = tableNames(cause.table().root());
    List<ActingKey> keys = new ArrayList<>();
    if (cause.rows() == Effect.Rows.DELETED || mayChangeReferredColumn()) {
      storages(held).forEach(storage -> keys.addAll(transaction.keysActingOn(storage)));
    }
    boolean grew = true;
    while (grew) {
      grew = false;
      for (ActingKey key : keys) {
        grew |= fire(key);
      }
    }
    Set<String> own = storages(held).stream().map(Cascades::name).collect(Collectors.toSet());
    this.reaching = firing.stream().filter(key -> own.contains(key.child())).toList();
    this.mayDelete = own.stream().anyMatch(deleted::contains);
  }

  /** The folded names of the real tables of a class and of all its family. */
  static Set<String> tableNames(TableModel root) {
    Family family = root.family();
    return (family == null ? List.of(root) : family.storages())
        .stream().map(Cascades::name).collect(Collectors.toSet());
  }

  private static List<TableModel> storages(TableModel table) {
    Family family = table.family();
    return family == null ? List.of(table) : family.storages(table);
  }

  private static String name(TableModel storage) {
    return ActingKey.fold(storage.name().name());
  }

  /** Most updates change nothing that a foreign key could refer to, and need no catalog. */
  private boolean mayChangeReferredColumn() {
    TableModel table = cause.table();
    Set<String> referred = new HashSet<>();
    held.foreignKeys().stream()
        .filter(key -> written.contains(ActingKey.fold(key.target().name())))
        .forEach(key -> referred.addAll(key.targetColumns()));
    table.keys().forEach(key -> key.columns().forEach(column -> referred.add(column.name())));
    return table.columns().stream()
        .anyMatch(column -> referred.contains(column.name()) && changes(column));
  }

  private boolean changes(ColumnModel column) {
    KeyModel key = cause.table().primaryKey();
    return (key != null && key.columns().contains(column))
        ? cause.rows() == Effect.Rows.MOVED
        : cause.mayChange(column);
  }

  /** Returns whether the key changes anything that was not known to change. */
  private boolean fire(ActingKey key) {
    if (joinsFamily(key)) {
      return deleted.contains(key.parent()) && deleted.add(key.child());
    }
    boolean parentGoes =
        deleted.contains(key.parent())
            || (cause.rows() == Effect.Rows.DELETED && written.contains(key.parent()));
    boolean grew = false;
    if (parentGoes && key.onDelete() == ActingKey.OnDelete.DELETES) {
      firing.add(key);
      grew = deleted.add(key.child());
    }
    if ((parentGoes && key.onDelete() == ActingKey.OnDelete.SETS)
        || (key.followsUpdates() && parentChanges(key))) {
      firing.add(key);
      grew |= updated.computeIfAbsent(key.child(), unused -> new HashSet<>()).addAll(key.columns());
    }
    return grew;
  }

  private boolean joinsFamily(ActingKey key) {
    return storages(held).stream().anyMatch(storage -> name(storage).equals(key.parent()))
        && storages(held).stream()
            .anyMatch(
                storage ->
                    name(storage).equals(key.child())
                        && !key.child().equals(key.parent())
                        && names(storage.keyColumns()).equals(key.columns()));
  }

  private boolean parentChanges(ActingKey key) {
    Set<String> set = updated.getOrDefault(key.parent(), Set.of());
    for (String name : key.parentColumns()) {
      if (set.contains(name) || (name.isEmpty() && !set.isEmpty())) {
        return true;
      }
      if (written.contains(key.parent())
          && column(cause.table(), name)
              .map(this::changes)
              .orElse(cause.rows() == Effect.Rows.MOVED)) {
        return true;
      }
    }
    return false;
  }

  boolean reachTheClass() {
    return !reaching.isEmpty();
  }

  /** What the actions do to the class's rows. They raise no version. */
  Effect effect() {
    Set<String> columns = new HashSet<>();
    storages(held).forEach(each -> columns.addAll(updated.getOrDefault(name(each), Set.of())));
    if (!columns.isEmpty()) {
      held.columns().stream()
          .filter(column -> column.isComputed() || column.serverOnUpdate())
          .forEach(column -> columns.add(ActingKey.fold(column.name())));
    }
    boolean mayMove = !Collections.disjoint(columns, names(held.keyColumns()));
    return new Effect(
        held, mayDelete || mayMove ? Effect.Rows.MOVED : Effect.Rows.UPDATED, columns, false);
  }

  /**
   * The class's foreign keys to the primary key of the deleted rows, if the actions reach it
   * through those alone, and Java compares the keys as the database does; otherwise null.
   */
  @Nullable List<List<ColumnModel>> directKeys() {
    KeyModel primary = cause.table().primaryKey();
    if (cause.rows() != Effect.Rows.DELETED
        || primary == null
        || !primary.columns().stream().allMatch(Cascades::comparesExactly)) {
      return null;
    }
    List<List<ColumnModel>> direct = new ArrayList<>();
    for (ActingKey key : reaching) {
      List<ColumnModel> columns =
          key.columns().stream()
              .flatMap(name -> column(held, name).stream())
              .filter(Cascades::comparesExactly)
              .toList();
      if (deleted.contains(key.parent())
          || (key.followsUpdates() && parentChanges(key))
          || !key.parentColumns().equals(names(primary.columns()))
          || columns.size() != key.columns().size()) {
        return null;
      }
      direct.add(columns);
    }
    return direct;
  }

  static boolean comparesExactly(ColumnModel column) {
    return column.kind().isInteger() || column.kind() == Kind.UUID;
  }

  private static Optional<ColumnModel> column(TableModel table, String folded) {
    return table.columns().stream()
        .filter(column -> ActingKey.fold(column.name()).equals(folded))
        .findFirst();
  }

  private static List<String> names(List<ColumnModel> columns) {
    return columns.stream().map(column -> ActingKey.fold(column.name())).toList();
  }
}
