package dev.rowsmith.processor.internal.rules;

import dev.rowsmith.processor.internal.model.Attribute;
import dev.rowsmith.processor.internal.model.EntityModel;
import dev.rowsmith.processor.internal.model.Problems;
import dev.rowsmith.processor.internal.model.Site;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Checks and describes the attributes that a key names. */
final class Paths {
  private Paths() {}

  /** Returns whether each exists, and no column comes twice. */
  static boolean check(EntityModel entity, List<String> paths, Site site, Problems problems) {
    List<String> known =
        entity.structure().descendants().map(each -> each.member().path()).toList();
    List<String> unknown = paths.stream().filter(path -> !known.contains(path)).toList();
    for (String path : unknown) {
      problems.add(
          site,
          entity.name() + " has no attribute \"" + path + "\". " + suggestion(path, known, entity));
    }
    Set<String> seen = new HashSet<>();
    for (Attribute.Basic column : entity.columnsOf(paths)) {
      if (!seen.add(column.member().path())) {
        problems.add(
            site, label(entity, column) + " is named twice in one key or index. Name it once.");
        return false;
      }
    }
    return unknown.isEmpty();
  }

  static String label(EntityModel entity, Attribute attribute) {
    return entity.name() + "." + attribute.member().path();
  }

  /** The entity's own attribute for a column. An embedded type may be sound in other entities. */
  static Site siteInEntity(EntityModel entity, Attribute.Basic column) {
    String name = column.member().path().split("\\.", -1)[0];
    return entity.structure().attributes().stream()
        .map(Attribute::member)
        .filter(member -> member.name().equals(name))
        .findFirst()
        .orElseThrow()
        .site();
  }

  private static String suggestion(String unknown, List<String> known, EntityModel entity) {
    Function<String, Integer> distance =
        name -> distance(unknown.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT));
    return entity.columns().stream()
        .filter(column -> column.column().equals(unknown))
        .map(column -> column.member().path())
        .findFirst()
        .or(
            () ->
                known.stream()
                    .min(Comparator.comparing(distance))
                    .filter(
                        nearest -> distance.apply(nearest) <= Math.max(2, nearest.length() / 2)))
        .map(nearest -> "Did you mean \"" + nearest + "\"?")
        .orElseGet(() -> "The attributes are " + String.join(", ", known) + ".");
  }

  /** The number of characters to insert, delete or replace to turn one text into the other. */
  private static int distance(String from, String to) {
    int[] above = IntStream.rangeClosed(0, to.length()).toArray();
    for (int i = 0; i < from.length(); i++) {
      int[] row = new int[above.length];
      row[0] = i + 1;
      for (int j = 0; j < to.length(); j++) {
        int replace = above[j] + (from.charAt(i) == to.charAt(j) ? 0 : 1);
        row[j + 1] = Math.min(replace, Math.min(row[j], above[j + 1]) + 1);
      }
      above = row;
    }
    return above[to.length()];
  }
}
