package dev.rowsmith.tests.orm;

import dev.rowsmith.mapping.Entity;

@Entity
public class Manager extends Staff {
  int reports;

  static Manager of(String name, int pay, int reports) {
    Manager manager = new Manager().as(Manager.class, name, pay);
    manager.reports = reports;
    return manager;
  }
}
