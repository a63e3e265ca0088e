package dev.rowsmith.tests.architecture;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static dev.rowsmith.tests.architecture.Core.CLASSES;
import static dev.rowsmith.tests.architecture.Core.INTERNAL;
import static dev.rowsmith.tests.architecture.Core.internal;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import dev.rowsmith.Dialect;
import dev.rowsmith.Sql;
import java.sql.DatabaseMetaData;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Which package may know of which. */
class LayersTest {
  private static final String VENDORS = INTERNAL + ".exec.Vendors";

  /** What builds and holds statements. */
  private static final DescribedPredicate<JavaClass> STATEMENTS =
      resideInAnyPackage(
              "dev.rowsmith.statement..",
              "dev.rowsmith.expr..",
              "dev.rowsmith.table..",
              "dev.rowsmith.mapping..",
              "dev.rowsmith.relation..",
              internal("api"),
              internal("tree"),
              internal("model"),
              internal("sql"),
              internal("value"),
              internal("json"))
          .or(JavaClass.Predicates.belongToAnyOf(Sql.class));

  private static String packageOf(Dialect dialect) {
    return internal(dialect.name().toLowerCase(Locale.ROOT));
  }

  private static String[] databasePackages() {
    return Stream.of(Dialect.values()).map(LayersTest::packageOf).toArray(String[]::new);
  }

  /** They may carry a Dialect for the renderer; a rule below keeps them from looking at it. */
  @Test
  void statementsKnowNothingOfJdbc() {
    noClasses()
        .that(STATEMENTS)
        .should()
        .dependOnClassesThat(resideInAnyPackage("java.sql..", "javax.sql.."))
        .check(CLASSES);
  }

  @Test
  void statementsReachTheLayersBelowOnlyForTheirText() {
    List<Dependency> downward =
        CLASSES.that(STATEMENTS).stream()
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .filter(use -> use.getTargetClass().getPackageName().startsWith(INTERNAL))
            .filter(use -> !STATEMENTS.test(use.getTargetClass()))
            .toList();

    assertThat(
            downward.stream()
                .map(use -> use.getTargetClass().getName().replace("$Printed", ""))
                .distinct())
        .containsExactly(INTERNAL + ".exec.Printer");
  }

  @Test
  void renderingNeedsNoConnection() {
    noClasses()
        .that()
        .resideInAPackage(internal("render"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.sql..", "javax.sql..", internal("jdbc"), internal("exec"))
        .check(CLASSES);
  }

  @Test
  void shortcutsSessionsAndFamiliesBuildStatementsAndNeverSql() {
    noClasses()
        .that()
        .resideInAnyPackage(internal("shortcut"), internal("session"), internal("inherit"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(internal("render"), internal("ddl"))
        .check(CLASSES);
  }

  /**
   * This also keeps the databases' packages from using each other, but for MySQL's of MariaDB's.
   */
  @ParameterizedTest
  @EnumSource(Dialect.class)
  void onlyVendorsNamesADatabasesPackage(Dialect dialect) {
    String own = packageOf(dialect);

    assertThat(CLASSES.that(resideInAnyPackage(own))).as(own).isNotEmpty();
    noClasses()
        .that()
        .resideOutsideOfPackages(own, dialect == Dialect.MARIADB ? packageOf(Dialect.MYSQL) : own)
        .and()
        .doNotHaveFullyQualifiedName(VENDORS)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(own)
        .check(CLASSES);
  }

  @Test
  void nothingElseAsksWhichDatabaseItIs() {
    noClasses()
        .that()
        .resideOutsideOfPackages(databasePackages())
        .and()
        .doNotHaveFullyQualifiedName(VENDORS)
        .and()
        .doNotBelongToAnyOf(Dialect.class)
        .should()
        .accessTargetWhere(
            DescribedPredicate.describe("tells databases apart", LayersTest::tellsDatabasesApart))
        .because("a difference between databases belongs behind Vendor, Syntax, Wire or Catalog")
        .check(CLASSES);
  }

  /** A Dialect may be passed on, but its constants and methods are off limits. */
  private static boolean tellsDatabasesApart(JavaAccess<?> access) {
    JavaClass owner = access.getTargetOwner();
    return owner.isEquivalentTo(Dialect.class) || owner.isEquivalentTo(DatabaseMetaData.class);
  }

  @ParameterizedTest
  @CsvSource({
    "org.postgresql.., postgresql",
    "org.mariadb.., mariadb",
    "org.sqlite.., sqlite",
    "com.zaxxer.., exec"
  })
  void eachDriverAndThePoolAreUsedInOnePackage(String library, String home) {
    noClasses()
        .that()
        .resideOutsideOfPackage(internal(home))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(CLASSES);
  }
}
