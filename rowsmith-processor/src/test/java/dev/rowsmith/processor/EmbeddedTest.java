package dev.rowsmith.processor;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedTest {
  private static Build shop() {
    return Build.of(
        "p.Shop",
        """
        @Entity record Shop(
            @Id @Embedded(prefix = "") Code code, @Index @Embedded Address home,
            @Embedded(prefix = "x_*__") @Nullable Address postBox) {
          record Code(String region, int no) {}
          @Unique({"city", "geo.lat"})
          record Address(@Name("town") String city, @Embedded @Nullable Geo geo, @Computed int size) {}
          static class Geo { double lat; @Nullable Double lon; }
        }
        """);
  }

  @Test
  void columnsTakePrefixesKeysAndNullability() throws Exception {
    shop()
        .run(
            """
        ShopTable t = ShopTable.SHOP;
        assertThat(names(t)).containsExactly("region", "no", "home_town", "home_geo_lat", "home_geo_lon", "home_size",
            "x_post_box__town", "x_post_box__geo_lat", "x_post_box__geo_lon", "x_post_box__size");
        assertThat(t.home.geo.lat.attribute()).isEqualTo("home.geo.lat");
        assertThat(nullable(t)).containsExactly("home.geo.lat", "home.geo.lon",
            "postBox.city", "postBox.geo.lat", "postBox.geo.lon", "postBox.size");
        assertThat(keys(t)).map(key -> key.substring(key.indexOf('['))).containsExactly(
            "[region, no]", "[home_town, home_geo_lat]", "[x_post_box__town, x_post_box__geo_lat]",
            "[home_town, home_geo_lat, home_geo_lon, home_size]");
        """);
  }

  @Test
  void setterSetsEveryWritableColumn() throws Exception {
    shop()
        .run(
            """
        ShopTable.ShopRow row = ShopTable.SHOP.row().code(new Shop.Code("eu", 1)).home(new Shop.Address("Oslo", new Shop.Geo(), 9));
        assertThat(settings(row.postBox(null))).containsExactly(
            "code.region=eu", "code.no=1", "home.city=Oslo", "home.geo.lat=0.0", "home.geo.lon=null",
            "postBox.city=null", "postBox.geo.lat=null", "postBox.geo.lon=null");
        assertThat(settings(ShopTable.SHOP.changes().code(null))).containsExactly("code.region=null", "code.no=null");
        """);
  }

  @Test
  void nullableValueIsNullWhenAllItsColumnsAre() throws Exception {
    shop()
        .run(
            """
        Shop shop = new Shop(new Shop.Code("eu", 1), new Shop.Address("Oslo", null, 2), null);
        assertThat(roundTrip(ShopTable.SHOP, shop)).isEqualTo(shop);
        assertThat(entity(ShopTable.SHOP, "eu", 1, "Oslo", 5.0, null, 2, null, null, null, null).home().geo().lat).isEqualTo(5.0);
        assertThatThrownBy(() -> entity(ShopTable.SHOP, "eu", 1, "Oslo", null, 5.0, 2, null, null, null, null))
            .isInstanceOf(dev.rowsmith.error.DataException.class)
            .hasMessageContaining("home_geo_lat is null, and Geo.lat is a primitive");
        """);
  }

  @Test
  void genericValueAndCompositeReference() throws Exception {
    shop()
        .source(
            "p.Sale",
            """
        @Entity record Sale(@Embedded @References(Shop.class) Shop.Code shop, @Embedded Range<LocalDate> days) {
          record Range<T>(T from, @Nullable T to) {}
        }
        """)
        .run(
            """
        assertThat(model(SaleTable.SALE).foreignKeys().get(0).columns()).containsExactly("shop_region", "shop_no");
        assertThat(nullable(SaleTable.SALE)).containsExactly("days.to");
        Sale sale = new Sale(new Shop.Code("eu", 1), new Sale.Range<>(LocalDate.EPOCH, null));
        assertThat(roundTrip(SaleTable.SALE, sale)).isEqualTo(sale);
        """);
  }

  @Test
  void typesFromAJarKeepTheirAnnotations(@TempDir Path folder) throws Exception {
    Path jar =
        Build.of(
                "q.Lib",
                """
            public class Lib {
              @Entity(table = "land") public record Country(@Id @Name("iso") String code) {}
              public record Address(
                  @Length(9) @Index @Index(name = "again") String city, @Nullable String street, byte @Nullable [] map,
                  List<@Nullable String> lines, @References(Country.class) String country) {}
              public static class Base {
                public static final long BIG = 5_000_000_000L;
                public @Nullable Instant seen;
                @Transient public int scratch;
                public int count;
                public Base() {}
              }
            }
            """)
            .jar(folder.resolve("lib.jar"));
    Build.of("p.Home", "@Entity class Home extends q.Lib.Base { @Embedded q.Lib.Address at; }")
        .library(jar)
        .run(
            """
            assertThat(names(HomeTable.HOME)).containsExactly("seen", "count", "at_city", "at_street", "at_map", "at_lines", "at_country");
            assertThat(nullable(HomeTable.HOME)).containsExactly("seen", "at.street", "at.map");
            assertThat(model(HomeTable.HOME.at.city).type().limits().length()).isEqualTo(9);
            assertThat(keys(HomeTable.HOME)).hasSize(2);
            assertThat(model(HomeTable.HOME).foreignKeys().get(0).targetColumns()).containsExactly("iso");
            """);
  }

  @Test
  void mistakeInAJarPointsAtTheAttributeThatEmbedsIt(@TempDir Path folder) throws Exception {
    Path jar =
        Build.of("q.Size", "public record Size(@Length(1) int n) {}")
            .jar(folder.resolve("lib.jar"));
    assertThat(
            Build.of("p.Box", "@Entity record Box(\n@Embedded q.Size size) {}")
                .library(jar)
                .errors())
        .containsExactly(
            "2: @Length is for String, byte[] and enums, and Size.n is stored as Integer. Remove it.");
  }

  @Test
  void staleClassFileDoesNotOverrideTheSource(@TempDir Path folder) throws Exception {
    Path jar =
        Build.of("p.Tag", "record Tag(@Nullable String text) {}").jar(folder.resolve("old.jar"));
    Build.of("p.Tag", "@Entity record Tag(String text) {}")
        .library(jar)
        .run("assertThat(nullable(TagTable.TAG)).isEmpty();");
  }
}
