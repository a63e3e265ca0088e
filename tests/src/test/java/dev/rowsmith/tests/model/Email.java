package dev.rowsmith.tests.model;

import dev.rowsmith.mapping.Converter;

public record Email(String text) {
  public static final class AsText implements Converter<Email, String> {
    @Override
    public String toStored(Email value) {
      return value.text();
    }

    @Override
    public Email fromStored(String stored) {
      return new Email(stored);
    }
  }
}
