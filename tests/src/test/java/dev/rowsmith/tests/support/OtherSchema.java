package dev.rowsmith.tests.support;

import dev.rowsmith.servers.Engine;

/** Gives a test a second schema. */
public final class OtherSchema {
  private OtherSchema() {}

  /** Returns its name. It is dropped after the test. On SQLite it is only a prefix for names. */
  public static String create(TestDb t) {
    if (t.engine() == Engine.SQLITE) {
      return "history";
    }
    String name = "history_" + java.util.UUID.randomUUID().toString().replace("-", "");
    t.execute("CREATE SCHEMA " + name);
    t.closeLater(
        () ->
            t.execute("DROP SCHEMA " + name + (t.engine() == Engine.POSTGRESQL ? " CASCADE" : "")));
    return name;
  }
}
