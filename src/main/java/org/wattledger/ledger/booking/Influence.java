package org.wattledger.ledger.booking;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * How far a change of evidence reaches. Every rule of {@link Judge}, {@link Coarse} and {@link CutRecords} looks a
 * bounded way around, and the bounds here must cover theirs.
 */
final class Influence {

    /** A decision glances ahead twice, and each step in sight has its own neighbours. */
    private static final int IN_SIGHT = 4 * Judge.GLANCE;

    /** An hour that shares its history, and the longest tick that a rate is measured over. */
    private static final long SHARED_HISTORY = 3 * Window.HOUR;

    private static final int CHANGES = Coarse.WITNESSES + 2;
    private static final long FURTHEST_CHANGE = 2 * Coarse.LONGEST_STANDSTILL;

    private final List<Count> counts;
    private final Window complete;

    Influence(List<Count> counts, Window complete) {
        this.counts = counts;
        this.complete = complete;
    }

    /** The first time from which the excerpt can be judged as if all earlier readings were there too. */
    long soundStart(List<Finding> earlier) {
        if (complete.start() == Booking.ALWAYS.start()) {
            return Long.MIN_VALUE;
        }
        int first = Search.first(counts, Count::time, later(complete.start()));
        for (Count count : counts.subList(first, counts.size())) {
            if (earlier.stream().noneMatch(finding -> finding.straddles(count.time()))) {
                return count.time();
            }
        }
        return Long.MAX_VALUE;
    }

    /** The time up to which readings beyond the excerpt cannot alter the judgement. */
    long soundEnd(List<Finding> findings) {
        if (complete.end() == Booking.ALWAYS.end()) {
            return Long.MAX_VALUE;
        }
        long end = reopened(earlier(complete.end()), findings);
        return around(end, end, findings).start();
    }

    /** The span in which steps can be judged otherwise than before. */
    Window onJudgement(Window changed, List<Finding> earlier, List<Finding> fresh) {
        List<Finding> all = Stream.concat(earlier.stream(), fresh.stream()).toList();
        long start = reopened(earlier(changed.start()), all);
        Window span = around(start, later(changed.end()), all);
        return new Window(span.start(), span.end() + 1);
    }

    /** Whether the counter has shown one value since well before the span, so that there is no step to spread. */
    boolean standsStill(Window judged, List<Count> replaced) {
        int first = Math.max(0, Search.first(counts, Count::time, judged.start() - 3 * Window.DAY) - 1);
        List<Count> recent = new ArrayList<>(counts.subList(first, counts.size()));
        recent.addAll(replaced);
        return complete.end() == Booking.ALWAYS.end()
                && recent.stream()
                        .allMatch(count -> count.value() == recent.get(0).value());
    }

    /** The span whose shaping depends on the legs within the given one, and the other way round. */
    static Window onShaping(Window span, List<Leg> legs) {
        Window days =
                changesAround(span, legs).widened(Coarse.SHORTEST_FIRST_DAY).wholeDays();
        return changesAround(days.widened(Coarse.SHORTEST_FIRST_DAY), legs);
    }

    private static Window changesAround(Window span, List<Leg> legs) {
        long start = span.start() - FURTHEST_CHANGE;
        int changes = 0;
        for (int i = Search.first(legs, Leg::start, span.start()) - 1;
                i >= 0 && legs.get(i).end() > start;
                i--) {
            changes += legs.get(i).amount() > 0 ? 1 : 0;
            if (changes == CHANGES || legs.get(i).start() < start) {
                start = legs.get(i).start();
                break;
            }
        }
        long end = span.end() + FURTHEST_CHANGE;
        changes = 0;
        for (int i = Search.first(legs, Leg::end, span.end() + 1);
                i < legs.size() && legs.get(i).start() < end;
                i++) {
            changes += legs.get(i).amount() > 0 ? 1 : 0;
            if (changes == CHANGES || legs.get(i).end() > end) {
                end = legs.get(i).end();
                break;
            }
        }
        return new Window(start, end);
    }

    /** Goes back to the first decision that readings from this time on can overturn. */
    private static long reopened(long time, List<Finding> findings) {
        long start = time;
        for (Finding finding : findings) {
            if (finding.verdict().overturnable() && finding.after().time() >= time - Judge.HORIZON) {
                start = Math.min(start, finding.affected().start());
            }
        }
        return start;
    }

    /** Widens a span until neither end lies inside a finding. */
    private static Window around(long from, long to, List<Finding> findings) {
        long start = from;
        long end = to;
        boolean widened = true;
        while (widened) {
            widened = false;
            for (Finding finding : findings) {
                if (finding.straddles(start)) {
                    start = finding.affected().start();
                    widened = true;
                }
                if (finding.straddles(end)) {
                    end = finding.affected().end();
                    widened = true;
                }
            }
        }
        return new Window(start, end);
    }

    private long earlier(long time) {
        long reached = back(time, IN_SIGHT) - SHARED_HISTORY;
        return back(back(reached, Plausibility.NEIGHBOURS) - SHARED_HISTORY, IN_SIGHT);
    }

    private long later(long time) {
        long reached = ahead(time, IN_SIGHT) + SHARED_HISTORY;
        return ahead(ahead(reached, Plausibility.NEIGHBOURS) + SHARED_HISTORY, IN_SIGHT);
    }

    private long back(long time, int readings) {
        int index = Search.first(counts, Count::time, time) - readings;
        return counts.isEmpty()
                ? time
                : Math.min(time, counts.get(Math.max(0, index)).time());
    }

    private long ahead(long time, int readings) {
        int index = Search.first(counts, Count::time, time) + readings;
        return counts.isEmpty()
                ? time
                : Math.max(time, counts.get(Math.min(counts.size() - 1, index)).time());
    }
}
