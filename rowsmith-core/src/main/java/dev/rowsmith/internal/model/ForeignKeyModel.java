package dev.rowsmith.internal.model;

import dev.rowsmith.error.ErrorDetails;
import dev.rowsmith.error.MappingException;
import dev.rowsmith.mapping.ForeignKeyAction;
import dev.rowsmith.table.ForeignKeySpec;
import java.util.List;

/** A foreign key. Its name is empty until it is given one, or joins a table. */
public record ForeignKeyModel(
    String name,
    List<String> columns,
    QualifiedName target,
    List<String> targetColumns,
    ForeignKeyAction deleteAction,
    ForeignKeyAction updateAction)
    implements ForeignKeySpec {

  public static ForeignKeyModel of(
      List<String> columns, String target, List<String> targetColumns) {
    if (columns.size() != targetColumns.size()) {
      throw new MappingException(
          "A foreign key from "
              + columns
              + " cannot refer to "
              + targetColumns
              + ": both sides need the same number of columns.",
          ErrorDetails.NONE,
          null);
    }
    return new ForeignKeyModel(
        "",
        List.copyOf(columns),
        new QualifiedName(null, Names.checked(target)),
        List.copyOf(targetColumns),
        ForeignKeyAction.NO_ACTION,
        ForeignKeyAction.NO_ACTION);
  }

  @Override
  public ForeignKeyModel targetSchema(String schema) {
    return new ForeignKeyModel(
        name,
        columns,
        new QualifiedName(Names.checked(schema), target.name()),
        targetColumns,
        deleteAction,
        updateAction);
  }

  @Override
  public ForeignKeyModel named(String newName) {
    return new ForeignKeyModel(
        Names.checked(newName), columns, target, targetColumns, deleteAction, updateAction);
  }

  @Override
  public ForeignKeyModel onDelete(ForeignKeyAction action) {
    return new ForeignKeyModel(name, columns, target, targetColumns, action, updateAction);
  }

  @Override
  public ForeignKeyModel onUpdate(ForeignKeyAction action) {
    return new ForeignKeyModel(name, columns, target, targetColumns, deleteAction, action);
  }
}
