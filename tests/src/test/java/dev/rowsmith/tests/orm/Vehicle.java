package dev.rowsmith.tests.orm;

import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Identity;
import dev.rowsmith.mapping.Inheritance;
import dev.rowsmith.mapping.Length;
import dev.rowsmith.mapping.Unique;

/** The root of a single-table family. */
@Entity
@Inheritance(subclasses = {Car.class, Truck.class})
public abstract class Vehicle {
  @Id @Identity long id;

  @Unique
  @Length(10)
  String plate;
}
