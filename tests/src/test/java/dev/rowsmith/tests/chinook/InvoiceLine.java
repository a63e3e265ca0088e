package dev.rowsmith.tests.chinook;

import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Index;
import dev.rowsmith.mapping.Precision;
import dev.rowsmith.mapping.References;
import java.math.BigDecimal;

@Entity
public record InvoiceLine(
    @Id int invoiceLineId,
    @Index @References(Invoice.class) int invoiceId,
    @Index @References(Track.class) int trackId,
    @Precision(value = 10, scale = 2) BigDecimal unitPrice,
    int quantity) {}
