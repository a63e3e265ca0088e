package dev.rowsmith.tests.orm;

import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Identity;
import dev.rowsmith.mapping.Inheritance;
import dev.rowsmith.mapping.Length;
import dev.rowsmith.mapping.Unique;
import dev.rowsmith.mapping.Version;

/** The root of a joined family. */
@Entity
@Inheritance(
    strategy = Inheritance.Strategy.JOINED,
    subclasses = {Manager.class, Director.class, Engineer.class})
public class Staff {
  @Id @Identity long id;

  @Unique
  @Length(30)
  String name;

  int pay;
  @Version int version;

  <S extends Staff> S as(Class<S> type, String newName, int newPay) {
    name = newName;
    pay = newPay;
    return type.cast(this);
  }
}
