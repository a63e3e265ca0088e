package dev.rowsmith.internal.model;

import dev.rowsmith.error.ErrorDetails;
import dev.rowsmith.error.MappingException;
import dev.rowsmith.table.ColumnSpec;
import dev.rowsmith.table.DataType;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A column's definition before it has a table. */
public record ColumnDraft<T>(
    String name,
    String attribute,
    TypeModel<T> type,
    boolean allowsNull,
    @Nullable ValueSource insertSource,
    @Nullable ValueSource updateSource,
    boolean isInsertOnly,
    boolean isServerOnUpdate)
    implements ColumnSpec<T> {

  public static <T> ColumnDraft<T> of(String name, DataType<T> type) {
    return new ColumnDraft<>(
        Names.checked(name), name, TypeModel.from(type), false, null, null, false, false);
  }

  @Override
  public ColumnDraft<T> attribute(String newAttribute) {
    return new ColumnDraft<>(
        name,
        Names.checked(newAttribute),
        type,
        allowsNull,
        insertSource,
        updateSource,
        isInsertOnly,
        isServerOnUpdate);
  }

  @Override
  public ColumnDraft<T> nullable() {
    return new ColumnDraft<>(
        name, attribute, type, true, insertSource, updateSource, isInsertOnly, isServerOnUpdate);
  }

  @Override
  public ColumnDraft<T> identity() {
    require(type.kind().isInteger(), "is an identity, so it must be a short, int or long");
    return inserting(new ValueSource.Identity());
  }

  @Override
  public ColumnDraft<T> sequence(String sequence, long start, int increment) {
    return numbered(
        new ValueSource.FromSequence(
            new QualifiedName(null, Names.checked(sequence)), start, increment, true));
  }

  @Override
  public ColumnDraft<T> sequence(
      @Nullable String schema, String sequence, long start, int increment) {
    QualifiedName full =
        new QualifiedName(schema == null ? null : Names.checked(schema), Names.checked(sequence));
    return numbered(new ValueSource.FromSequence(full, start, increment, false));
  }

  private ColumnDraft<T> numbered(ValueSource.FromSequence sequence) {
    require(type.kind().isInteger(), "has a sequence, so it must be a short, int or long");
    require(sequence.increment() > 0, "has a sequence, whose increment must be at least 1");
    return inserting(sequence);
  }

  @Override
  public ColumnDraft<T> serverDefault(String sql) {
    return inserting(new ValueSource.ServerDefault(checked(sql)));
  }

  @Override
  public ColumnDraft<T> serverDefault() {
    return inserting(new ValueSource.ServerDefault(null));
  }

  @Override
  public ColumnDraft<T> computed(String sql) {
    return inserting(new ValueSource.Generated(checked(sql)));
  }

  @Override
  public ColumnDraft<T> computed() {
    return inserting(new ValueSource.Generated(null));
  }

  @Override
  public ColumnDraft<T> onInsert(Supplier<? extends @Nullable T> supplier) {
    return inserting(new ValueSource.Supplied(Objects.requireNonNull(supplier, "supplier")));
  }

  @Override
  public ColumnDraft<T> onInsertSql(String sql) {
    return inserting(new ValueSource.Expression(checked(sql)));
  }

  @Override
  public ColumnDraft<T> onUpdate(Supplier<? extends @Nullable T> supplier) {
    return updating(new ValueSource.Supplied(Objects.requireNonNull(supplier, "supplier")));
  }

  @Override
  public ColumnDraft<T> onUpdateSql(String sql) {
    return updating(new ValueSource.Expression(checked(sql)));
  }

  @Override
  public ColumnDraft<T> createdAt() {
    return inserting(stamp());
  }

  @Override
  public ColumnDraft<T> updatedAt() {
    return inserting(stamp()).updating(stamp());
  }

  @Override
  public ColumnDraft<T> version() {
    require(type.kind().isInteger(), "is a version, so it must be a short, int or long");
    return inserting(new ValueSource.Version()).updating(new ValueSource.Version());
  }

  @Override
  public ColumnDraft<T> insertOnly() {
    return new ColumnDraft<>(
        name, attribute, type, allowsNull, insertSource, updateSource, true, isServerOnUpdate);
  }

  @Override
  public ColumnDraft<T> serverOnUpdate() {
    return new ColumnDraft<>(
        name, attribute, type, allowsNull, insertSource, updateSource, isInsertOnly, true);
  }

  /** A part of the key, as the table of a joined subclass has it. */
  ColumnDraft<T> asJoinColumn(String newName) {
    return new ColumnDraft<>(
        newName, attribute, type, allowsNull, null, null, isInsertOnly, isServerOnUpdate);
  }

  private ValueSource stamp() {
    require(
        type.kind() == Kind.INSTANT || type.kind() == Kind.DATE_TIME,
        "is a time stamp, so it must be an Instant, OffsetDateTime or LocalDateTime");
    return new ValueSource.Stamp();
  }

  private ColumnDraft<T> inserting(ValueSource source) {
    require(insertSource == null, "has two defaults for inserts. Keep one");
    return new ColumnDraft<>(
        name, attribute, type, allowsNull, source, updateSource, isInsertOnly, isServerOnUpdate);
  }

  private ColumnDraft<T> updating(ValueSource source) {
    require(updateSource == null, "has two defaults for updates. Keep one");
    return new ColumnDraft<>(
        name, attribute, type, allowsNull, insertSource, source, isInsertOnly, isServerOnUpdate);
  }

  private String checked(String sql) {
    require(!sql.isBlank(), "has blank SQL");
    return sql;
  }

  private void require(boolean valid, String problem) {
    if (!valid) {
      throw new MappingException(
          "Column " + name + " " + problem + ".", ErrorDetails.NONE.column(name), null);
    }
  }
}
