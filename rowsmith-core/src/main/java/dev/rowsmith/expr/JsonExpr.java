package dev.rowsmith.expr;

import dev.rowsmith.internal.api.JsonOperations;
import dev.rowsmith.internal.api.Operations;
import dev.rowsmith.internal.api.Terms;
import dev.rowsmith.internal.api.Values;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.Types;
import dev.rowsmith.table.Json;
import dev.rowsmith.table.JsonColumn;
import org.jspecify.annotations.NonNull;
import org.jspecify.annotations.Nullable;

/**
 * An expression that is stored as JSON.
 *
 * <pre>{@code
 * update(PAGE).set(PAGE.meta, PAGE.meta.set(JsonPath.of("draft"), Json.of("false")))
 *     .where(PAGE.meta.text(JsonPath.of("author", "name")).eq("Ada"))
 * }</pre>
 *
 * <p>A key leads only into an object, and an index only into an array. A change whose path has no
 * such parent leaves the document as it is.
 *
 * @param <T> its Java type
 */
public sealed interface JsonExpr<T extends @Nullable Object> extends Expr<T>
    permits JsonColumn, Terms.JsonTerm {
  /** What stands at a path, or SQL's null if nothing does. */
  default JsonExpr<@Nullable Json> get(JsonPath path) {
    return Terms.json(JsonOperations.read(Op.JSON_GET, Types.JSON, this, path));
  }

  /** The string, number or boolean at a path, as text. Anything else gives null. */
  default TextExpr<@Nullable String> text(JsonPath path) {
    return Terms.text(JsonOperations.read(Op.JSON_TEXT, Types.TEXT, this, path));
  }

  /** True if anything stands at a path, even JSON's null. */
  default Condition has(JsonPath path) {
    return get(path).isNotNull();
  }

  /**
   * The document with a value at a path, in place of what was there. An index past the end appends.
   */
  default JsonExpr<T> set(JsonPath path, Json value) {
    return JsonOperations.change(Op.JSON_SET, this, path, Values.alone(value));
  }

  /**
   * As {@link #set(JsonPath, Json)}, with an expression that is JSON, text, a number or a boolean.
   * Null becomes JSON's.
   */
  default JsonExpr<T> set(JsonPath path, Expr<?> value) {
    return JsonOperations.change(Op.JSON_SET, this, path, Terms.node(value));
  }

  /**
   * The document with a value added: to an array, before the index; to an object, unless it has the
   * key.
   */
  default JsonExpr<T> insert(JsonPath path, Json value) {
    return JsonOperations.change(Op.JSON_INSERT, this, path, Values.alone(value));
  }

  /** As {@link #insert(JsonPath, Json)}, with an expression. */
  default JsonExpr<T> insert(JsonPath path, Expr<?> value) {
    return JsonOperations.change(Op.JSON_INSERT, this, path, Terms.node(value));
  }

  /** The document without what stands at a path. */
  default JsonExpr<T> remove(JsonPath path) {
    return Terms.json(JsonOperations.read(Op.JSON_REMOVE, Terms.node(this).type(), this, path));
  }

  @Override
  default JsonExpr<@NonNull T> coalesce(@NonNull T value) {
    return Terms.json(Operations.coalesce(this, Values.beside(this, value)));
  }
}
