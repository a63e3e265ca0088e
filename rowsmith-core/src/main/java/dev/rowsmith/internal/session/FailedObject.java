package dev.rowsmith.internal.session;

import dev.rowsmith.error.RowsmithException;
import dev.rowsmith.internal.exec.ManualTransaction;
import dev.rowsmith.internal.model.ColumnModel;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/** Rides on the failure of a flush, as a suppressed exception, to say which object is at fault. */
public final class FailedObject extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient @Nullable Object entity;

  private FailedObject(String name, Object entity) {
    super(name, null, false, false);
    this.entity = entity;
  }

  /** Null once it has been serialized. */
  public @Nullable Object entity() {
    return entity;
  }

  /** The same failure, with the object in the place of a row's position. */
  static RowsmithException naming(
      Entry entry, RowsmithException failure, ManualTransaction transaction) {
    String type = entry.entity.getClass().getSimpleName();
    String name =
        (entry.key == null ? "a new " : "the ")
            + type
            + (transaction.showsValues() ? key(entry) : "");
    String problem =
        String.valueOf(failure.getMessage())
            .replace(" To pass over such rows, add allowMissing().", "")
            .replaceFirst("rows\\[\\d+]\\.", Matcher.quoteReplacement(type + "."))
            .replaceFirst("rows\\[\\d+]", "the object");
    RowsmithException named =
        transaction.reworded(failure, "Cannot flush " + name + ". " + problem);
    named.addSuppressed(new FailedObject(name, entry.entity));
    return named;
  }

  private static String key(Entry entry) {
    if (entry.table.primaryKey() == null) {
      return "";
    }
    @Nullable Object[] values = entry.values();
    List<String> parts = new ArrayList<>();
    for (ColumnModel column : entry.keyColumns()) {
      Object value = values[column.index()];
      if (value != null && !(value instanceof byte[])) {
        parts.add(column.attribute() + " = " + value);
      }
    }
    return parts.isEmpty() ? "" : " with " + String.join(", ", parts);
  }
}
