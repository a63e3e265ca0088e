package dev.rowsmith.benchmarks.peers;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.rowsmith.benchmarks.contender.Flags;
import dev.rowsmith.benchmarks.workload.Field;
import dev.rowsmith.benchmarks.workload.Fixture;
import dev.rowsmith.benchmarks.workload.ItemObject;
import dev.rowsmith.benchmarks.workload.Job;
import dev.rowsmith.benchmarks.workload.Layout;
import dev.rowsmith.benchmarks.workload.Work;
import dev.rowsmith.servers.Engine;
import jakarta.persistence.AttributeConverter;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.util.function.UnaryOperator;
import javax.sql.DataSource;
import org.hibernate.SessionFactory;
import org.hibernate.cfg.AvailableSettings;
import org.hibernate.cfg.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * Builds Hibernate's session factory for a job. The mapping is XML, since the key's generator
 * depends on the job.
 */
final class HibernateSetUp {
  static final int BATCH = 1_000;

  /** SQLite has no types for dates and times. */
  static final class InstantAsText implements AttributeConverter<Instant, String> {
    private static final Field FIELD = Field.named("created");

    @Override
    public @Nullable String convertToDatabaseColumn(@Nullable Instant time) {
      return (String) FIELD.bound(time, Engine.SQLITE);
    }

    @Override
    public @Nullable Instant convertToEntityAttribute(@Nullable String text) {
      return text == null ? null : Instant.parse(text.replace(' ', 'T') + "Z");
    }
  }

  static final class DateAsText implements AttributeConverter<LocalDate, String> {
    @Override
    public @Nullable String convertToDatabaseColumn(@Nullable LocalDate date) {
      return date == null ? null : date.toString();
    }

    @Override
    public @Nullable LocalDate convertToEntityAttribute(@Nullable String text) {
      return text == null ? null : LocalDate.parse(text);
    }
  }

  private HibernateSetUp() {}

  static Class<?> entity(Job job) {
    return job.layout() == Layout.NARROW ? ItemObject.class : WideObject.class;
  }

  static HikariDataSource pool(Job job, UnaryOperator<String> url) {
    HikariConfig config = new HikariConfig();
    String flags =
        switch (job.engine()) {
          // Text of no stated type is what lets a String go into jsonb, with no JSON library.
          case POSTGRESQL ->
              Flags.REWRITE + (job.layout() == Layout.WIDE ? "&stringtype=unspecified" : "");
          case MARIADB -> Flags.BULK;
          case MYSQL -> throw job.notMeasured();
          case SQLITE -> Flags.NO_MUTEX;
        };
    config.setJdbcUrl(url.apply(flags));
    config.setAutoCommit(job.work().reads());
    config.setMaximumPoolSize(2);
    return new HikariDataSource(config);
  }

  static SessionFactory factory(Job job, DataSource pool) {
    Configuration configuration =
        new Configuration()
            .addInputStream(new ByteArrayInputStream(mapping(job).getBytes(StandardCharsets.UTF_8)))
            .setProperty(AvailableSettings.STATEMENT_BATCH_SIZE, job.rows() == 1 ? 0 : BATCH)
            .setProperty(
                AvailableSettings.CONNECTION_PROVIDER_DISABLES_AUTOCOMMIT, !job.work().reads())
            .setProperty(AvailableSettings.PREFERRED_POOLED_OPTIMIZER, "pooled-lo")
            .setProperty(AvailableSettings.JDBC_TIME_ZONE, "UTC");
    configuration.getProperties().put(AvailableSettings.JAKARTA_NON_JTA_DATASOURCE, pool);
    if (job.engine() != Engine.POSTGRESQL) {
      configuration.setProperty(AvailableSettings.PREFERRED_UUID_JDBC_TYPE, "CHAR");
    }
    if (job.engine() == Engine.SQLITE) {
      configuration
          .addAttributeConverter(new InstantAsText(), true)
          .addAttributeConverter(new DateAsText(), true);
    }
    return configuration.buildSessionFactory();
  }

  /** Keys from a pooled sequence let Hibernate batch its inserts. SQLite has no sequences. */
  private static String mapping(Job job) {
    String generator =
        job.work() == Work.UPSERT
            ? ""
            : job.engine() == Engine.SQLITE
                ? "<generated-value strategy='IDENTITY'/>"
                : "<generated-value strategy='SEQUENCE' generator='keys'/><sequence-generator name='keys' sequence-name='pooled' allocation-size='"
                    + Fixture.POOLED_KEYS
                    + "'/>";
    return """
        <entity-mappings xmlns='https://jakarta.ee/xml/ns/persistence/orm' version='3.2'>
          <entity name='Sample' class='%s' access='FIELD'>
            <table name='%s'/>
            <attributes><id name='id'>%s</id></attributes>
          </entity>
        </entity-mappings>
        """
        .formatted(entity(job).getName(), job.layout().tableName(), generator);
  }
}
