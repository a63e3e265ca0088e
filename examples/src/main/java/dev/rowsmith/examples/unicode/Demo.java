package dev.rowsmith.examples.unicode;

import static dev.rowsmith.Sql.count;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.examples.unicode.BlockTable.BLOCK;
import static dev.rowsmith.examples.unicode.CodePointTable.CODE_POINT;

import dev.rowsmith.Database;
import dev.rowsmith.error.RowsmithException;
import java.io.IOException;
import java.lang.Character.UnicodeBlock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.logging.LogManager;
import java.util.stream.Stream;

/**
 * Loads the JDK's Unicode data into the tables {@code unicode_block} and {@code code_point}, which
 * it replaces.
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
      db.dropTables(BLOCK, CODE_POINT);
      db.createTables(BLOCK, CODE_POINT);
      loadCharacters(db, loadBlocks(db));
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

  /** Inserts a list. The generated keys come back in its order. */
  private static Map<UnicodeBlock, Long> loadBlocks(Database db) {
    System.out.println("Loading the Unicode blocks into " + db.dialect() + ", with keys back");
    List<UnicodeBlock> blocks = Unicode.blocks();
    var rows = blocks.stream().map(block -> BLOCK.row().name(block.toString())).toList();

    var meter = new Meter();
    List<Long> ids = db.run(insert(BLOCK).rows(rows).onProgress(meter).returning(BLOCK.id));
    meter.finish(ids.size());

    var idByBlock = new HashMap<UnicodeBlock, Long>();
    for (int i = 0; i < blocks.size(); i++) {
      idByBlock.put(blocks.get(i), ids.get(i));
    }
    return idByBlock;
  }

  /** Inserts a stream, of which only a page is in memory at a time. */
  private static void loadCharacters(Database db, Map<UnicodeBlock, Long> idByBlock) {
    System.out.println("Streaming the characters");
    Stream<CodePoint> characters =
        Unicode.characters()
            .mapToObj(
                code ->
                    new CodePoint(
                        code,
                        Character.getName(code),
                        Character.isLetter(code),
                        Objects.requireNonNull(idByBlock.get(UnicodeBlock.of(code)))));

    var meter = new Meter();
    long stored = db.run(insert(CODE_POINT).entities(characters).onProgress(meter));
    meter.finish(stored);
  }

  private static void query(Database db) {
    long letters = db.run(select(count()).where(CODE_POINT.letter.eq(true)).one());
    System.out.printf("How many are letters? %,d%n", letters);

    CodePoint snowman = db.run(select(CODE_POINT).where(CODE_POINT.name.eq("SNOWMAN")).one());
    String block = db.run(select(BLOCK.name).where(BLOCK.id.eq(snowman.blockId())).one());
    System.out.printf("Where is the snowman? At U+%04X, in %s%n", snowman.code(), block);
  }
}
