package dev.rowsmith.internal.mysql;

import dev.rowsmith.error.ErrorDetails;
import dev.rowsmith.error.MappingException;
import dev.rowsmith.internal.jdbc.Link;
import dev.rowsmith.internal.model.QualifiedName;
import dev.rowsmith.internal.model.ValueSource;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.LongStream;

/** Stands in for the sequences of a schema, with a row for each. */
final class SequenceTable {
  private static final String NAME = "rowsmith_sequence";

  private static final int LONGEST_NAME = 255;
  private static final int NO_SUCH_TABLE = 1146;

  private SequenceTable() {}

  private static String beside(QualifiedName sequence) {
    return MySqlSyntax.INSTANCE.name(sequence.sibling(NAME));
  }

  static List<String> create(QualifiedName name, ValueSource.FromSequence sequence) {
    // A session that is not strict would cut the name short.
    if (name.name().codePoints().count() > LONGEST_NAME) {
      throw MySqlSyntax.INSTANCE.lacks(
          "a sequence whose name has more than " + LONGEST_NAME + " characters", "Shorten it");
    }
    return List.of(
        "CREATE TABLE IF NOT EXISTS "
            + beside(name)
            + " (name VARCHAR(255) NOT NULL PRIMARY KEY, next_value BIGINT NOT NULL, increment BIGINT NOT NULL)"
            + new MySqlDdl().tableOptions(),
        "INSERT INTO "
            + beside(name)
            + " VALUES ("
            + MySqlDdl.literal(name.name())
            + ", "
            + sequence.start()
            + ", "
            + sequence.increment()
            + ") ON DUPLICATE KEY UPDATE name = name");
  }

  static boolean has(Link link, QualifiedName name) throws SQLException {
    return new MySqlCatalog().exists(link, name.sibling(NAME))
        && !link.query(
                "SELECT 1 FROM " + beside(name) + " WHERE name = ?", row -> true, name.name())
            .isEmpty();
  }

  /** The update alone decides the values, so it needs no transaction. */
  static long[] take(Link link, QualifiedName name, int count) throws SQLException {
    if (!advance(link, name, count)) {
      throw new MappingException(
          new MySqlCatalog().exists(link, name)
              ? "MySQL has no sequences, and Rowsmith takes no values from the table "
                  + name
                  + ", with which Hibernate stands in for one. Generate the key with GenerationType.IDENTITY, or give each row its key."
              : "The sequence "
                  + name
                  + " has no row in "
                  + NAME
                  + ". Create it with createTables or Ddl.create.",
          ErrorDetails.NONE,
          null);
    }
    long[] taken =
        link.query(
                "SELECT @rowsmith_first, @rowsmith_step",
                row -> new long[] {row.getLong(1), row.getLong(2)})
            .get(0);
    return LongStream.range(0, count).map(i -> taken[0] + i * taken[1]).toArray();
  }

  /** Returns whether the sequence is there. */
  private static boolean advance(Link link, QualifiedName name, int count) throws SQLException {
    try {
      return link.own(
          "UPDATE "
              + beside(name)
              + " SET next_value = (@rowsmith_first := next_value) + (@rowsmith_step := increment) * ? WHERE name = ?",
          statement -> {
            statement.setInt(1, count);
            statement.setString(2, name.name());
            return statement.executeUpdate() > 0;
          });
    } catch (SQLException e) {
      if (e.getErrorCode() != NO_SUCH_TABLE) {
        throw e;
      }
      return false;
    }
  }
}
