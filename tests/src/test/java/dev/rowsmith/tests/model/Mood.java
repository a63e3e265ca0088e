package dev.rowsmith.tests.model;

public enum Mood {
  SAD,
  FINE,
  GLAD
}
