package dev.rowsmith.processor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class RowsTest {
  private static Build user() {
    return Build.of(
        "p.User",
        """
        @Entity(table = "user_account")
        public record User(
            @Id @Identity Long id, @Unique @Length(30) String name, @Nullable String fullname,
            int age, @Default("0") int logins, @Computed("age * 12") int months) {}
        """);
  }

  @Test
  void rowAsksForRequiredAttributesInOrderThenOffersAll() throws Exception {
    user()
        .run(
            """
        UserTable.NeedsName first = UserTable.USER.row();
        UserTable.NeedsAge second = first.name("ada");
        UserTable.UserRow row = second.age(36);
        assertThat(settings(row.fullname(null).id(7L).name("bo").set(UserTable.USER.logins, 2)))
            .containsExactly("name=ada", "age=36", "fullname=null", "id=7", "name=bo", "logins=2");
        assertThat(settings(row)).containsExactly("name=ada", "age=36");
        assertThat(settings(first.name(null))).containsExactly("name=null");
        """);
  }

  @Test
  void changesStartEmpty() throws Exception {
    user()
        .run(
            """
        UserTable.UserChanges none = UserTable.USER.changes();
        assertThat(settings(none.id(1L).set(UserTable.USER.fullname, null)))
            .containsExactly("id=1", "fullname=null");
        assertThat(settings(none)).isEmpty();
        """);
  }

  @Test
  void columnsHaveTheirKindAndType() throws Exception {
    user()
        .run(
            """
        dev.rowsmith.table.NumberColumn<User, Long> id = UserTable.USER.id;
        dev.rowsmith.table.NumberColumn<User, Integer> age = UserTable.USER.age;
        dev.rowsmith.table.TextColumn<User, String> name = UserTable.USER.name;
        assertThat(UserTable.USER.tableName()).isEqualTo("user_account");
        assertThat(UserTable.class.getField("fullname").getAnnotatedType().toString()).contains("Nullable");
        assertThat(UserTable.class.getField("name").getAnnotatedType().toString()).doesNotContain("Nullable");
        """);
  }

  @Test
  void rowIsCompleteAtOnceIfNothingIsRequired() throws Exception {
    Build.of("p.Ping", "@Entity record Ping(@Id @Identity long id, @CreatedAt Instant at) {}")
        .run(
            """
            PingTable.PingRow row = PingTable.PING.row();
            assertThat(settings(row)).isEmpty();
            assertThat(java.lang.reflect.Modifier.isPublic(PingTable.class.getModifiers())).isFalse();
            """);
  }

  @Test
  void wrongUsesDoNotCompile() {
    List<String> errors =
        user()
            .source(
                "p.Use",
                """
        class Use {
          dev.rowsmith.table.Row<User> incomplete = UserTable.USER.row().name("ada");
          Object computed = UserTable.USER.changes().months(1);
          Object mistyped = UserTable.USER.changes().set(UserTable.USER.name, 5);
        }
        """)
            .errors();
    assertThat(errors).hasSize(3);
    assertThat(errors.get(0)).startsWith("2:").contains("NeedsAge");
    assertThat(errors.get(1)).startsWith("3:").contains("months");
    assertThat(errors.get(2)).startsWith("4:").contains("set");
  }
}
