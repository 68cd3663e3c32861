package org.wattledger.ledger.booking;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Walks one meter's readings and decides what each step was. It carries nothing past the end of a finding. */
final class Judge {

    static final int READINGS_TO_SETTLE = 3;

    /** A spike or a dip is looked for within this many readings. */
    static final int GLANCE = 8;

    /** How long later readings can overturn a decision, and how long a high mark holds. */
    static final long HORIZON = 31 * Window.DAY;

    /** A saved value is at most a day old; this much back is "a little" even for a counter that is idle. */
    private static final long ALWAYS_LITTLE = 1_000_000;

    /** A reset may happen near a top by chance, so the larger a step's share of the register, the more usual it must be. */
    private static final int NEAR_THE_TOP = 10;

    private static final int AT_THE_VERY_TOP = 10_000;

    private final List<Count> counts;
    private final Notes notes;
    private final Plausibility steps;
    private final Tracks tracks;
    private final Judgement judgement;
    private int last;
    private boolean straysRuled;

    Judge(List<Count> counts, Shape power, Limits limits, Notes notes, Judgement judgement) {
        this.counts = counts;
        this.notes = notes;
        this.steps = new Plausibility(counts, power, limits);
        this.tracks = new Tracks(steps, counts.size());
        this.judgement = judgement;
    }

    /**
     * Judges the steps after a reading that is taken as sound.
     *
     * @param ended whether the meter was taken out, so that no more readings can come
     * @return the last accepted reading
     */
    Count judgeFrom(int first, boolean ended) {
        last = first;
        int next = first + 1;
        while (next < counts.size()) {
            next = examine(next);
        }
        Count latest = counts.get(counts.size() - 1);
        if (last + 1 < counts.size()) {
            Verdict verdict = ended || straysRuled ? Verdict.GLITCH : Verdict.PENDING;
            strays(verdict, counts.size(), latest.time() + 1, null);
        }
        judgement.endHold(latest.time() + 1);
        return counts.get(last);
    }

    /** Accepts the reading, or passes over strays. Returns the reading to examine next. */
    private int examine(int next) {
        Verdict ruling = notes.ruling(counts.get(last), counts.get(next));
        if (ruling == Verdict.GLITCH) {
            straysRuled = true;
            return tracks.endOfStrays(last, next);
        }
        if (ruling != null) {
            return accept(next, ruling, true);
        }
        if (notes.serialChanged(counts.get(last), counts.get(next)) && !seamless(next)) {
            return accept(next, Verdict.REPLACEMENT, false);
        }
        if (steps.plausible(last, next)) {
            int back = steps.step(last, next) == 0 ? Tracks.NONE : tracks.afterSpike(last, next);
            boolean stalled = next == last + 1 && steps.thaws(last, next);
            return back == Tracks.NONE ? accept(next, stalled ? Verdict.STALL : Verdict.COUNTED, false) : back;
        }
        return examineOdd(next);
    }

    private int examineOdd(int next) {
        Verdict verdict = appearance(next);
        int enough = next + READINGS_TO_SETTLE;
        int end = tracks.end(next, Math.min(enough, counts.size()));
        int limit = verdict == Verdict.RESTART ? tracks.glance(next) : end < enough ? end : tracks.horizon(next);
        int back = tracks.comeback(last, next, limit);
        if (back != Tracks.NONE) {
            return back;
        }
        boolean needsProof = verdict == Verdict.RESET || verdict == Verdict.LEAP;
        boolean brokenOff = end < counts.size() && verdict != Verdict.RESTART;
        boolean overdue = next - last > GLANCE && steps.time(next) - steps.time(last + 1) > HORIZON;
        return end < enough && (needsProof || brokenOff) && !overdue ? end : accept(next, verdict, false);
    }

    /** What an implausible step is, should the counter go on from there. */
    private Verdict appearance(int next) {
        long step = steps.step(last, next);
        if (step > 0) {
            return next == last + 1 && steps.catchesUp(last, next) ? Verdict.STALL : Verdict.LEAP;
        }
        long across = acrossTop(next);
        boolean wrapped = across <= steps.value(last) / AT_THE_VERY_TOP
                ? steps.possible(across, last, next)
                : across <= steps.value(last) / NEAR_THE_TOP && steps.usual(across, last, next, 3);
        if (wrapped && steps.value(next) >= 0) {
            return Verdict.ROLLOVER;
        }
        if (steps.nearZero(last, next)) {
            return Verdict.RESET;
        }
        boolean little = -step <= Math.max(ALWAYS_LITTLE, steps.busy(next) * Window.DAY);
        return little && (-step <= steps.value(next) || steps.value(last) <= ALWAYS_LITTLE)
                ? Verdict.RESTART
                : Verdict.LEAP;
    }

    /** The new meter may have been set to the old one's reading, or the serial number misread. */
    private boolean seamless(int next) {
        long length = steps.time(next) - steps.time(last);
        long step = steps.step(last, next);
        return length <= Window.LONGEST_MEASURED && step >= 0 && step <= 3 * steps.busy(next) * length;
    }

    private int accept(int next, Verdict verdict, boolean ruled) {
        Count before = counts.get(last);
        Count after = counts.get(next);
        long step = steps.step(last, next);
        long start = before.time();
        Long booked = null;
        switch (verdict) {
            case COUNTED -> booked = judgement.count(start, after.time(), step);
            case ROLLOVER -> booked = judgement.count(start, after.time(), acrossTop(next));
            case STALL -> {
                start = judgement.takeBackStandstill(steps.firstSeen(last), start);
                booked = judgement.count(start, after.time(), step);
            }
            case RESTART -> judgement.hold(before, after, ruled);
            case RESET -> {
                judgement.endHold(after.time());
                booked = judgement.count(start, after.time(), after.value());
            }
            default -> judgement.endHold(after.time());
        }
        if (next > last + 1) {
            strays(Verdict.GLITCH, next, after.time(), verdict == Verdict.COUNTED && !ruled ? booked : null);
        }
        if (verdict != Verdict.RESTART && (verdict != Verdict.COUNTED || ruled)) {
            judgement.add(new Finding(verdict, before, after, new Window(start, after.time()), null, booked, ruled));
        }
        last = next;
        return next + 1;
    }

    private void strays(Verdict verdict, int end, long until, @Nullable Long booked) {
        Window affected = new Window(steps.time(last), until);
        judgement.add(new Finding(
                verdict, counts.get(last), counts.get(last + 1), affected, steps.time(end - 1), booked, straysRuled));
        straysRuled = false;
    }

    private long acrossTop(int next) {
        return Registers.acrossTop(steps.value(last), steps.value(next));
    }
}
