package org.wattledger.exchange.series;

import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wattledger.exchange.table.Question;

/** How long the intervals are where a file gives each only one stamp. A missing row leaves a gap; none is stretched. */
final class Rhythm {

    /** So many equal steps in a row are the file's interval from there on, and not rows that are missing. */
    private static final int RUN = 12;

    private static final int MOST_DISTINCT_STEPS = 1000;

    private final Spool entries;
    private final ZoneId zone;

    /** By the index of the first step that each holds for. Step n leads from entry n to the next. */
    private final NavigableMap<Integer, Cadence> cadences = new TreeMap<>();

    Rhythm(Spool entries, ZoneId zone, @Nullable Cadence known) {
        this.entries = entries;
        this.zone = zone;
        if (known == null) {
            survey();
        } else {
            cadences.put(-1, known);
        }
    }

    private void survey() {
        Map<Cadence, Integer> counts = new HashMap<>();
        Cadence running = null;
        int length = 0;
        for (int step = 0; step + 1 < entries.size(); step++) {
            Cadence cadence = Cadence.near(
                    -entries.get(step).time() + entries.get(step + 1).time());
            length = cadence.equals(running) ? length + 1 : 1;
            running = cadence;
            if (cadences.isEmpty() && counts.size() < MOST_DISTINCT_STEPS) {
                counts.merge(cadence, 1, Integer::sum);
            }
            if (length == RUN && (cadences.isEmpty() || !at(step).equals(cadence))) {
                cadences.put(cadences.isEmpty() ? -1 : step - RUN + 1, cadence);
            }
        }
        if (cadences.isEmpty()) {
            Cadence shortest = counts.keySet().stream()
                    .min(Comparator.comparingLong(Cadence::roughMillis))
                    .filter(cadence -> Collections.max(counts.values()).equals(counts.get(cadence)))
                    .orElseThrow(() -> Answers.ask("interval", "series.ask.interval"));
            cadences.put(-1, shortest);
        }
    }

    List<Cadence> cadences() {
        return cadences.values().stream().distinct().toList();
    }

    /** What the first and last stamps show when the file covers whole days or months; otherwise null. */
    @Nullable
    Edge edge(boolean onlyDates) {
        ZonedDateTime first = local(entries.get(0).time());
        if (onlyDates && cadences().equals(List.of(Cadence.MONTH))) {
            return first.getDayOfMonth() == 1 ? Edge.START : null;
        }
        if (at(0).roughMillis() >= Stamp.DAY_MILLIS) {
            return onlyDates && cadences().equals(List.of(Cadence.DAY)) ? Edge.START : null;
        }
        long last = entries.get(entries.size() - 1).time();
        if (midnight(entries.get(0).time()) && midnight(at(entries.size()).step(last, 1, zone))) {
            return Edge.START;
        }
        return midnight(at(0).step(entries.get(0).time(), -1, zone)) && midnight(last) ? Edge.END : null;
    }

    /** Whether each stamp is the last day of a month, and so stands for that month. */
    boolean monthEnds() {
        return cadences().equals(List.of(Cadence.MONTH))
                && IntStream.range(0, entries.size())
                        .allMatch(i -> local(entries.get(i).time()).plusDays(1).getDayOfMonth() == 1);
    }

    Entry month(int index) {
        Entry entry = entries.get(index);
        long end = Cadence.DAY.step(entry.time(), 1, zone);
        return entry.at(Cadence.MONTH.step(end, -1, zone), end, entry.clock());
    }

    /** The entry with its start and end. */
    Entry interval(int index, Edge edge) {
        int sign = edge == Edge.START ? 1 : -1;
        Entry entry = entries.get(index);
        Cadence cadence = at(Math.min(index, index + sign));
        long bound = cadence.step(entry.time(), sign, zone);
        if (index + sign >= 0 && index + sign < entries.size()) {
            Entry neighbour = entries.get(index + sign);
            if (adjoins(entry.time(), neighbour.time(), cadence)) {
                bound = neighbour.time();
            } else if (sign * (bound - neighbour.time()) > 0) {
                throw tooClose(entry, neighbour, cadence);
            }
        }
        return entry.at(Math.min(entry.time(), bound), Math.max(entry.time(), bound), entry.clock());
    }

    /** Intervals of several hours that follow the wall clock are an hour off when it changes. */
    private boolean adjoins(long one, long other, Cadence cadence) {
        if (Cadence.near(Math.abs(other - one)).equals(cadence)) {
            return true;
        }
        long shift = 1000L
                * (local(other).getOffset().getTotalSeconds()
                        - local(one).getOffset().getTotalSeconds());
        return cadence.roughMillis() > Cadence.HOUR_MILLIS
                && Cadence.near(Math.abs(other - one + shift)).equals(cadence);
    }

    private static Question.Open tooClose(Entry one, Entry other, Cadence cadence) {
        return Answers.ask(
                "interval",
                "series.ask.tooClose",
                Math.min(one.line(), other.line()),
                Math.max(one.line(), other.line()),
                cadence.label());
    }

    private Cadence at(int step) {
        return cadences.floorEntry(step).getValue();
    }

    private boolean midnight(long time) {
        return local(time).toLocalTime().equals(LocalTime.MIDNIGHT);
    }

    private ZonedDateTime local(long time) {
        return Instant.ofEpochMilli(time).atZone(zone);
    }
}
