package dev.rowsmith.tests.mixed;

import dev.rowsmith.Database;
import dev.rowsmith.mapping.Convert;
import dev.rowsmith.mapping.Converter;
import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Length;
import dev.rowsmith.mapping.NativeEnum;
import dev.rowsmith.mapping.Precision;
import dev.rowsmith.table.Json;
import dev.rowsmith.tests.support.TestDb;
import java.time.LocalTime;
import org.jspecify.annotations.Nullable;

/** Two tables whose columns share names and Java types, and are stored in different ways. */
final class Mixed {
  enum Temper {
    SAD,
    FINE,
    ANGRY
  }

  static final class Angled implements Converter<String, String> {
    @Override
    public String toStored(String text) {
      return "<" + text;
    }

    @Override
    public String fromStored(String stored) {
      return stored.substring(1);
    }
  }

  static final class Hashed implements Converter<String, String> {
    @Override
    public String toStored(String text) {
      return "##" + text;
    }

    @Override
    public String fromStored(String stored) {
      return stored.substring(2);
    }
  }

  @Entity
  record Keeper(
      @Id long id,
      @Length(20) String name,
      @NativeEnum Temper temper,
      @Nullable Json doc,
      @Nullable LocalTime wakes,
      @Nullable @Convert(Angled.class) String code) {}

  @Entity
  record Beast(
      @Id long id,
      @Nullable Long keeperId,
      @Nullable @Length(20) String name,
      @Nullable Temper temper,
      @Nullable Json doc,
      @Nullable @Precision(0) LocalTime wakes,
      @Nullable @Precision(2) LocalTime sleeps,
      @Nullable @Convert(Angled.class) String code,
      @Nullable @Convert(Hashed.class) String tag) {}

  private Mixed() {}

  static Database load(TestDb t) {
    Database db = t.with(KeeperTable.KEEPER, BeastTable.BEAST);
    t.execute(
        """
        INSERT INTO keeper (id, name, temper, doc, wakes, code) VALUES
          (1, 'ann', 'SAD', '{"a": 1}', '23:59:59.997', '<a'),
          (2, 'bo', 'FINE', '{"a": 2}', '11:59:59.5', '<b'),
          (3, 'Ann', 'SAD', NULL, NULL, NULL)\
        """,
        """
        INSERT INTO beast (id, keeper_id, name, temper, doc) VALUES
          (11, 1, 'rex', 'ANGRY', '{"a":1.0}'), (12, 1, 'tom', NULL, '[]'),
          (13, 2, 'bo', 'FINE', NULL), (14, 3, 'zed', NULL, NULL)\
        """);
    return db;
  }
}
