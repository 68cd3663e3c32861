package org.wattledger.exchange.history;

import java.math.BigDecimal;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * How a file's values compare with what the meter has for the same times.
 *
 * @param same the values that are stored already
 * @param different those for whose time another value is stored
 * @param firstDifferent the time of the first of those
 * @param storedEnergy what the meter has for the intervals that differ; null for readings
 * @param fileEnergy what the file has for them
 * @param readingsBetween the stored readings that lie between those of the file, and that stay
 */
@Schema(name = "ImportOverlap")
public record Overlap(
        long same,
        long different,
        @Nullable Instant firstDifferent,
        @Nullable BigDecimal storedEnergy,
        @Nullable BigDecimal fileEnergy,
        long readingsBetween) {}
