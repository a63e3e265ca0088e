package dev.rowsmith.tests.mapping;

import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Length;
import dev.rowsmith.mapping.Unique;

/** Has composite keys. */
@Entity
@Unique(
    value = {"hall", "label"},
    name = "seat_label_once")
public record Seat(@Id int hall, @Id int place, @Length(5) String label) {}
