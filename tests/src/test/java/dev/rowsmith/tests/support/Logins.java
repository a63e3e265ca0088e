package dev.rowsmith.tests.support;

import static dev.rowsmith.servers.Engine.POSTGRESQL;

import dev.rowsmith.Database;
import dev.rowsmith.Settings;
import java.util.UUID;

/** Accounts with few rights, which are dropped after the test. */
public final class Logins {
  private Logins() {}

  /** Makes an account, runs the grants with its name in place of {@code %s}, and connects as it. */
  public static Database with(TestDb t, String... grants) {
    String name = "rowsmith_" + UUID.randomUUID().toString().replace("-", "").substring(0, 16);
    String password = UUID.randomUUID().toString();
    if (t.engine() == POSTGRESQL) {
      t.execute("CREATE ROLE " + name + " LOGIN PASSWORD '" + password + "'");
      t.closeLater(() -> t.execute("DROP OWNED BY " + name, "DROP ROLE " + name));
      t.execute(
          "GRANT USAGE ON SCHEMA "
              + t.quote(t.strings("SELECT current_schema()").get(0))
              + " TO "
              + name);
    } else {
      t.execute("CREATE USER " + name + " IDENTIFIED BY '" + password + "'");
      t.closeLater(() -> t.execute("DROP USER " + name));
    }
    for (String grant : grants) {
      t.execute(grant.replace("%s", name));
    }
    return t.closeLater(
        Database.open(anonymousUrl(t), Settings.defaults().credentials(name, password)));
  }

  /** The test's URL without its account. */
  public static String anonymousUrl(TestDb t) {
    return t.url().replaceAll("(?<=[?&])(user|password)=[^&]*&?", "");
  }
}
