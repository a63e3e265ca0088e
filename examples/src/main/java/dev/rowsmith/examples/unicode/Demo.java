package dev.rowsmith.examples.unicode;

import static dev.rowsmith.Sql.count;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.proposed;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.examples.unicode.BlockTable.BLOCK;
import static dev.rowsmith.examples.unicode.CodePointTable.CODE_POINT;

import dev.rowsmith.Database;
import dev.rowsmith.error.RowsmithException;
import dev.rowsmith.statement.RowOutcome;
import java.io.IOException;
import java.lang.Character.UnicodeBlock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.logging.LogManager;
import java.util.stream.Stream;

/**
 * Loads the JDK's Unicode data into the tables {@code unicode_block} and {@code code_point}. A
 * second run upserts it.
 *
 * <pre>
 * mvn -q package -Pdemo
 * mvn -q package -Pdemo -Ddb='jdbc:postgresql://localhost/demo?user=ada'
 * </pre>
 */
public final class Demo {
  private Demo() {}

  public static void main(String[] args) throws IOException {
    // PostgreSQL's driver logs a URL that it cannot parse, password and all.
    LogManager.getLogManager().reset();
    try (Database db = Database.open(url())) {

      db.createTables(BLOCK, CODE_POINT);
      Stream<CodePoint> characters = characters(loadBlocks(db));
      if (db.table(CODE_POINT).exists()) {
        refresh(db, characters);
      } else {
        load(db, characters);
      }
      query(db);
    } catch (RowsmithException e) {
      // Only the message, which never quotes the URL. A driver's exception may.
      System.err.println(e.getMessage());
      System.exit(1);
    }
  }

  private static String url() throws IOException {
    String url = System.getProperty("db", "");
    if (!url.isBlank()) {
      return url;
    }
    Path file = Files.createDirectories(Path.of("target")).resolve("demo.db");
    System.out.println("Writing to " + file + "; -Ddb=<JDBC URL> chooses another database");
    return "jdbc:sqlite:" + file;
  }

  /** Upserts a list. The keys, new or old, come back in its order. */
  private static Map<UnicodeBlock, Long> loadBlocks(Database db) {
    System.out.println("Loading the Unicode blocks into " + db.dialect() + ", with keys back");
    List<UnicodeBlock> blocks = Unicode.blocks();
    var rows = blocks.stream().map(block -> BLOCK.row().name(block.toString())).toList();

    var meter = new Meter();
    List<Long> ids =
        db.run(
            insert(BLOCK)
                .rows(rows)
                .onConflict(BLOCK.name)
                .merge()
                .onProgress(meter)
                .returning(BLOCK.id));
    meter.finish(ids.size());

    var idByBlock = new HashMap<UnicodeBlock, Long>();
    for (int i = 0; i < blocks.size(); i++) {
      idByBlock.put(blocks.get(i), ids.get(i));
    }
    return idByBlock;
  }

  private static Stream<CodePoint> characters(Map<UnicodeBlock, Long> idByBlock) {
    return Unicode.characters()
        .mapToObj(
            code ->
                new CodePoint(
                    code,
                    Character.getName(code),
                    Character.isLetter(code),
                    Objects.requireNonNull(idByBlock.get(UnicodeBlock.of(code)))));
  }

  /** Inserts a stream, of which only a page is in memory at a time. */
  private static void load(Database db, Stream<CodePoint> characters) {
    System.out.println("Streaming the characters");
    var meter = new Meter();
    meter.finish(db.run(insert(CODE_POINT).entities(characters).onProgress(meter)));
  }

  /** Adds the characters that are missing, mends those whose names differ, and leaves the rest. */
  private static void refresh(Database db, Stream<CodePoint> characters) {
    System.out.println("The characters are there already; upserting them");
    var tally = new EnumMap<RowOutcome, Long>(RowOutcome.class);
    var meter = new Meter();
    var upsert =
        insert(CODE_POINT)
            .entities(characters)
            .onConflict(CODE_POINT.code)
            .merge()
            .where(CODE_POINT.name.ne(proposed(CODE_POINT.name)));
    db.run(
        upsert
            .onProgress(meter)
            .outcomes()
            .forEach(outcome -> tally.merge(outcome, 1L, Long::sum)));
    meter.finish(tally.values().stream().mapToLong(Long::longValue).sum());
    System.out.printf(
        "  %,d inserted, %,d updated, %,d skipped%n",
        tally.getOrDefault(RowOutcome.INSERTED, 0L),
        tally.getOrDefault(RowOutcome.UPDATED, 0L),
        tally.getOrDefault(RowOutcome.SKIPPED, 0L));
  }

  private static void query(Database db) {
    long letters = db.run(select(count()).where(CODE_POINT.letter.eq(true)).one());
    System.out.printf("How many are letters? %,d%n", letters);

    CodePoint snowman = db.run(select(CODE_POINT).where(CODE_POINT.name.eq("SNOWMAN")).one());
    String block = db.run(select(BLOCK.name).where(BLOCK.id.eq(snowman.blockId())).one());
    System.out.printf("Where is the snowman? At U+%04X, in %s%n", snowman.code(), block);
  }
}
