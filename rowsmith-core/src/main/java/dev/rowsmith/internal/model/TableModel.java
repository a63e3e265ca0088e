package dev.rowsmith.internal.model;

import dev.rowsmith.error.ErrorDetails;
import dev.rowsmith.error.MappingException;
import dev.rowsmith.table.EntityMapper;
import dev.rowsmith.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table's checked definition. Each exists once, so it is compared by identity. */
public final class TableModel {
  private final QualifiedName name;
  private final List<ColumnModel> columns;
  private final @Nullable KeyModel primaryKey;
  private final List<KeyModel> uniqueKeys;
  private final List<KeyModel> indexes;
  private final List<ForeignKeyModel> foreignKeys;
  private final EntityMapper<Object> mapper;
  private final int[] variableColumns;
  private final @Nullable ColumnModel version;
  private final boolean hasSequence;
  private final TableDraft draft;
  private final @Nullable ColumnModel deletedAt;
  private final @Nullable Table<Object> face;
  private volatile @Nullable Family family;

  private TableModel(TableDraft draft, EntityMapper<?> mapper, @Nullable Table<?> face) {
    this.draft = draft;
    this.face = Unchecked.cast(face);
    this.name = draft.name();
    this.mapper = Unchecked.cast(mapper);
    List<ColumnModel> built = new ArrayList<>();
    for (ColumnDraft<?> column : draft.columns()) {
      built.add(
          new ColumnModel(
              built.size(),
              column.name(),
              column.attribute(),
              column.type().beside(name),
              column.allowsNull(),
              column.insertSource(),
              column.updateSource(),
              column.isInsertOnly(),
              column.isServerOnUpdate()));
    }
    this.columns = List.copyOf(built);
    this.deletedAt =
        draft.traits().deletedAt() == null
            ? null
            : columnsNamed(List.of(draft.traits().deletedAt())).get(0);
    this.variableColumns =
        built.stream()
            .filter(column -> column.kind().hasVariableSize())
            .mapToInt(ColumnModel::index)
            .toArray();
    this.version = built.stream().filter(ColumnModel::isVersion).findFirst().orElse(null);
    this.hasSequence =
        built.stream().anyMatch(column -> column.onInsert() instanceof ValueSource.FromSequence);
    this.primaryKey =
        draft.primaryColumns().isEmpty()
            ? null
            : new KeyModel(
                Names.derived(name.name(), List.of(), "pkey"),
                columnsNamed(draft.primaryColumns()));
    this.uniqueKeys = draft.keys().stream().filter(TableDraft.Key::unique).map(this::key).toList();
    this.indexes = draft.keys().stream().filter(key -> !key.unique()).map(this::key).toList();
    this.foreignKeys =
        draft.foreignKeys().stream()
            .map(
                key ->
                    key.name().isEmpty()
                        ? key.named(Names.derived(name.name(), key.columns(), "fkey"))
                        : key)
            .toList();
  }

  /** A real table of a family has no public face. */
  public static TableModel of(TableDraft draft, EntityMapper<?> mapper, @Nullable Table<?> face) {
    TableModel table = new TableModel(draft, mapper, face);
    TableRules.check(table);
    return table;
  }

  private KeyModel key(TableDraft.Key key) {
    String keyName =
        key.name() != null
            ? key.name()
            : Names.derived(name.name(), key.columns(), key.unique() ? "key" : "idx");
    return new KeyModel(keyName, columnsNamed(key.columns()));
  }

  public QualifiedName name() {
    return name;
  }

  public List<ColumnModel> columns() {
    return columns;
  }

  public @Nullable KeyModel primaryKey() {
    return primaryKey;
  }

  /** The columns of the primary key, which it must have. */
  public List<ColumnModel> keyColumns() {
    return Objects.requireNonNull(primaryKey).columns();
  }

  /** The unique keys other than the primary key. */
  public List<KeyModel> uniqueKeys() {
    return uniqueKeys;
  }

  /** The primary key, if there is one, and then the unique keys. */
  public List<KeyModel> keys() {
    return primaryKey == null ? uniqueKeys : Lists.concat(List.of(primaryKey), uniqueKeys);
  }

  public List<KeyModel> indexes() {
    return indexes;
  }

  public List<ForeignKeyModel> foreignKeys() {
    return foreignKeys;
  }

  public EntityMapper<Object> mapper() {
    return mapper;
  }

  /** The positions of the columns whose values vary in size. The array must not be changed. */
  public int[] variableColumns() {
    return variableColumns;
  }

  public @Nullable ColumnModel version() {
    return version;
  }

  public boolean hasSequence() {
    return hasSequence;
  }

  /** A column to name in an insert that sets none. */
  public ColumnModel anyWritableColumn() {
    return columns.stream()
        .filter(column -> !column.isComputed())
        .findFirst()
        .orElse(columns.get(0));
  }

  public boolean owns(ColumnModel column) {
    return column.index() < columns.size() && columns.get(column.index()).equals(column);
  }

  public Optional<ColumnModel> columnNamed(String columnName) {
    return columns.stream().filter(column -> column.name().equals(columnName)).findFirst();
  }

  public List<ColumnModel> columnsNamed(List<String> names) {
    if (names.isEmpty()) {
      throw invalid("a key or index has no columns.");
    }
    return names.stream()
        .map(
            wanted ->
                columnNamed(wanted)
                    .orElseThrow(
                        () ->
                            invalid(
                                "it has no column \""
                                    + wanted
                                    + "\". "
                                    + Names.suggestion(
                                        wanted, columns.stream().map(ColumnModel::name).toList()))))
        .toList();
  }

  /** Finds a column by attribute, and checks its Java type. */
  public ColumnModel column(String attribute, Class<?> type) {
    ColumnModel found =
        columns.stream()
            .filter(column -> column.attribute().equals(attribute))
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        name
                            + " has no attribute \""
                            + attribute
                            + "\". "
                            + Names.suggestion(
                                attribute, columns.stream().map(ColumnModel::attribute).toList())));
    if (found.type().javaType() != type) {
      throw new IllegalArgumentException(
          name
              + "."
              + attribute
              + " is of type "
              + found.type()
              + ", not "
              + type.getSimpleName()
              + ".");
    }
    return found;
  }

  /** Whether the column is part of any key or index. */
  public boolean isIndexed(ColumnModel column) {
    return Stream.concat(keys().stream(), indexes.stream())
            .anyMatch(key -> key.columns().contains(column))
        || foreignKeys.stream().anyMatch(key -> key.columns().contains(column.name()));
  }

  TableDraft draft() {
    return draft;
  }

  /** Its public face. */
  public Table<Object> table() {
    return Objects.requireNonNull(face);
  }

  public @Nullable ColumnModel deletedAt() {
    return deletedAt;
  }

  public @Nullable Member member() {
    return draft.traits().member();
  }

  /** The root makes it when it is first needed, by when all the table classes can load. */
  public @Nullable Family family() {
    Member member = member();
    if (family == null && member != null) {
      List<TableModel> members = member.family().get();
      family = members.get(0).familyOf(members);
    }
    return family;
  }

  private synchronized Family familyOf(List<TableModel> members) {
    if (family == null) {
      family = new Family(members);
    }
    return family;
  }

  /** The root of its family; itself if it has none. */
  public TableModel root() {
    Family own = family();
    return own == null ? this : own.root();
  }

  /** Whether it is the other, or a class of its family that extends it. */
  public boolean isA(TableModel other) {
    return equals(other)
        || (member() != null
            && other.member() != null
            && other.member().type().isAssignableFrom(member().type()));
  }

  public boolean isAbstract() {
    return member() != null && member().discriminator() == null;
  }

  public boolean isSubclass() {
    return !equals(root());
  }

  /** Whether a row is in several real tables. */
  public boolean spansTables() {
    return member() != null && member().joined() && isSubclass();
  }

  /** Of a member of a family. */
  public ColumnModel discriminator() {
    return columns.get(columns.size() - 1);
  }

  /** Whether the column is a discriminator that no table has, and that each read works out. */
  public boolean derives(ColumnModel column) {
    return member() != null && !member().discriminatorIsStored() && column.equals(discriminator());
  }

  /** Whether it maps a Jakarta Persistence entity. */
  public boolean isJpa() {
    return draft.traits().jpa();
  }

  public TableModel classOf(Object entity) {
    Family own = family();
    return own == null ? this : own.classOf(entity);
  }

  /** Its columns for some of a real table's; empty unless it is stored there and maps them all. */
  public Optional<List<ColumnModel>> storedAs(QualifiedName table, List<String> names) {
    Family own = family();
    return (own == null ? List.of(this) : own.storages(this))
        .stream()
            .filter(storage -> storage.name.equals(table))
            .findFirst()
            .map(
                storage ->
                    names.stream().flatMap(each -> columnFor(storage, each).stream()).toList())
            .filter(found -> found.size() == names.size());
  }

  /** Its column for one of a real table's. A joined table may have its own names for the key. */
  public Optional<ColumnModel> columnFor(TableModel storage, String columnName) {
    int part = storage.draft.primaryColumns().indexOf(columnName);
    return columnNamed(part < 0 ? columnName : draft.primaryColumns().get(part));
  }

  MappingException invalid(String problem) {
    return new MappingException(
        "Cannot define " + name + ": " + problem, ErrorDetails.NONE.table(name.name()), null);
  }

  @Override
  public String toString() {
    return name.toString();
  }
}
