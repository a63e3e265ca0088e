package dev.rowsmith.internal.session;

import java.util.ArrayList;
import java.util.List;

/** The objects that one round of a flush writes. */
final class Round {
  final IdentityMap objects;
  final List<Entry> added;
  final List<Entry> deleted;
  final List<Entry> maybeChanged;
  private final boolean whole;

  /**
   * Takes what is pending now.
   *
   * @param whole whether to look for edits too, which takes a look at every object. Deletes need
   *     that, since an edit may make way for one.
   */
  Round(IdentityMap objects, boolean whole) {
    this.objects = objects;
    this.added = objects.added();
    this.deleted = objects.deleted();
    this.whole = whole || !deleted.isEmpty();
    this.maybeChanged = this.whole ? objects.edited() : new ArrayList<>();
  }

  /** Takes what this round's hooks have left pending. */
  Round next() {
    return new Round(objects, whole);
  }

  boolean isEmpty() {
    return added.isEmpty() && deleted.isEmpty() && maybeChanged.isEmpty();
  }

  /** Inserts, then updates, then deletes, unless an insert needs a key that a delete frees. */
  void write(Writer writer) {
    added.forEach(this::findParents);
    maybeChanged.forEach(this::findParents);
    StoredObjects stored = new StoredObjects(this, writer);
    boolean deletesFirst = ReplacedKeys.areAmong(added, deleted, writer.transaction);
    if (deletesFirst) {
      stored.update(maybeChanged.stream().filter(entry -> entry.links.isEmpty()).toList());
      stored.delete();
    }
    new AddedObjects(this, writer).insert();
    stored.update(maybeChanged);
    if (!deletesFirst) {
      stored.delete();
    }
  }

  /** A linked parent may have left the session since, and may have been added again. */
  private void findParents(Entry child) {
    if (child.links.isEmpty()) {
      return;
    }
    List<Entry.Link> links = new ArrayList<>();
    for (Entry.Link link : child.links) {
      Entry parent = objects.of(link.parent().entity);
      if (parent == null && link.parent().state == Entry.State.ADDED) {
        throw new IllegalStateException(
            "An object of "
                + child.table
                + " is linked to one of "
                + link.parent().table
                + " that left the session before it was inserted. Add that again, or link another.");
      }
      links.add(
          parent == null ? link : new Entry.Link(link.columns(), parent, link.parentColumns()));
    }
    child.links = links;
  }
}
