package dev.rowsmith.examples.shop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.servers.Engine;
import dev.rowsmith.servers.ScratchDatabase;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.api.parallel.Resources;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ShopTest {
  private static final String STOCK = "SELECT stock FROM product ORDER BY sku";
  private static final String TOTALS = "SELECT total_cents FROM purchase";
  private static final String OWNERS = "SELECT purchase_id FROM purchase_line";

  @ParameterizedTest
  @MethodSource("dev.rowsmith.servers.Engines#selected")
  void orderIsTakenWholeOrNotAtAllAndCanBeCancelled(Engine engine) throws Exception {
    try (var scratch = ScratchDatabase.create(engine);
        Database db = Database.open(scratch.url())) {
      Shop shop = new Shop(db);
      shop.open();

      Purchase purchase = shop.order(Map.of("kettle", 1, "mug", 4));
      // Sorted, so that the kettle has been flushed by the time that the mugs run out.
      assertThatThrownBy(() -> shop.order(new TreeMap<>(Map.of("kettle", 1, "mug", 7))))
          .hasMessage("Cannot sell 7 of mug, with 6 in stock");

      assertThat(numbers(scratch, STOCK)).containsExactly(1L, 6L);
      assertThat(numbers(scratch, TOTALS)).containsExactly(5900L);
      assertThat(numbers(scratch, OWNERS)).containsExactly(purchase.id, purchase.id);

      shop.cancel(purchase.id);

      assertThat(numbers(scratch, STOCK)).containsExactly(2L, 10L);
      assertThat(numbers(scratch, TOTALS)).isEmpty();
      assertThat(numbers(scratch, OWNERS)).isEmpty();
    }
  }

  @Test
  @ResourceLock(Resources.SYSTEM_OUT)
  void programPrintsItsDay() {
    PrintStream original = System.out;
    var printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, UTF_8));
    try {
      Shop.main(new String[0]);
    } finally {
      System.setOut(original);
    }

    assertThat(printed.toString(UTF_8).lines())
        .containsExactly(
            "Order 1 comes to 5900 cents",
            "Cannot sell 2 of kettle, with 1 in stock",
            "kettle: 2 in stock",
            "mug: 10 in stock");
  }

  private static List<Long> numbers(ScratchDatabase scratch, String sql) throws SQLException {
    try (Connection connection = scratch.connect();
        Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      List<Long> numbers = new ArrayList<>();
      while (rows.next()) {
        numbers.add(rows.getLong(1));
      }
      return numbers;
    }
  }
}
