package dev.rowsmith.tests.orm;

import dev.rowsmith.mapping.Default;
import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Identity;
import dev.rowsmith.mapping.Length;
import dev.rowsmith.mapping.Precision;
import dev.rowsmith.mapping.Unique;
import dev.rowsmith.table.Json;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A mutable entity with most kinds of generated value. */
@Entity
public class Account {
  @Id @Identity long id;

  @Unique
  @Length(30)
  String name;

  @Default("'free'")
  @Length(10)
  String plan;

  int credits;
  @Nullable Integer rating;

  @Precision(value = 10, scale = 2)
  @Nullable BigDecimal balance;

  @Nullable Json prefs;
  @Nullable List<String> tags;

  static Account named(String name, int credits) {
    Account account = new Account();
    account.name = name;
    account.credits = credits;
    return account;
  }

  List<Object> state() {
    return Arrays.asList(id, name, plan, credits, rating, balance, prefs, tags);
  }
}
