package org.wattledger.overview.finding;

import static org.wattledger.ledger.Counter.ACTIVE_IMPORT;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.DayOfWeek;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Optional;
import org.wattledger.billing.tariff.Charge;
import org.wattledger.ledger.slot.LoadProfile;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.message.Message;

/** The load that stays on through nights and weekends. It is taken from the nights, when no solar roof hides it. */
final class BaseLoad {

    /** The base is reached in all but one in so many quarter-hours, so a power cut does not set it. */
    private static final int LOWEST_ONE_IN = 20;

    private static final double LEAST_SHARE_OF_ENERGY = 0.05;

    private BaseLoad() {}

    static Optional<Observation> in(PastYear year) {
        List<YearMonth> months = year.usableMonths();
        if (months.isEmpty()) {
            return Optional.empty();
        }
        Slots slots = year.slots(ACTIVE_IMPORT);
        long[] idle = new long[slots.size()];
        for (YearMonth month : months) {
            long base = base(year, month);
            year.indexes(ACTIVE_IMPORT, month)
                    .filter(i -> closed(slots.start(i).atZone(year.zone)))
                    .forEach(i -> idle[i] = Math.max(0, Math.min(base, slots.milli(i))));
        }
        YearMonth latest = months.get(months.size() - 1);
        long all = year.indexes(ACTIVE_IMPORT, latest).mapToLong(slots::milli).sum();
        double share = all <= 0
                ? 0
                : year.indexes(ACTIVE_IMPORT, latest).mapToLong(i -> idle[i]).sum() / (double) all;
        if (share < LEAST_SHARE_OF_ENERGY) {
            return Optional.empty();
        }
        BigDecimal kw = PastYear.kilo(base(year, latest));
        List<Charge> perKwh = year.charges(charge -> charge.type().perKwh() && charge.counter() == ACTIVE_IMPORT);
        return Optional.of(new Observation(
                Finding.Kind.BASE_LOAD,
                latest,
                null,
                kw,
                year.savings(perKwh, year.with(ACTIVE_IMPORT, i -> slots.milli(i) - idle[i]), months),
                Message.of("finding.baseLoad", kw.round(new MathContext(3))),
                Message.of("finding.baseLoad.advice", BigDecimal.valueOf(Math.round(share * 100))),
                Message.of("finding.baseLoad.method"),
                year.meterPage("energy", latest)));
    }

    /** A usable month lacks at most a tenth of its time, so it always has nights. */
    private static long base(PastYear year, YearMonth month) {
        Slots slots = year.slots(ACTIVE_IMPORT);
        long[] nights = year.indexes(ACTIVE_IMPORT, month)
                .filter(i -> year.measured(slots, i)
                        && LoadProfile.night(slots.start(i).atZone(year.zone)))
                .mapToLong(slots::milli)
                .sorted()
                .toArray();
        return nights[nights.length / LOWEST_ONE_IN];
    }

    private static boolean closed(ZonedDateTime time) {
        return LoadProfile.night(time) || time.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) >= 0;
    }
}
