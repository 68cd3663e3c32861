package org.wattledger.billing.bill;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.wattledger.billing.tariff.Day;
import org.wattledger.billing.tariff.Holidays;
import org.wattledger.ledger.slot.Quality;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.readings.Span;

/** The mean energy of each quarter-hour of each kind of day. Where that was never seen, the nearest thing stands in. */
final class UsualLoad {

    private static final class Mean {
        long milli;
        int count;
    }

    /** A null stands for any. */
    private record Key(
            @Nullable Day day,
            @Nullable Boolean working,
            @Nullable Integer quarter) {}

    private static final Key ANY = new Key(null, null, null);

    private final ZoneId zone;
    private final Function<LocalDate, Day> kinds;
    private final Map<Key, Mean> means = new HashMap<>();

    UsualLoad(Slots slots, Span recent, ZoneId zone, Holidays holidays) {
        this.zone = zone;
        this.kinds = holidays.days();
        int end = Math.min(slots.size(), slots.indexOf(recent.to()));
        for (int i = Math.max(0, slots.indexOf(recent.from())); i < end; i++) {
            if (slots.coveredMillis(i) == Slots.MILLIS) {
                for (Key key : keys(slots.start(i))) {
                    Mean mean = means.computeIfAbsent(key, unused -> new Mean());
                    mean.milli += slots.milli(i);
                    mean.count++;
                }
            }
        }
    }

    boolean known() {
        Mean all = means.get(ANY);
        return all != null && all.count >= Slots.PER_DAY;
    }

    /** A copy in which all that is unknown within the span is estimated. */
    Slots filling(Slots slots, Span span) {
        Slots filled = new Slots(slots.firstNumber(), slots.firstNumber() + slots.size());
        for (int i = 0; i < slots.size(); i++) {
            if (slots.known(i)) {
                filled.book(i, slots.milli(i), slots.coveredMillis(i), slots.quality(i));
            }
            int open = Slots.MILLIS - slots.coveredMillis(i);
            if (open > 0 && span.contains(slots.start(i))) {
                filled.book(i, Math.round(usualMilli(slots.start(i)) * open / Slots.MILLIS), open, Quality.ESTIMATED);
            }
        }
        return filled;
    }

    private double usualMilli(Instant start) {
        Mean mean = keys(start).stream()
                .map(means::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow();
        return mean.milli / (double) mean.count;
    }

    /** Best first. A holiday goes as a Sunday. */
    private List<Key> keys(Instant start) {
        LocalDateTime time = LocalDateTime.ofInstant(start, zone);
        Day kind = kinds.apply(time.toLocalDate());
        Day day = kind == Day.HOL ? Day.SUN : kind;
        int quarter = Part.quarter(time);
        return List.of(
                new Key(day, null, quarter),
                new Key(null, day.compareTo(Day.SAT) < 0, quarter),
                new Key(null, null, quarter),
                ANY);
    }
}
