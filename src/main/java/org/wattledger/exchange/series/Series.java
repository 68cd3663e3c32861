package org.wattledger.exchange.series;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.AbstractList;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.wattledger.exchange.table.DecimalMark;
import org.wattledger.ledger.slot.Quality;
import org.wattledger.profile.Quantity;

/** The values of one quantity that a file holds: at least one, oldest first, and none overlapping another. */
public final class Series {

    /**
     * A reading, which ends when it starts, or the energy of an interval. Times are in milliseconds since 1970.
     *
     * @param amount in the quantity's base unit; an interval's has at most three decimals
     */
    public record Value(long start, long end, BigDecimal amount, Quality quality) {}

    /**
     * How the column was read.
     *
     * @param unit that of the file
     * @param stamp null for readings, and where the file gives both ends of its intervals
     * @param intervals their lengths in ISO 8601, where the file gives only one stamp for each
     */
    @Schema(name = "ImportedColumn")
    public record Description(
            String column,
            Quantity quantity,
            String unit,
            Kind kind,
            @Nullable Edge stamp,
            List<String> intervals,
            DecimalMark decimalMark) {}

    private final Description description;
    private final Spool entries;

    Series(Description description, Spool entries) {
        this.description = description;
        this.entries = entries;
    }

    public Description description() {
        return description;
    }

    public Quantity quantity() {
        return description.quantity;
    }

    /** A view of what is on disk, for one thread, until the file is closed. */
    public List<Value> values() {
        return new AbstractList<>() {
            @Override
            public Value get(int index) {
                Entry entry = entries.get(index);
                return new Value(entry.time(), entry.end(), requireNonNull(entry.value()), entry.quality());
            }

            @Override
            public int size() {
                return entries.size();
            }
        };
    }
}
