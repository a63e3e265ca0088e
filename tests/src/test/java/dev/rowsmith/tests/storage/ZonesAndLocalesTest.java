package dev.rowsmith.tests.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.Database;
import dev.rowsmith.servers.Engine;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.Mode;
import dev.rowsmith.tests.support.Plain;
import dev.rowsmith.tests.support.TestDb;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import org.junit.jupiter.api.io.TempDir;

/** The JVM's zone and locale, and the session's zone, change nothing that is stored or read. */
class ZonesAndLocalesTest {
  private static final String URL = "ROWSMITH_TEST_URL";

  /** MariaDB knows zones by name only if its tables of them were loaded, so it gets an offset. */
  private record Place(String zone, String locale, String sessionZone, String sessionOffset) {}

  /** Each zone skips one of the pinned times: an hour, half an hour, a midnight and a whole day. */
  private static final List<Place> PLACES =
      List.of(
          new Place("America/St_Johns", "tr-TR-u-nu-arab", "Pacific/Kiritimati", "+13:00"),
          new Place(
              "Australia/Lord_Howe", "th-TH-u-ca-buddhist-nu-thai", "America/New_York", "-12:59"),
          new Place("America/Sao_Paulo", "ar-EG", "Asia/Kathmandu", "+05:45"),
          new Place("Pacific/Apia", "ja-JP-u-ca-japanese", "Africa/Monrovia", "-00:44"));

  /** Runs in a JVM of its own, whose defaults are set before any class of Rowsmith's is loaded. */
  static final class Travel {
    private Travel() {}

    public static void main(String[] arguments) throws SQLException {
      Engine engine = Engine.valueOf(arguments[0]);
      for (Place place : PLACES) {
        TimeZone.setDefault(TimeZone.getTimeZone(place.zone()));
        Locale.setDefault(Locale.forLanguageTag(place.locale()));
        System.out.println(place);
        try (var raw = new RawTable(engine, System.getenv(URL))) {
          Mode.each(Mode.protocols(engine), mode -> check(engine, place, mode, raw));
        }
      }
    }

    private static void check(Engine engine, Place place, Mode mode, RawTable raw)
        throws SQLException {
      try (var session = new Plain(mode.connect(System.getenv(URL)));
          Database db = Database.of(session.connection())) {
        if (engine == Engine.POSTGRESQL) {
          session.execute("SET TIME ZONE '" + place.sessionZone() + "'");
        } else if (engine.family() == Engine.MARIADB) {
          session.execute("SET time_zone = '" + place.sessionOffset() + "'");
        }
        db.dropTables(Format.TABLE);
        db.createTables(Format.TABLE);
        Format format = new Format(engine, db, raw);
        format.checkColumns();
        format.checkReads();
        format.checkWrites();
        format.checkInlined(session);
      }
    }
  }

  @DatabaseTest
  void everyTypeKeepsItsFormatInOtherZonesAndLocales(TestDb t, @TempDir Path directory)
      throws Exception {
    Path log = directory.resolve("travel.log");
    var command =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-Dfile.encoding=ISO-8859-1",
            Travel.class.getName(),
            t.engine().name());
    command.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    command.environment().put(URL, t.url());
    Process travel = command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    t.closeLater(travel::destroyForcibly);

    int status = travel.waitFor();

    assertThat(status).as(Files.readString(log, StandardCharsets.ISO_8859_1)).isZero();
  }
}
