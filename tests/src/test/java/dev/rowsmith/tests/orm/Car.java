package dev.rowsmith.tests.orm;

import dev.rowsmith.mapping.Entity;

@Entity
public class Car extends Vehicle {
  int seats;
}
