package dev.rowsmith.internal.model;

import java.util.List;

/** A primary key, a unique key or an index. */
public record KeyModel(String name, List<ColumnModel> columns) {
  public List<String> columnNames() {
    return columns.stream().map(ColumnModel::name).toList();
  }
}
