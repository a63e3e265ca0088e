package dev.rowsmith.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.processor.internal.model.Names;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NamesTest {
  @ParameterizedTest
  @CsvSource({
    "userID, user_id",
    "htmlURLPath, html_url_path",
    "address2, address2",
    "sha256Hash, sha256_hash",
    "userIDs, user_ids",
    "URLsSeen, urls_seen",
    "HTTPAssets, http_assets",
    "first_Name, first_name",
    "xAxis, x_axis",
    "größeÄnderung, größe_änderung"
  })
  void snakeCase(String name, String expected) {
    assertThat(Names.snakeCase(name)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"tr", "ar-EG"})
  void defaultLocaleChangesNothing(String language) throws Exception {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(language));
    try {
      Build.of(
              "p.LineItem",
              "@Entity record LineItem(@Length(1234) String itemID, @Precision(3) Instant at) {}")
          .run(
              """
              LineItemTable.NeedsItemID step = LineItemTable.LINE_ITEM.row();
              assertThat(LineItemTable.LINE_ITEM + "." + LineItemTable.LINE_ITEM.itemID.name()).isEqualTo("line_item.item_id");
              """);
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void attributesMayShareNamesWithGeneratedAndInheritedMembers() throws Exception {
    Build.of(
            "p.User",
            """
        @Entity class User {
          int row, changes, columns, column, set, values, value, previous, wait, source, spec, tableSpec,
              tableName, columnAt, entity, result, cells, dev, java, p, org, equals, hashCode, toString,
              getClass, map, List, UserTable, String, T, $a$L, yield, record, var;
          @Name("user2") int User;
          @Unique(name = "u") int user;
          @Embedded Part needsRow;
          static class Part { @Embedded Bit values, entity, cells, USER, needsRow, yield; }
          static class Bit { int dev; }
        }
        """)
        .source(
            "p.Odd",
            "@Entity record Odd(int DataType, int TableSpec, @Unique(name = \"u\") int Arrays, int url, @Name(\"u2\") int URL) {}")
        .run(
            """
            assertThat(settings(UserTable.USER.changes().set(1).wait(2).equals(3).previous(4).set(UserTable.USER.columns, 5)))
                .containsExactly("set=1", "wait=2", "equals=3", "previous=4", "columns=5");
            assertThat(settings(OddTable.ODD.row().DataType(1).TableSpec(2).Arrays(3).url(4).URL(5))).hasSize(5);
            """);
  }

  @Test
  void entitiesMayShareNamesWithTypesThatGeneratedCodeUses() throws Exception {
    Build build = new Build();
    StringBuilder checks = new StringBuilder();
    for (String name :
        "Row Table Column List Json Order Cells Changes DataType TableSpec Arrays Entity Needs T Object Long Override Nullable EntityMapper"
            .split(" ", -1)) {
      build.source(
          "q." + name,
          """
          @dev.rowsmith.mapping.Entity public record %s(
              @Id long dev, @Unique(name = "u") java.util.List<String> java, dev.rowsmith.table.Json row,
              @org.jspecify.annotations.Nullable String q) {}
          """
              .formatted(name));
      checks.append(
          "assertThat(names(q.%sTable.%s)).hasSize(4);"
              .formatted(name, Names.snakeCase(name).toUpperCase(Locale.ROOT)));
    }
    build.run(checks.toString());
  }

  @Test
  void entityMayBeInNoPackage() throws Exception {
    assertThat(Build.of("Row", "@Entity record Row(@Id long id) {}").classes())
        .containsKey("RowTable.class");
  }

  @Test
  void stringsFromAnnotationsStayData() throws Exception {
    String literal =
        "\"a\\\"b\\\\ $L $$ */ /* {@code <x> \\\\u000a \\\\\\u00e9 \\n\\r\\t \\ud83d\\ude00 \\\\\"";
    Build.of(
            "p.Odd",
            """
        @Entity(table = Odd.S, schema = Odd.S)
        record Odd(
            @Id @Name(Odd.S) @Default(Odd.S) @Unique(name = Odd.S) @References(Odd.class) String a,
            @Embedded(prefix = Odd.S) @Nullable Part b) {
          static final String S = %s;
          record Part(int n) {}
        }
        """
                .formatted(literal))
        .run(
            """
            assertThat(OddTable.ODD).hasToString(Odd.S + "." + Odd.S);
            assertThat(OddTable.ODD.a.name()).isEqualTo(Odd.S);
            assertThat(model(OddTable.ODD.a).onInsert()).hasToString("ServerDefault[sql=" + Odd.S + "]");
            """);
  }
}
