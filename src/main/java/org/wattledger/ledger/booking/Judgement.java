package org.wattledger.ledger.booking;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The energy that a counter is held to have counted, leg by leg, and the findings that led to it. */
final class Judgement {

    private final List<Leg> legs = new ArrayList<>();
    private final List<Finding> findings = new ArrayList<>();
    private @Nullable Finding restart;
    private long belowHighMark;

    /** Judges the readings of each meter in turn, from the first that is not before {@code start}. */
    static Judgement of(List<List<Count>> meters, long start, Shape power, Limits limits, Notes notes) {
        Judgement judgement = new Judgement();
        Count closing = null;
        for (int i = 0; i < meters.size(); i++) {
            List<Count> counts = meters.get(i);
            int first = Search.first(counts, Count::time, start);
            if (first < counts.size()) {
                Count opening = counts.get(first);
                if (closing != null) {
                    Window between = new Window(closing.time(), opening.time());
                    judgement.add(new Finding(Verdict.REPLACEMENT, closing, opening, between, null, null, true));
                }
                closing = new Judge(counts, power, limits, notes, judgement).judgeFrom(first, i + 1 < meters.size());
            }
        }
        judgement.findings.sort(
                Comparator.comparingLong(finding -> finding.after().time()));
        return judgement;
    }

    List<Leg> legs() {
        return legs;
    }

    List<Finding> findings() {
        return findings;
    }

    void add(Finding finding) {
        findings.add(finding);
    }

    /** Books as much of a step as lies above the high mark, and returns that. */
    long count(long start, long end, long step) {
        long amount = Math.max(0, step - belowHighMark);
        belowHighMark -= step - amount;
        if (restart != null && (amount > 0 || end - restart.after().time() > Judge.HORIZON)) {
            endHold(end);
        }
        legs.add(new Leg(start, end, amount, false));
        return amount;
    }

    /** A further step back before the high mark is passed belongs to the same finding. */
    void hold(Count before, Count after, boolean ruled) {
        if (restart != null && (ruled || after.time() - restart.after().time() > Judge.HORIZON)) {
            long below = ruled ? belowHighMark : 0;
            endHold(after.time());
            belowHighMark = below;
        }
        if (restart == null) {
            restart = new Finding(
                    Verdict.RESTART, before, after, new Window(before.time(), after.time()), null, 0L, ruled);
        }
        belowHighMark += before.value() - after.value();
        legs.add(new Leg(before.time(), after.time(), 0, false));
    }

    void endHold(long time) {
        if (restart != null) {
            Window affected = new Window(restart.before().time(), time);
            add(new Finding(Verdict.RESTART, restart.before(), restart.after(), affected, null, 0L, restart.ruled()));
        }
        restart = null;
        belowHighMark = 0;
    }

    /** Removes the empty legs that lead up to {@code end}, back to {@code since}. Returns where they began. */
    long takeBackStandstill(long since, long end) {
        long start = end;
        while (!legs.isEmpty()) {
            Leg leg = legs.get(legs.size() - 1);
            if (leg.end() != start || leg.start() < since || leg.amount() != 0) {
                break;
            }
            start = legs.remove(legs.size() - 1).start();
        }
        return start;
    }
}
