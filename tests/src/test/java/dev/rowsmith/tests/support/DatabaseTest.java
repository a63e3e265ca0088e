package dev.rowsmith.tests.support;

import dev.rowsmith.servers.Engine;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Runs a test once on each engine, with a fresh {@link TestDb} as its parameter.
 *
 * <pre>{@code
 * @DatabaseTest
 * void newTableIsEmpty(TestDb db) {
 *   db.execute("CREATE TABLE t (id int)");
 *   assertThat(db.count("t")).isZero();
 * }
 * }</pre>
 *
 * <p>{@code -Drowsmith.engines=sqlite,mariadb} narrows a run to those engines.
 */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@TestTemplate
@ExtendWith(EngineInvocations.class)
// A thread that waits on a socket ignores interrupts, so only a separate thread can be timed out.
@Timeout(value = 3, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
public @interface DatabaseTest {
  /** The engines that the test applies to. */
  Engine[] value() default {Engine.POSTGRESQL, Engine.MARIADB, Engine.MYSQL, Engine.SQLITE};
}
