package org.wattledger.ledger.booking;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.readings.Span;

/**
 * The part of a counter's ledger that a change of its evidence can have altered, worked out anew. It is just what a
 * rebuild from all the evidence would give.
 *
 * @param slots whole UTC days
 * @param judged the span in which steps were judged anew
 */
public record Booking(Slots slots, Window judged, List<Finding> findings) {

    private static final int DAYS_AT_FIRST = 6;

    /** Beyond any time that can be stored, with room to add to. */
    public static final Window ALWAYS = new Window(Long.MIN_VALUE / 4, Long.MAX_VALUE / 4);

    /**
     * Books after a change of the evidence within a span.
     *
     * @param replaced the readings that the span held before; null when something else has changed
     */
    public static Booking after(Window changed, @Nullable List<Count> replaced, Evidence evidence) {
        for (int days = DAYS_AT_FIRST; ; days *= 4) {
            Optional<Booking> booking = attempt(changed, replaced, evidence, evidence.counts(changed, days));
            if (booking.isPresent()) {
                return booking.get();
            }
        }
    }

    /** Whether an earlier finding gives way to those of this booking. */
    public boolean replaces(Finding earlier) {
        Window days = Window.of(new Span(slots.start(0), slots.start(slots.size())));
        return (earlier.verdict() == Verdict.STOPPED ? days : judged)
                .contains(earlier.after().time());
    }

    /** Empty when the excerpt turns out to be too short. */
    private static Optional<Booking> attempt(
            Window changed, @Nullable List<Count> replaced, Evidence evidence, Evidence.Excerpt excerpt) {
        List<List<Count>> meters = evidence.notes().byMeter(excerpt.counts(), excerpt.complete());
        List<Count> counts = new ArrayList<>();
        meters.forEach(counts::addAll);
        Window read = counts.isEmpty()
                ? new Window(changed.start(), changed.start())
                : new Window(counts.get(0).time(), counts.get(counts.size() - 1).time());
        Window extent = new Window(Math.min(changed.start(), read.start()), Math.max(changed.end(), read.end()))
                .widened(Window.HOUR)
                .wholeDays();
        Influence influence = new Influence(counts, excerpt.complete());
        List<Finding> earlier = evidence.findings(extent.widened(Judge.HORIZON + Window.DAY)).stream()
                .filter(finding -> finding.verdict() != Verdict.STOPPED)
                .toList();
        Shape power = Shape.ofPower(evidence.power(extent.widened(Window.HOUR)), evidence.limits());
        long start = influence.soundStart(earlier);
        Judgement judgement = Judgement.of(meters, start, power, evidence.limits(), evidence.notes());

        Window judged = influence.onJudgement(changed, earlier, judgement.findings());
        boolean still = replaced != null && influence.standsStill(judged, replaced);
        Window altered = (still ? judged : Influence.onShaping(judged, judgement.legs())).wholeDays();
        Window needed = still ? altered.widened(Window.DAY) : Influence.onShaping(altered, judgement.legs());
        if (needed.start() <= start || needed.end() >= influence.soundEnd(judgement.findings())) {
            return Optional.empty();
        }
        Window shaped = needed.within(extent);
        Window days = altered.within(extent);
        Shape log = evidence.log(shaped);
        List<Leg> legs = Coarse.soften(judgement.legs(), log.over(power));
        List<Finding> stops =
                evidence.followsPower() ? new Stops(counts, power, judgement.findings()).in(legs, days) : List.of();
        List<Leg> counted = Stops.without(stops, legs);
        Slots slots = new Apportioning(days, power, CutRecords.settle(log, power, counted), evidence.imported(shaped))
                .book(counted, read);
        List<Finding> findings = Stream.concat(
                        judgement.findings().stream()
                                .filter(finding ->
                                        judged.contains(finding.after().time())),
                        stops.stream())
                .toList();
        return Optional.of(new Booking(slots, judged, findings));
    }
}
