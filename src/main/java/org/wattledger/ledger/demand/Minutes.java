package org.wattledger.ledger.demand;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.wattledger.ledger.slot.Quality;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.readings.Span;

/**
 * Imported energy by the minute. Readings share out each of the ledger's quarter-hours, so that short windows agree
 * with the bill. Where the ledger has none, power readings stand alone.
 */
final class Minutes {

    private static final int PER_SLOT = 15;

    private final Instant start;
    private final double[] wh;
    private final Quality[] qualities;

    /** For a quarter-hour that no readings share out, its own quality, which holds when it is taken whole. */
    private final Quality[] wholeQualities;

    /** Of nothing, to which meters can be added. The span is made of whole slots. */
    Minutes(Span span) {
        start = span.from();
        wh = new double[Math.toIntExact(Duration.between(start, span.to()).toMinutes())];
        qualities = new Quality[wh.length];
        wholeQualities = new Quality[wh.length];
        Arrays.fill(qualities, Quality.MEASURED);
        Arrays.fill(wholeQualities, Quality.MEASURED);
    }

    /** Adds a real meter's slots and readings over the same span. */
    void add(Slots slots, Evidence evidence, double factor) {
        for (int slot = 0; slot < slots.size(); slot++) {
            int first = slot * PER_SLOT;
            double slotWh = slots.milli(slot) / 1000.0;
            boolean booked = slots.coveredMillis(slot) == Slots.MILLIS;
            Trail shape = booked ? shape(evidence, first, slotWh) : null;
            double scale = shape == null || slotWh == 0 ? 0 : slotWh / shape.wh(first, first + PER_SLOT);
            for (int minute = first; minute < first + PER_SLOT; minute++) {
                if (shape != null) {
                    book(
                            minute,
                            factor * scale * shape.wh(minute, minute + 1),
                            slots.quality(slot),
                            slots.quality(slot));
                } else if (booked) {
                    book(minute, factor * slotWh / PER_SLOT, Quality.ESTIMATED, slots.quality(slot));
                } else {
                    Quality quality = evidence.power.covers(minute, minute + 1) ? Quality.MEASURED : Quality.MISSING;
                    book(minute, factor * evidence.power.wh(minute, minute + 1), quality, quality);
                }
            }
        }
    }

    Demand over(Span window) {
        int from = (int) Duration.between(start, window.from()).toMinutes();
        int to = (int) Duration.between(start, window.to()).toMinutes();
        Quality quality = Quality.MEASURED;
        for (int minute = from; minute < to; minute++) {
            int slotStart = minute - minute % PER_SLOT;
            boolean whole = slotStart >= from && slotStart + PER_SLOT <= to;
            quality = quality.worse(whole ? wholeQualities[minute] : qualities[minute]);
        }
        double watts = Arrays.stream(wh, from, to).sum() * 60 / (to - from);
        return new Demand(window.from(), window.to(), quality == Quality.MISSING ? null : watts(watts), quality);
    }

    static BigDecimal watts(double watts) {
        return Slots.plain(BigDecimal.valueOf(watts).setScale(1, RoundingMode.HALF_UP));
    }

    private static @Nullable Trail shape(Evidence evidence, int first, double slotWh) {
        int end = first + PER_SLOT;
        boolean byPower = fits(evidence.power, first, slotWh);
        boolean byCounter = fits(evidence.counter, first, slotWh) && evidence.counterAgrees(first, end, slotWh);
        if (byCounter && (!byPower || evidence.counterResolves(slotWh))) {
            return evidence.counter;
        }
        return byPower ? evidence.power : null;
    }

    private static boolean fits(Trail trail, int first, double slotWh) {
        return trail.covers(first, first + PER_SLOT) && (slotWh == 0 || trail.wh(first, first + PER_SLOT) > 0);
    }

    private void book(int minute, double amountWh, Quality quality, Quality wholeQuality) {
        wh[minute] += amountWh;
        qualities[minute] = qualities[minute].worse(quality);
        wholeQualities[minute] = wholeQualities[minute].worse(wholeQuality);
    }
}
