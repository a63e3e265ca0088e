/** All that is particular to MariaDB. */
@NullMarked
package dev.rowsmith.internal.mariadb;

import org.jspecify.annotations.NullMarked;
