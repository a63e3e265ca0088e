package dev.rowsmith.tests.chinook;

import dev.rowsmith.mapping.Embedded;
import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Index;
import dev.rowsmith.mapping.Precision;
import dev.rowsmith.mapping.References;
import java.math.BigDecimal;
import java.time.LocalDateTime;

@Entity
public record Invoice(
    @Id int invoiceId,
    @Index @References(Customer.class) int customerId,
    LocalDateTime invoiceDate,
    @Embedded Address billing,
    @Precision(value = 10, scale = 2) BigDecimal total) {}
