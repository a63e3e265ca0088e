/**
 * Where MySQL differs from MariaDB. MySQL's driver may talk to either server, so where their SQL
 * differs, each spelling is in a comment that only its server runs. The driver is used through JDBC
 * alone.
 */
@NullMarked
package dev.rowsmith.internal.mysql;

import org.jspecify.annotations.NullMarked;
