package dev.rowsmith;

import dev.rowsmith.error.NotFoundException;
import dev.rowsmith.internal.session.OpenSession;
import dev.rowsmith.relation.BelongsTo;
import dev.rowsmith.statement.Sync;
import dev.rowsmith.table.Table;
import java.util.Optional;

/**
 * Tracks mutable entities, and writes what is changed in them. It has one object for each row, and
 * keeps those in step with the statements that it runs. It belongs to one thread.
 *
 * <pre>{@code
 * try (var session = db.session()) {
 *   Account account = session.get(ACCOUNT, 1L);
 *   account.setPlan("pro");
 *   session.commit();
 * }
 * }</pre>
 *
 * <p>A transaction starts when one is needed, and lasts until {@link #commit} or {@link #rollback}.
 * Pending changes are flushed before each statement. Records, and entities without a primary key,
 * pass through untracked.
 *
 * <p>An object takes another transaction's version only when you ask: by a locking select, {@link
 * #refresh}, {@link #expire}, {@code overwriteLoaded()} or {@link #rollback}. Until then, an edit
 * of it fails with {@code StaleVersionException}.
 */
public sealed interface Session extends Transaction, AutoCloseable permits OpenSession {
  /**
   * The object with a primary key, which is read only if the session lacks it or it has expired.
   * Edits of other objects are not flushed for it.
   *
   * @throws NotFoundException if there is no such row
   */
  <E> E get(Table<E> table, Object key, Object... rest);

  /** As {@link #get}, or nothing if there is no such row. */
  <E> Optional<E> find(Table<E> table, Object key, Object... rest);

  /** Inserts an object at the next flush, which gives it its generated values. */
  <E> void add(Table<E> table, E entity);

  /** Adds several objects. */
  default <E> void addAll(Table<E> table, Iterable<? extends E> entities) {
    entities.forEach(entity -> add(table, entity));
  }

  /**
   * Has an object refer to another, whose key may be yet to be generated. Both must be in the
   * session. The foreign key is set at the next flush.
   */
  <C, P> void link(C child, BelongsTo<C, P> relation, P parent);

  /** Deletes an object's row at the next flush. */
  <E> void delete(Table<E> table, E entity);

  /**
   * Writes what has been added, changed and deleted: all of it, or none. If one object is at fault,
   * the exception's {@code entity()} is that object.
   */
  void flush();

  /** Flushes and commits. The objects stay in the session, as they are. */
  void commit();

  /**
   * Undoes the transaction and every pending change. Added objects leave the session, deleted ones
   * come back, and each then holds what its row does.
   */
  void rollback();

  /**
   * Reads an object's row again now, and discards its pending changes, a delete included.
   *
   * @throws NotFoundException if the row is gone, in which case the object leaves the session
   */
  void refresh(Object entity);

  /**
   * Has an object read again by the next get or query that meets it. Its pending changes are kept.
   */
  void expire(Object entity);

  /** Expires every object. */
  void expireAll();

  /** Stops tracking an object, and forgets its pending changes. */
  void detach(Object entity);

  /** Whether an object is tracked, or waits to be inserted. */
  boolean contains(Object entity);

  /**
   * Sets the strategy for statements that have none of their own. The default is {@link Sync#AUTO}.
   */
  void sync(Sync strategy);

  /**
   * The current transaction, in which statements run with no flush before them and no effect on the
   * objects.
   */
  Transaction untracked();

  /** Rolls back what was not committed. The objects are left as they are. */
  @Override
  void close();
}
