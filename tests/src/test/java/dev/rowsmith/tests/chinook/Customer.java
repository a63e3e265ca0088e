package dev.rowsmith.tests.chinook;

import dev.rowsmith.mapping.Embedded;
import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Index;
import dev.rowsmith.mapping.Length;
import dev.rowsmith.mapping.References;
import org.jspecify.annotations.Nullable;

@Entity
public record Customer(
    @Id int customerId,
    @Length(40) String firstName,
    @Length(20) String lastName,
    @Length(80) @Nullable String company,
    @Embedded(prefix = "") Address address,
    @Length(24) @Nullable String phone,
    @Length(24) @Nullable String fax,
    @Length(60) String email,
    @Index @References(Employee.class) @Nullable Integer supportRepId) {}
