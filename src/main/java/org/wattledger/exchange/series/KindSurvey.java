package org.wattledger.exchange.series;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wattledger.exchange.table.Question;
import org.wattledger.message.Refusal;

/** Decides what the numbers of a track are. Only for energy is there more than one possibility. */
final class KindSurvey {

    /** No load rises so many times without ever falling: the first from a high base, the second from any. */
    private static final int RISES_FROM_A_BASE = 12;

    private static final int RISES_FROM_ANYWHERE = 48;

    /** A counter may fall once, at a reset or for a glitch, without that leaving any doubt. */
    private static final int RISES_PER_FALL_OF_A_COUNTER = 20;

    private static final int RISES_PER_FALL_OF_A_LOAD = 3;

    private KindSurvey() {}

    static Kind decide(Track track, Spool entries, @Nullable Kind answer) {
        List<Kind> possible;
        if (!track.quantity().counter()) {
            possible = List.of(Kind.INSTANT);
        } else if (!track.quantity().systemCounter()) {
            possible = List.of(Kind.COUNTER);
        } else {
            possible = track.unit().energy() ? List.of(Kind.COUNTER, Kind.INTERVAL) : List.of(Kind.POWER);
        }
        if (answer != null && !possible.contains(answer)) {
            throw Refusal.invalid(
                    "kind",
                    "series.kindMismatch",
                    track.column(),
                    track.unit().symbol(),
                    Answers.label("kind", answer));
        }
        Kind kind = answer != null ? answer : possible.size() == 1 ? possible.get(0) : infer(track, entries);
        if (kind == null) {
            throw Question.ask("kind", Answers.choices("kind", possible), "series.ask.kind", track.column());
        }
        return kind;
    }

    private static @Nullable Kind infer(Track track, Spool entries) {
        long rises = 0;
        long falls = 0;
        BigDecimal first = null;
        BigDecimal before = null;
        for (int i = 0; i < entries.size(); i++) {
            BigDecimal value = entries.get(i).value();
            if (value != null) {
                rises += before != null && value.compareTo(before) > 0 ? 1 : 0;
                falls += before != null && value.compareTo(before) < 0 ? 1 : 0;
                first = first == null ? value : first;
                before = value;
            }
        }
        boolean ownExport = Meaning.of(track.column()).named() != null;
        boolean spans = entries.get(0).end() != Entry.NO_END;
        if (ownExport) {
            return spans ? Kind.INTERVAL : Kind.COUNTER;
        }
        boolean saysCounter = Words.COUNTER.in(track.column());
        boolean saysInterval = !saysCounter && (spans || Words.INTERVAL.in(track.column()));
        if (falls > 0 && falls * RISES_PER_FALL_OF_A_LOAD >= rises) {
            return saysCounter ? null : Kind.INTERVAL;
        }
        boolean highBase = first != null && before != null && first.add(first).compareTo(before) > 0;
        boolean climbs = rises >= (highBase ? RISES_FROM_A_BASE : RISES_FROM_ANYWHERE)
                && falls <= Math.min(1, rises / RISES_PER_FALL_OF_A_COUNTER);
        if (saysInterval) {
            return rises == 0 || (spans && !(climbs && highBase && falls == 0)) ? Kind.INTERVAL : null;
        }
        return saysCounter || climbs ? Kind.COUNTER : null;
    }
}
