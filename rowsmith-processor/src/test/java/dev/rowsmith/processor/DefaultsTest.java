package dev.rowsmith.processor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DefaultsTest {
  private static final String SEVEN =
      " class Seven implements Supplier<Integer> { public Integer get() { return 7; } }";

  private static List<String> notes(String code) {
    return Outcome.of(Build.of("p.A", code + SEVEN).option("-Xlint:-auxiliaryclass")).notes();
  }

  @Test
  void defaultOfAPrimitiveGetsANoteThatPassesWerror() {
    assertThat(notes("@Entity record A(@Id long id,\n@OnInsert(Seven.class) int tenantId) {}"))
        .containsExactly(
            "2: @OnInsert on A.tenantId never applies to an entity that is inserted or added to a session, because a primitive is always written, even as 0. Change its type to Integer, and leave it null to get the default.");
    assertThat(notes("@Entity record A(@OnInsert(sql = \"true\") boolean open) {}"))
        .singleElement()
        .asString()
        .contains("A.open", "even as false", "to Boolean");
  }

  @Test
  void defaultsThatCanApplyOrAreTheServersGetNoNote() {
    assertThat(
            notes(
                """
                @Entity record A(
                    @Id @Identity long id, @Sequence int serial, @Version int version,
                    @Default("1") int price, @OnUpdate(Seven.class) int editor,
                    @OnInsert(Seven.class) Integer tenantId, @Embedded @Nullable Part part) {
                  record Part(@OnInsert(Seven.class) int n) {}
                }
                """))
        .isEmpty();
  }

  @Test
  void sharedAttributeGetsOneNote() {
    assertThat(
            notes(
                """
                class A {
                  static class Owned { @OnInsert(Seven.class) int tenantId; }
                  @Entity static class B extends Owned {}
                  @Entity static class C extends Owned {}
                }
                """))
        .hasSize(1);
  }

  @Test
  void serverOnUpdateReachesTheModel() throws Exception {
    Build.of(
            "p.A",
            "@Entity record A(@Id long id, @ServerOnUpdate @CreatedAt Instant at, @Embedded Part part) { record Part(@ServerOnUpdate @Default(\"0\") int n) {} }")
        .run(
            """
            assertThat(model(ATable.A.id).serverOnUpdate()).isFalse();
            assertThat(model(ATable.A.at).serverOnUpdate()).isTrue();
            assertThat(model(ATable.A.part.n).serverOnUpdate()).isTrue();
            """);
  }

  @Test
  void serverOnUpdateRefusesKeysAndOtherRulesForUpdates() {
    Map.of(
            "@Id int n", "A.n is in the primary key",
            "@Version int n", "cannot have @Version",
            "@Computed(\"1\") int n", "cannot have @Computed",
            "@UpdatedAt Instant n", "cannot have @UpdatedAt",
            "@OnUpdate(sql = \"1\") int n", "cannot have @OnUpdate",
            "@InsertOnly int n", "cannot have @InsertOnly",
            "@Embedded Part n", "Move it to an attribute of")
        .forEach(
            (component, message) ->
                assertThat(
                        Build.of(
                                "p.A",
                                "@Entity record A(int first,\n@ServerOnUpdate "
                                    + component
                                    + ") { record Part(int x) {} }")
                            .errors())
                    .singleElement()
                    .asString()
                    .startsWith("2: ")
                    .contains("@ServerOnUpdate", message));
  }
}
