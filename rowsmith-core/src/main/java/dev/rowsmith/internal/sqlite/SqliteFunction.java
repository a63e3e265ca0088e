package dev.rowsmith.internal.sqlite;

import dev.rowsmith.internal.model.BadValue;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A function in Java that SQL can call. */
final class SqliteFunction extends org.sqlite.Function {
  /** Starts the message of an error that is about a value. What follows holds no values. */
  static final String BAD_VALUE = "rowsmith: ";

  /** SQLite's codes for the types of values. */
  private static final int INTEGER = 1;

  private static final int REAL = 2;
  private static final int NULL = 5;

  /** Computes a result from longs, doubles and strings. */
  @FunctionalInterface
  interface Body {
    @Nullable Object apply(List<Object> arguments);
  }

  private final Body body;
  private final @Nullable String ifNull;

  /** If an argument is null, the result is {@code ifNull}. */
  SqliteFunction(Body body, @Nullable String ifNull) {
    this.body = body;
    this.ifNull = ifNull;
  }

  @Override
  protected void xFunc() throws SQLException {
    int count = args();
    List<Object> arguments = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      switch (value_type(i)) {
        case INTEGER -> arguments.add(value_long(i));
        case REAL -> arguments.add(value_double(i));
        case NULL -> {
          give(ifNull);
          return;
        }
        default -> arguments.add(value_text(i));
      }
    }
    try {
      give(body.apply(arguments));
    } catch (BadValue e) {
      error(BAD_VALUE + e.getMessage());
    }
  }

  private void give(@Nullable Object value) throws SQLException {
    if (value == null) {
      result();
    } else if (value instanceof Long whole) {
      result(whole.longValue());
    } else if (value instanceof BigDecimal decimal) {
      result(decimal.toPlainString());
    } else if (value instanceof Number real) {
      result(real.doubleValue());
    } else {
      result(value.toString());
    }
  }

  /** The exact sum of decimals. */
  static final class Sum extends org.sqlite.Function.Aggregate {
    private @Nullable BigDecimal total;

    @Override
    protected void xStep() throws SQLException {
      int type = value_type(0);
      try {
        if (type != NULL) {
          BigDecimal next = SqliteFunctions.decimal(type == REAL ? value_double(0) : value_text(0));
          total = total == null ? next : total.add(next);
        }
      } catch (BadValue e) {
        error(BAD_VALUE + e.getMessage());
      }
    }

    @Override
    protected void xFinal() throws SQLException {
      if (total == null) {
        result();
      } else {
        result(total.toPlainString());
      }
    }
  }
}
