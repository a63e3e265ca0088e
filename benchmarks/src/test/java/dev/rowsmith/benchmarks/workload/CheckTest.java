package dev.rowsmith.benchmarks.workload;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class CheckTest {
  private static final List<Item> ROWS = List.of(Item.sample(1, 0), Item.sample(2, 0));
  private static final List<Item> STORED = List.of(ROWS.get(0).withId(7), ROWS.get(1).withId(9));

  @Test
  void returnedKeysMustBeTheStoredOnesInOrder() {
    Check.verify(Work.INSERT_KEYS, ROWS, STORED, new long[] {7, 9});

    assertThatThrownBy(() -> Check.verify(Work.INSERT_KEYS, ROWS, STORED, new long[] {9, 7}))
        .hasMessageContaining("expected Item[id=9");
    assertThatThrownBy(() -> Check.verify(Work.INSERT_KEYS, ROWS, STORED, new long[0]))
        .hasMessageContaining("keys returned");
  }

  @Test
  void upsertMustKeepTheGivenKeys() {
    assertThatThrownBy(() -> Check.verify(Work.UPSERT, ROWS, STORED, new long[0]))
        .hasMessageContaining("found Item[id=7");
  }
}
