package dev.rowsmith.tests.transaction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.error.ConnectionException;
import dev.rowsmith.servers.Engine;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;

/** URLs that a driver would quote. */
class MalformedUrlTest {
  @DatabaseTest({Engine.POSTGRESQL, Engine.MARIADB, Engine.MYSQL})
  void passwordReachesNeitherTheExceptionNorTheDriversLog(TestDb t) {
    String name = t.url().replaceFirst("\\?.*", "");
    String server = name.substring(0, name.lastIndexOf('/'));
    String portless = server.substring(0, server.lastIndexOf(':'));
    List<String> urls =
        t.pick(
            List.of(
                server + "?password=hunter2",
                name + "/x?password=hunter2",
                name + "&password=hunter2",
                portless.replace("//", "//ada:hunter2@") + "/x"),
            List.of(
                name + ";password=hunter2",
                portless.replace("//", "//ada:hunter2@") + "/x",
                name.replace("//", "") + "?password=hunter2"),
            List.of());
    var log = new ByteArrayOutputStream();
    var handler = new StreamHandler(log, new SimpleFormatter());
    Logger.getLogger("").addHandler(handler);
    try {
      for (String url : urls) {
        assertThatThrownBy(() -> Database.open(url))
            .isInstanceOf(ConnectionException.class)
            .hasNoCause()
            .hasMessageNotContaining("hunter2");
      }
    } finally {
      Logger.getLogger("").removeHandler(handler);
      handler.close();
    }
    assertThat(log.toString(StandardCharsets.UTF_8)).doesNotContain("hunter2");
  }
}
