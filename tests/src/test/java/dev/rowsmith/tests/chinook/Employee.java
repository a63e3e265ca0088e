package dev.rowsmith.tests.chinook;

import dev.rowsmith.mapping.Embedded;
import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Index;
import dev.rowsmith.mapping.Length;
import dev.rowsmith.mapping.References;
import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;

@Entity
public record Employee(
    @Id int employeeId,
    @Length(20) String lastName,
    @Length(20) String firstName,
    @Length(30) @Nullable String title,
    @Index @References(Employee.class) @Nullable Integer reportsTo,
    @Nullable LocalDateTime birthDate,
    @Nullable LocalDateTime hireDate,
    @Embedded(prefix = "") Address address,
    @Length(24) @Nullable String phone,
    @Length(24) @Nullable String fax,
    @Length(60) @Nullable String email) {}
