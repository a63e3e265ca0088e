package dev.rowsmith.internal.api;

import dev.rowsmith.expr.Expr;
import dev.rowsmith.internal.model.BuiltInTypes;
import dev.rowsmith.internal.model.TypeModel;
import dev.rowsmith.internal.tree.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Splits the user's SQL at its placeholders. */
public final class RawSql {
  private static final Set<String> NOW =
      Set.of("current_timestamp", "current_date", "current_time", "now()");

  private RawSql() {}

  public static Node parse(TypeModel<?> type, String sql, @Nullable Object[] arguments) {
    List<String> fragments = split(sql);
    if (fragments.size() - 1 != arguments.length) {
      throw new IllegalArgumentException(
          "The SQL has "
              + (fragments.size() - 1)
              + " placeholders, and "
              + arguments.length
              + " arguments were given: "
              + sql);
    }
    return new Node.Raw(type, fragments, Stream.of(arguments).map(RawSql::argument).toList());
  }

  /**
   * SQL from a mapping. The names for the current time, whose meaning varies by database, get one
   * meaning.
   */
  public static Node portable(TypeModel<?> type, String sql) {
    boolean now = type.kind().isTemporal() && NOW.contains(sql.strip().toLowerCase(Locale.ROOT));
    return now ? new Node.Now(type) : new Node.Raw(type, List.of(endingComments(sql)), List.of());
  }

  /** A line comment at the end must not swallow the rest of the statement. */
  private static String endingComments(String sql) {
    return sql.contains("--") ? sql + "\n" : sql;
  }

  private static Node argument(@Nullable Object argument) {
    if (argument == null) {
      throw new IllegalArgumentException(
          "An argument of raw SQL is null, so its type is unknown. Use value(null, dataType).");
    }
    return argument instanceof Expr<?> expr
        ? Terms.node(expr)
        : Terms.bind(BuiltInTypes.forValue(argument), argument);
  }

  /**
   * A {@code ?} in quotes or a comment is text. So is {@code ??}, which the driver reads as one.
   */
  private static List<String> split(String sql) {
    List<String> fragments = new ArrayList<>();
    int start = 0;
    int at = 0;
    while (at < sql.length()) {
      char c = sql.charAt(at);
      if (c == '\'' || c == '"' || c == '`') {
        at = after(sql, String.valueOf(c), at + 1);
      } else if (sql.startsWith("--", at)) {
        at = after(sql, "\n", at);
      } else if (sql.startsWith("/*", at)) {
        at = after(sql, "*/", at + 2);
      } else if (sql.startsWith("??", at)) {
        at += 2;
      } else if (c == '?') {
        fragments.add(sql.substring(start, at));
        start = ++at;
      } else {
        at++;
      }
    }
    fragments.add(endingComments(sql.substring(start)));
    return List.copyOf(fragments);
  }

  private static int after(String sql, String end, int from) {
    int found = sql.indexOf(end, from);
    return found < 0 ? sql.length() : found + end.length();
  }
}
