package dev.rowsmith.tests.orm;

import dev.rowsmith.mapping.Entity;

@Entity
public class Truck extends Vehicle {
  int axles;
}
