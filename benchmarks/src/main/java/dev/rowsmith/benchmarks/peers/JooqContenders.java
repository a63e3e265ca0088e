package dev.rowsmith.benchmarks.peers;

import dev.rowsmith.benchmarks.contender.Client;
import dev.rowsmith.benchmarks.contender.Contender;
import dev.rowsmith.benchmarks.contender.Flags;
import dev.rowsmith.benchmarks.contender.Output;
import dev.rowsmith.benchmarks.jdbc.Shape;
import dev.rowsmith.benchmarks.race.Role;
import dev.rowsmith.benchmarks.workload.Field;
import dev.rowsmith.benchmarks.workload.Item;
import dev.rowsmith.benchmarks.workload.Job;
import dev.rowsmith.benchmarks.workload.Pages;
import dev.rowsmith.benchmarks.workload.Sample;
import dev.rowsmith.benchmarks.workload.Work;
import dev.rowsmith.servers.Engine;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.jooq.DSLContext;
import org.jooq.DataType;
import org.jooq.Insert;
import org.jooq.InsertValuesStepN;
import org.jooq.JSONB;
import org.jooq.Query;
import org.jooq.Record;
import org.jooq.SQLDialect;
import org.jooq.Table;
import org.jooq.conf.Settings;
import org.jooq.impl.DSL;
import org.jooq.impl.SQLDataType;
import org.jspecify.annotations.Nullable;

/** jOOQ on a connection that stays open, with typed fields as its generator would write them. */
public final class JooqContenders {
  private static final int PAGE = 1_000;

  private final Job job;
  private final Shape shape;
  private final Connection connection;
  private final DSLContext sql;
  private final Table<Record> table;
  private final org.jooq.Field<Long> id = DSL.field(DSL.name("id"), SQLDataType.BIGINT);
  private final org.jooq.Field<Integer> quantity =
      DSL.field(DSL.name("quantity"), SQLDataType.INTEGER);
  private final List<org.jooq.Field<?>> fields = new ArrayList<>();

  private JooqContenders(Job job, Connection connection) {
    this.job = job;
    this.shape = Shape.of(job);
    this.connection = connection;
    SQLDialect dialect =
        switch (job.engine()) {
          case POSTGRESQL -> SQLDialect.POSTGRES;
          case MARIADB -> SQLDialect.MARIADB;
          case MYSQL -> throw job.notMeasured();
          case SQLITE -> SQLDialect.SQLITE;
        };
    this.sql =
        DSL.using(
            connection,
            dialect,
            new Settings()
                .withExecuteLogging(false)
                .withFetchWarnings(false)
                .withAttachRecords(false));
    this.table = DSL.table(DSL.name(shape.table()));
    shape.fields().forEach(field -> fields.add(DSL.field(DSL.name(field.name()), type(field))));
  }

  public static List<Contender> of(Job job) {
    if (job.work() == Work.REJECTS || job.work().needsSession()) {
      return List.of();
    }
    if (job.work().reads() || job.rows() == 1) {
      return List.of(
          contender("jOOQ", job, Flags.forBatches(job), (jooq, rows) -> jooq.single(rows.get(0))));
    }
    List<Contender> all = new ArrayList<>();
    if (job.work() != Work.UPDATE) {
      all.add(
          contender("jOOQ, many-row VALUES", job, Flags.forBatches(job), JooqContenders::values));
    }
    if (!job.work().givesKeys()) {
      all.add(contender("jOOQ, batch", job, Flags.forBatches(job), JooqContenders::batch));
    }
    return all;
  }

  private static Contender contender(
      String name,
      Job job,
      String flags,
      BiFunction<JooqContenders, List<Sample>, Client.Call> stage) {
    return new Contender(
        name,
        Role.JOOQ,
        url -> {
          Connection connection = DriverManager.getConnection(url.apply(flags));
          connection.setAutoCommit(job.work().reads() || job.rows() == 1);
          JooqContenders jooq = new JooqContenders(job, connection);
          return Client.of(rows -> stage.apply(jooq, rows), connection::close);
        });
  }

  private DataType<?> type(Field field) {
    boolean postgres = job.engine() == Engine.POSTGRESQL;
    boolean sqlite = job.engine() == Engine.SQLITE;
    return switch (field.kind()) {
      case TEXT -> SQLDataType.VARCHAR;
      case INT -> SQLDataType.INTEGER;
      case LONG -> SQLDataType.BIGINT;
      case DOUBLE -> SQLDataType.DOUBLE;
      case BOOLEAN -> SQLDataType.BOOLEAN;
      case DECIMAL -> SQLDataType.DECIMAL;
      case UUID -> postgres ? SQLDataType.UUID : SQLDataType.VARCHAR;
      case JSON -> postgres ? SQLDataType.JSONB : SQLDataType.VARCHAR;
      case DATE -> sqlite ? SQLDataType.VARCHAR : SQLDataType.LOCALDATE;
      case INSTANT ->
          sqlite
              ? SQLDataType.VARCHAR
              : postgres ? SQLDataType.OFFSETDATETIME : SQLDataType.LOCALDATETIME;
    };
  }

  private @Nullable Object[] bound(Sample row) {
    @Nullable Object[] values = shape.bound(row);
    for (int i = 0; i < values.length; i++) {
      if (fields.get(i).getType() == JSONB.class && values[i] instanceof String text) {
        values[i] = JSONB.valueOf(text);
      }
    }
    return values;
  }

  private Client.Call single(Sample row) {
    @Nullable Object[] values = bound(row);
    return switch (job.work()) {
      case READ ->
          () ->
              Output.of(
                  sql.select(id)
                      .select(fields)
                      .from(table)
                      .orderBy(id)
                      .collect(Collectors.mapping(JooqContenders::item, Collectors.toList())));
      case FIND ->
          () ->
              Output.of(
                  List.of(
                      item(
                          sql.select(id)
                              .select(fields)
                              .from(table)
                              .where(id.eq(row.id()))
                              .fetchSingle())));
      default ->
          () -> {
            statement(values).execute();
            return Output.NONE;
          };
    };
  }

  private static Item item(Record row) {
    return new Item(
        row.get(0, Long.class),
        row.get(1, String.class),
        row.get(2, String.class),
        row.get(3, Integer.class),
        row.get(4, Double.class),
        row.get(5, Boolean.class),
        row.get(6, Long.class));
  }

  private Query statement(@Nullable Object[] row) {
    return job.work() == Work.UPDATE
        ? sql.update(table).set(quantity, (Integer) row[0]).where(id.eq((Long) row[1]))
        : finished(sql.insertInto(table, fields).values(row));
  }

  private Insert<Record> finished(InsertValuesStepN<Record> insert) {
    if (job.work() != Work.UPSERT) {
      return insert;
    }
    Map<org.jooq.Field<?>, org.jooq.Field<?>> merged = new LinkedHashMap<>();
    fields.subList(0, fields.size() - 1).forEach(field -> merged.put(field, DSL.excluded(field)));
    return job.engine() == Engine.MARIADB
        ? insert.onDuplicateKeyUpdate().set(merged)
        : insert.onConflict(id).doUpdate().set(merged);
  }

  private Client.Call batch(List<Sample> rows) {
    @Nullable Object[][] values = rows.stream().map(this::bound).toArray(Object[][]::new);
    return () -> {
      sql.batch(statement(values[0])).bind(values).execute();
      connection.commit();
      return Output.NONE;
    };
  }

  private Client.Call values(List<Sample> rows) {
    // Above 999 values, jOOQ writes them into a statement for SQLite instead of binding them.
    int pageSize = job.engine() == Engine.SQLITE ? 999 / shape.width() : PAGE;
    List<List<@Nullable Object[]>> pages =
        Pages.of(rows.stream().map(this::bound).toList(), pageSize);
    return () -> {
      List<Long> keys = new ArrayList<>();
      for (List<@Nullable Object[]> page : pages) {
        InsertValuesStepN<Record> insert = sql.insertInto(table, fields);
        for (@Nullable Object[] row : page) {
          insert = insert.values(row);
        }
        if (job.work().givesKeys()) {
          // On SQLite, this version of jOOQ would give only the last key.
          keys.addAll(
              job.engine() == Engine.SQLITE
                  ? sql.resultQuery("{0} returning {1}", insert, id).coerce(id).fetch(id)
                  : insert.returningResult(id).fetch().getValues(id));
        } else {
          finished(insert).execute();
        }
      }
      connection.commit();
      return Output.of(keys);
    };
  }
}
