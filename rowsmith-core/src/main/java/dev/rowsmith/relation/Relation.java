package dev.rowsmith.relation;

import dev.rowsmith.expr.Condition;
import dev.rowsmith.expr.Expr;
import dev.rowsmith.internal.api.Conditions;
import dev.rowsmith.internal.api.Relations;
import dev.rowsmith.internal.api.Terms;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.RelationModel;
import dev.rowsmith.table.Column;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the rows of one table lead to those of another. Keep one in a constant.
 *
 * <pre>{@code
 * static final HasMany<Artist, Album> ALBUMS = Relation.hasMany(ARTIST.id, ALBUM.artistId);
 *
 * List<ArtistView> views = db.run(select(into(ArtistView::new, ARTIST, ALBUMS)));
 * }</pre>
 *
 * <p>Selecting or returning a relation loads it, with one more query for all the rows. Nothing is
 * ever loaded otherwise. For a table that refers to itself, take one side's columns from an alias.
 *
 * @param <E> the entity that it starts from
 * @param <R> the entity that it leads to
 */
public sealed interface Relation<E, R> permits HasMany, ToOne {
  /** From a row to the one that its foreign key refers to. */
  static <C, P, K extends @Nullable Object> BelongsTo<C, P> belongsTo(
      Column<C, K> foreignKey, Column<P, ? extends K> key) {
    return belongsTo(List.of(foreignKey), List.of(key));
  }

  /** The same, for a key of several columns. */
  static <C, P> BelongsTo<C, P> belongsTo(
      List<? extends Column<C, ?>> foreignKey, List<? extends Column<P, ?>> key) {
    return new Relations.Parent<>(Relations.model(RelationModel.Kind.BELONGS_TO, foreignKey, key));
  }

  /** From a row to the only one that refers to it. */
  static <P, C, K extends @Nullable Object> HasOne<P, C> hasOne(
      Column<P, ? extends K> key, Column<C, K> foreignKey) {
    return hasOne(List.of(key), List.of(foreignKey));
  }

  /** The same, for a key of several columns. */
  static <P, C> HasOne<P, C> hasOne(
      List<? extends Column<P, ?>> key, List<? extends Column<C, ?>> foreignKey) {
    return new Relations.Child<>(Relations.model(RelationModel.Kind.HAS_ONE, key, foreignKey));
  }

  /** From a row to all those that refer to it. */
  static <P, C, K extends @Nullable Object> HasMany<P, C> hasMany(
      Column<P, ? extends K> key, Column<C, K> foreignKey) {
    return hasMany(List.of(key), List.of(foreignKey));
  }

  /** The same, for a key of several columns. */
  static <P, C> HasMany<P, C> hasMany(
      List<? extends Column<P, ?>> key, List<? extends Column<C, ?>> foreignKey) {
    return new Relations.Children<>(Relations.model(RelationModel.Kind.HAS_MANY, key, foreignKey));
  }

  /**
   * True of a row and a related one. In an update's or a delete's {@code where}, it joins the two
   * tables.
   */
  default Condition condition() {
    return Terms.condition(Relations.of(this).condition());
  }

  /** True of a row that has a related one. */
  default Condition exists() {
    return Conditions.test(Op.EXISTS, Relations.subquery(Relations.of(this), Nodes.ONE));
  }

  /** True of a row that has a related one for which a condition is true. */
  default Condition exists(Expr<? extends @Nullable Boolean> condition) {
    return Conditions.test(
        Op.EXISTS, Relations.subquery(Relations.of(this).and(Terms.node(condition)), Nodes.ONE));
  }
}
