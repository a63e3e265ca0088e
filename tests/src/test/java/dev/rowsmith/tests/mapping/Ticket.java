package dev.rowsmith.tests.mapping;

import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.ForeignKeyAction;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Identity;
import dev.rowsmith.mapping.Index;
import dev.rowsmith.mapping.References;
import org.jspecify.annotations.Nullable;

/** Has foreign keys with actions. */
@Entity
@References(
    value = Seat.class,
    from = {"hall", "place"},
    onDelete = ForeignKeyAction.CASCADE,
    onUpdate = ForeignKeyAction.CASCADE)
@Index(
    value = {"place", "buyer"},
    name = "ticket_lookup")
public record Ticket(
    @Id @Identity Long id,
    int hall,
    int place,
    @References(value = Customer.class, onDelete = ForeignKeyAction.SET_NULL)
        @Nullable Integer buyer,
    @References(value = Account.class, onDelete = ForeignKeyAction.RESTRICT) @Index
        @Nullable Long payer) {}
