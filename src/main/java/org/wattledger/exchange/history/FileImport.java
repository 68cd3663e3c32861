package org.wattledger.exchange.history;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wattledger.profile.Quantity;

/**
 * A file that changed a meter's history.
 *
 * @param to the end of its last interval, or the time of its last reading
 * @param hasReadings whether it holds readings, and not just the energy of intervals
 */
public record FileImport(
        long id,
        long meterId,
        @Nullable String fileName,
        String username,
        Instant createdAt,
        @Nullable Instant undoneAt,
        long rows,
        Instant from,
        Instant to,
        List<Quantity> quantities,
        boolean hasReadings) {}
