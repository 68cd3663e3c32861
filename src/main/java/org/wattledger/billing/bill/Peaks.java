package org.wattledger.billing.bill;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.wattledger.ledger.demand.Demand;
import org.wattledger.ledger.slot.Slots;

/** The peaks that a demand or excess charge is billed on, if every month's highest had been lower by {@code shavedKw}. */
record Peaks(Segment segment, Slots slots, BigDecimal shavedKw) {

    Optional<Line.Peak> ofMonth() {
        return of(segment.scope());
    }

    /** The peaks of those months within the ratchet's reach that have one. */
    List<Line.Peak> ofHistory() {
        return segment.history().stream().flatMap(month -> of(month).stream()).toList();
    }

    /** How many of the ratchet's months lack most of their data. */
    long thinMonths() {
        return segment.history().stream()
                .map(month -> segment.tally(month, slots))
                .filter(tally -> 2 * tally.known() < tally.slots())
                .count();
    }

    private Optional<Line.Peak> of(List<Part> parts) {
        return highest(parts, segment.charge().bands()).map(peak -> {
            BigDecimal kw = kw(peak);
            if (shavedKw.signum() > 0) {
                kw = kw.min(kw(highest(parts, List.of()).orElseThrow()).subtract(shavedKw));
            }
            return new Line.Peak(peak.start(), peak.end(), Slots.plain(kw.max(BigDecimal.ZERO)), peak.quality());
        });
    }

    private Optional<Demand> highest(List<Part> parts, List<String> bands) {
        return Demand.peak(
                parts.stream().flatMap(part -> part.peak(slots, segment.charge().window(), bands).stream()));
    }

    private static BigDecimal kw(Demand demand) {
        return demand.knownValue().movePointLeft(3);
    }
}
