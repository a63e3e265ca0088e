package dev.rowsmith.internal.jdbc;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Binds and reads the stored form of one type. */
public record Codec(int sqlType, Binder binder, Reader reader) {
  @FunctionalInterface
  public interface Binder {
    void bind(PreparedStatement statement, int index, Object stored) throws SQLException;
  }

  @FunctionalInterface
  public interface Reader {
    @Nullable Object read(ResultSet rows, int index) throws SQLException;
  }

  public void bind(PreparedStatement statement, int index, @Nullable Object stored)
      throws SQLException {
    if (stored == null) {
      statement.setNull(index, sqlType);
    } else {
      binder.bind(statement, index, stored);
    }
  }

  public Codec reading(Reader other) {
    return new Codec(sqlType, binder, other);
  }
}
