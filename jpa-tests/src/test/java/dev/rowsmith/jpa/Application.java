package dev.rowsmith.jpa;

import dev.rowsmith.Database;
import dev.rowsmith.servers.Engine;
import dev.rowsmith.servers.Engines;
import dev.rowsmith.servers.ScratchDatabase;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.hibernate.Session;
import org.hibernate.SessionFactory;
import org.hibernate.boot.model.naming.PhysicalNamingStrategySnakeCaseImpl;
import org.hibernate.cfg.Configuration;
import org.springframework.boot.hibernate.SpringImplicitNamingStrategy;

/**
 * Hibernate, set up as Spring Boot does it, and Rowsmith, on a schema that Hibernate has just made.
 */
final class Application implements AutoCloseable {
  static final String UUID_TYPE = "hibernate.type.preferred_uuid_jdbc_type";

  private static final Logger HIBERNATE_LOG = Logger.getLogger("org.hibernate");

  static {
    HIBERNATE_LOG.setLevel(Level.SEVERE);
  }

  private final ScratchDatabase scratch;
  private final SessionFactory factory;
  final Database db;

  Application(Engine engine, Class<?>... classes) {
    this(engine, Map.of(), classes);
  }

  Application(Engine engine, Map<String, String> settings, Class<?>... classes) {
    scratch = ScratchDatabase.create(engine);
    Configuration configuration =
        new Configuration()
            .setProperty("hibernate.connection.url", scratch.url())
            .setProperty("hibernate.hbm2ddl.auto", "create-only")
            .setProperty("hibernate.hbm2ddl.halt_on_error", "true")
            .setPhysicalNamingStrategy(new PhysicalNamingStrategySnakeCaseImpl())
            .setImplicitNamingStrategy(new SpringImplicitNamingStrategy())
            .addAnnotatedClasses(classes);
    if (engine == Engine.MYSQL) {
      // As the manual advises. Hibernate's own choice there is 16 bytes.
      configuration.setProperty(UUID_TYPE, "CHAR");
    }
    settings.forEach(configuration::setProperty);
    factory = configuration.buildSessionFactory();
    db = Database.open(scratch.url());
  }

  static Stream<Engine> servers() {
    return Engines.selected().stream().filter(engine -> engine != Engine.SQLITE);
  }

  static Stream<Engine> withSequences() {
    return Stream.of(Engine.POSTGRESQL, Engine.MARIADB).filter(Engines::isSelected);
  }

  /** Runs work in a session and a transaction of its own. */
  void hibernate(Consumer<Session> work) {
    factory.inTransaction(work);
  }

  <T> T persist(T entity) {
    hibernate(session -> session.persist(entity));
    return entity;
  }

  <T> T find(Class<T> type, Object key) {
    return factory.fromTransaction(session -> session.find(type, key));
  }

  void execute(String sql) throws SQLException {
    try (Connection connection = scratch.connect();
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  long count(String table) throws SQLException {
    try (Connection connection = scratch.connect();
        Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery("SELECT count(*) FROM " + table)) {
      rows.next();
      return rows.getLong(1);
    }
  }

  @Override
  public void close() {
    db.close();
    factory.close();
    scratch.close();
  }
}
