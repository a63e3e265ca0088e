package dev.rowsmith.internal.bulk;

import dev.rowsmith.internal.catalog.KnownTables;
import dev.rowsmith.internal.render.Syntax;
import java.time.Clock;
import java.util.List;

/** What the pipeline needs of a database. Routes are listed fastest first. */
public record BulkContext(
    Syntax syntax,
    KnownTables tables,
    List<WriteRoute> insertRoutes,
    List<WriteRoute> updateRoutes,
    Clock clock) {}
