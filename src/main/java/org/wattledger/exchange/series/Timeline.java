package org.wattledger.exchange.series;

import static org.wattledger.exchange.series.Stamp.DAY_MILLIS;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.wattledger.exchange.series.Entry.Clock;
import org.wattledger.exchange.table.Row;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;

/** Puts the entries of one series on the line of time: in UTC, oldest first, and each time once. */
final class Timeline {

    private static final int INDEX_BITS = Integer.numberOfTrailingZeros(Spool.MOST_ENTRIES);
    private static final int MINUTE = 60_000;

    private final ZoneId zone;
    private final Spool.Shelf shelf;
    private final Notes notes;

    /** The local times seen so far in the repeated hour that the rows are passing through. */
    private final Set<Long> repeated = new HashSet<>();

    private boolean wentBack;
    private boolean closesDays;

    Timeline(ZoneId zone, Spool.Shelf shelf, Notes notes) {
        this.zone = zone;
        this.shelf = shelf;
        this.notes = notes;
    }

    /** Whether a day's last row said 00:00 with the old date, which only a stamp at the end of an interval does. */
    boolean closesDays() {
        return closesDays;
    }

    /** Deletes the spool that it is given. */
    Spool arrange(Spool written) {
        int size = written.size();
        int balance = 0;
        for (int i = 1; i < size; i++) {
            balance += Long.signum(-written.get(i - 1).time() + written.get(i).time());
        }
        if (balance < 0) {
            notes.once("series.note.newestFirst");
        }
        Spool timed = shelf.next();
        Entry before = null;
        Entry entry = written.get(balance < 0 ? size - 1 : 0);
        for (int i = 1; entry != null; i++) {
            Entry after = i == size ? null : written.get(balance < 0 ? size - 1 - i : i);
            Entry placed = entry.clock() == Clock.LOCAL ? inUtc(before, entry, after) : entry;
            if (placed != null) {
                timed.add(placed);
            }
            before = entry;
            entry = after;
        }
        written.delete();
        return distinct(timed);
    }

    private @Nullable Entry inUtc(@Nullable Entry before, Entry entry, @Nullable Entry after) {
        long local = entry.time();
        if (entry.end() == Entry.NO_END && closesDay(before, local, after)) {
            notes.once("series.note.midnight");
            closesDays = true;
            local += DAY_MILLIS;
        }
        ZoneOffsetTransition change = changeAt(local);
        if (change != null && change.isGap()) {
            boolean onChange = local == localMillis(change.getDateTimeBefore());
            if (entry.padding() && (!onChange || entry.end() != Entry.NO_END)) {
                return null;
            }
            if (!onChange) {
                throw skippedTime(entry.line(), local);
            }
            return ended(entry, change.toEpochSecond() * 1000, Clock.SPRUNG);
        }
        if (change != null) {
            wentBack |= before != null && !repeated.isEmpty() && local < before.time();
            boolean second = !repeated.add(local) || wentBack;
            return ended(entry, minus(local, second ? change.getOffsetAfter() : change.getOffsetBefore()), Clock.UTC);
        }
        change = changeAt(local - 1);
        if (change != null && change.isOverlap() && !wentBack && after != null && inOrAtEnd(after.time(), change)) {
            // 03:00 by the old clock, which ends an interval before the hour repeats.
            wentBack = true;
            return ended(entry, change.toEpochSecond() * 1000, Clock.UTC);
        }
        repeated.clear();
        wentBack = false;
        return ended(entry, minus(local, zone.getRules().getOffset(dateTime(local))), Clock.UTC);
    }

    private static boolean inOrAtEnd(long local, ZoneOffsetTransition change) {
        return local >= localMillis(change.getDateTimeAfter()) && local <= localMillis(change.getDateTimeBefore());
    }

    private static boolean closesDay(@Nullable Entry before, long local, @Nullable Entry after) {
        return local % DAY_MILLIS == 0
                && before != null
                && before.time() >= local + DAY_MILLIS / 2
                && before.time() < local + DAY_MILLIS
                && (after == null || after.time() < local || after.time() >= local + DAY_MILLIS);
    }

    /** Of the instants that the local end can mean, takes the first after the start. */
    private Entry ended(Entry entry, long start, Clock clock) {
        if (entry.end() == Entry.NO_END) {
            return entry.at(start, Entry.NO_END, clock);
        }
        long local = entry.end();
        long first = Long.MAX_VALUE;
        for (long at : new long[] {local, local - 1}) {
            for (ZoneOffset offset : zone.getRules().getValidOffsets(dateTime(at))) {
                first = minus(local, offset) > start ? Math.min(first, minus(local, offset)) : first;
            }
        }
        if (changeAt(local) != null && changeAt(local - 1) != null && first == Long.MAX_VALUE && local > entry.time()) {
            throw skippedTime(entry.line(), local);
        }
        return entry.at(start, first == Long.MAX_VALUE ? start : first, clock);
    }

    private Spool distinct(Spool timed) {
        long @Nullable [] order = orderIfUnsorted(timed);
        Spool distinct = shelf.next();
        Entry held = null;
        for (int i = 0; i < timed.size(); i++) {
            Entry entry = timed.get(order == null ? i : (int) (order[i] & (Spool.MOST_ENTRIES - 1)));
            if (held != null && held.time() / 10 == entry.time() / 10) {
                held = either(held, entry);
            } else {
                if (held != null) {
                    distinct.add(held);
                }
                held = entry;
            }
        }
        if (held != null) {
            distinct.add(held);
        }
        timed.delete();
        return distinct;
    }

    /** Each key is a time in hundredths of a second, followed by the entry's index. */
    private static long @Nullable [] orderIfUnsorted(Spool timed) {
        int sorted = 1;
        while (sorted < timed.size()
                && timed.get(sorted - 1).time() <= timed.get(sorted).time()) {
            sorted++;
        }
        if (sorted >= timed.size()) {
            return null;
        }
        long[] keys = new long[timed.size()];
        Arrays.setAll(keys, i -> ((timed.get(i).time() / 10) << INDEX_BITS) | i);
        Arrays.sort(keys);
        return keys;
    }

    private Entry either(Entry first, Entry second) {
        if (first.value() == null || second.value() == null) {
            return first.value() == null ? second : first;
        }
        if (first.clock() != second.clock()) {
            if (first.padding() || second.padding()) {
                return first.padding() ? second : first;
            }
            Entry sprung = first.clock() == Clock.SPRUNG ? first : second;
            throw skippedTime(sprung.line(), sprung.time() + 1000L * offsetSeconds(sprung.time() - 1));
        }
        if (first.value().compareTo(second.value()) != 0 || first.end() != second.end()) {
            throw Row.fault(
                    Math.max(first.line(), second.line()),
                    Message.of("series.twice", Math.min(first.line(), second.line())));
        }
        notes.count("series.note.twice", second.line());
        return first;
    }

    private Refusal skippedTime(int line, long local) {
        ZoneOffset standard = zone.getRules().getStandardOffset(Instant.ofEpochMilli(local));
        return Row.fault(
                line,
                Message.of(
                        "series.skippedTime",
                        dateTime(local).toString().replace('T', ' '),
                        zone.getId(),
                        standard.getTotalSeconds() == 0 ? "UTC" : standard.getId()));
    }

    private int offsetSeconds(long utc) {
        return zone.getRules().getOffset(Instant.ofEpochMilli(utc)).getTotalSeconds();
    }

    private @Nullable ZoneOffsetTransition changeAt(long local) {
        return zone.getRules().getTransition(dateTime(local));
    }

    private static LocalDateTime dateTime(long local) {
        return LocalDateTime.ofEpochSecond(Math.floorDiv(local, MINUTE) * 60, 0, ZoneOffset.UTC);
    }

    private static long localMillis(LocalDateTime time) {
        return time.toEpochSecond(ZoneOffset.UTC) * 1000;
    }

    private static long minus(long local, ZoneOffset offset) {
        return local - offset.getTotalSeconds() * 1000L;
    }
}
