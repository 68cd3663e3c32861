package org.wattledger.overview;

import java.time.Instant;
import java.time.YearMonth;
import java.util.Map;
import org.wattledger.billing.bill.Period;
import org.wattledger.inventory.Site;
import org.wattledger.ledger.SiteEnergy.Part;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.readings.Span;

/** A site’s totals over a month and the one before. */
record Survey(Site site, YearMonth month, Supply supply, Map<Part, Slots> parts, Course course) {

    static Period twoMonths(YearMonth month) {
        return new Period(month.minusMonths(1).atDay(1), Period.of(month).to(), false);
    }

    /** The span’s quarter-hours that had ended by then, which may be none. */
    static Span until(Span span, Instant time) {
        Instant end = Span.quarterOf(time);
        return end.isBefore(span.from()) ? new Span(span.from(), span.from()) : span.within(new Span(span.from(), end));
    }
}
