/** Rowsmith: a typed SQL toolkit built around writes. Start at {@code dev.rowsmith.Database}. */
module dev.rowsmith {
  requires transitive java.sql;
  requires transitive org.jspecify;
  requires com.zaxxer.hikari;
  requires org.slf4j;
  requires static org.checkerframework.checker.qual;
  requires static org.mariadb.jdbc;
  requires static org.postgresql.jdbc;
  requires static org.xerial.sqlitejdbc;

  exports dev.rowsmith;
  exports dev.rowsmith.statement;
  exports dev.rowsmith.error;
  exports dev.rowsmith.expr;
  exports dev.rowsmith.hook;
  exports dev.rowsmith.mapping;
  exports dev.rowsmith.relation;
  exports dev.rowsmith.shortcut;
  exports dev.rowsmith.table;
}
