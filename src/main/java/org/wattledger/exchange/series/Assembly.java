package org.wattledger.exchange.series;

import static org.wattledger.exchange.series.Stamp.DAY_MILLIS;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.wattledger.exchange.table.Row;
import org.wattledger.message.Message;
import org.wattledger.profile.Quantity;

/** Makes series of a track: one, or two where the sign tells import from export. */
final class Assembly {

    static final String FUTURE = "series.note.future";

    private static final BigDecimal MILLIS_PER_HOUR = BigDecimal.valueOf(Cadence.HOUR_MILLIS);

    /** Ten terawatt-hours in one interval; the ledger's sums of many such still fit its numbers. */
    private static final BigDecimal MOST_ENERGY = BigDecimal.TEN.pow(13);

    /** The running year may be one interval, which is then left out and not refused. */
    private static final Duration LONGEST_OVERHANG = Duration.ofDays(366);

    private final Layout layout;
    private final RowTimes times;
    private final Answers answers;
    private final ZoneId zone;
    private final SeriesFile.Setting setting;
    private final Spool.Shelf shelf;
    private final Notes notes;

    Assembly(
            Layout layout,
            RowTimes times,
            Answers answers,
            ZoneId zone,
            SeriesFile.Setting setting,
            Spool.Shelf shelf,
            Notes notes) {
        this.layout = layout;
        this.times = times;
        this.answers = answers;
        this.zone = zone;
        this.setting = setting;
        this.shelf = shelf;
        this.notes = notes;
    }

    List<Series> of(Track track) {
        boolean spans = track.entries().get(0).end() != Entry.NO_END;
        Timeline timeline = new Timeline(zone, shelf, notes);
        Spool entries = timeline.arrange(spans && times.onlyDates ? wholeDays(track.entries()) : track.entries());
        if (entries.size() == 0) {
            return List.of();
        }
        Kind kind = KindSurvey.decide(track, entries, answers.kind);
        List<Series> series;
        if (kind.readings()) {
            series = readings(track, kind, entries, spans);
        } else if (spans) {
            series = energy(track, kind, entries, entries::get, null, List.of());
        } else {
            Rhythm rhythm = new Rhythm(entries, zone, times.onlyMonths ? Cadence.MONTH : answers.interval);
            boolean monthEnds = times.onlyDates && rhythm.monthEnds();
            Edge edge = monthEnds ? Edge.END : edge(rhythm, timeline);
            IntFunction<Entry> intervals = monthEnds ? rhythm::month : index -> rhythm.interval(index, edge);
            series = energy(track, kind, entries, intervals, edge, rhythm.cadences());
        }
        entries.delete();
        return series.stream().filter(each -> !each.values().isEmpty()).toList();
    }

    private Edge edge(Rhythm rhythm, Timeline timeline) {
        Edge edge = answers.stamp;
        if (edge == null) {
            edge = timeline.closesDays() || times.saw2400 ? Edge.END : times.onlyDates ? null : layout.times.edge();
        }
        // A date under “End” may or may not be part of its period.
        if (edge == null && layout.times.edge() != Edge.END) {
            edge = rhythm.edge(times.onlyDates);
        }
        if (edge == null) {
            throw Answers.ask("stamp", "series.ask.stamp");
        }
        return edge;
    }

    /** A period from 1 to 31 January includes its last day; one from 1 January to 1 February does not. */
    private Spool wholeDays(Spool written) {
        if (layout.first.days() != null) {
            return written;
        }
        int votes = 0;
        for (int i = 0; i < written.size(); i++) {
            Entry entry = written.get(i);
            boolean wholeMonths = entry.end() > entry.time() && dayOfMonth(entry.end()) == dayOfMonth(entry.time());
            votes += entry.end() == entry.time() ? 2 : wholeMonths ? -1 : 0;
            if (i > 0) {
                Entry other = written.get(i - 1);
                long between = Math.max(entry.time() - other.end(), other.time() - entry.end());
                votes += between == DAY_MILLIS ? 4 : between == 0 ? -4 : 0;
            }
        }
        if (votes < 0) {
            return written;
        }
        notes.once("series.note.lastDay");
        Spool longer = shelf.next();
        for (int i = 0; i < written.size(); i++) {
            Entry entry = written.get(i);
            longer.add(entry.at(entry.time(), entry.end() + DAY_MILLIS, entry.clock()));
        }
        return longer;
    }

    private static int dayOfMonth(long local) {
        return LocalDate.ofEpochDay(local / DAY_MILLIS).getDayOfMonth();
    }

    private List<Series> readings(Track track, Kind kind, Spool entries, boolean spans) {
        DayColumns days = layout.first.days();
        Edge edge = answers.stamp != null ? answers.stamp : days != null ? days.edge() : Edge.END;
        IntFunction<Entry> readings = index -> {
            Entry entry = entries.get(index);
            long time = spans && edge == Edge.END ? entry.end() : entry.time();
            return entry.at(time, time, entry.clock());
        };
        int over = over(entries.size(), readings);
        Spool values = shelf.next();
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = readings.apply(i);
            BigDecimal value = entry.value();
            if (value == null) {
                continue;
            }
            if (kind == Kind.COUNTER && value.signum() < 0) {
                throw Row.fault(entry.line(), Message.of("readings.negativeCounter"));
            }
            refuseImplausible(entry, entry.time(), Duration.ofDays(2));
            if (i < over) {
                values.add(entry);
            } else {
                notes.count(FUTURE, entry.line());
            }
        }
        return List.of(series(track, track.quantity(), kind, null, List.of(), values));
    }

    private List<Series> energy(
            Track track,
            Kind kind,
            Spool entries,
            IntFunction<Entry> intervals,
            @Nullable Edge edge,
            List<Cadence> cadences) {
        Quantity own = track.quantity();
        boolean export = own.qualifiers().contains("export");
        int sign = sign(entries, export);
        Rounding ahead = new Rounding(kind);
        Rounding back = new Rounding(kind);
        int over = over(entries.size(), intervals);
        Entry before = null;
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = intervals.apply(i);
            BigDecimal value = entry.value();
            if (value == null) {
                notes.count("series.note.gaps", entry.line());
                continue;
            }
            if (entry.end() <= entry.time()) {
                throw Row.fault(entry.line(), Message.of("series.backwards"));
            }
            refuseImplausible(entry, entry.time(), LONGEST_OVERHANG);
            refuseImplausible(entry, entry.end(), LONGEST_OVERHANG);
            if (before != null && entry.time() < before.end()) {
                throw Row.fault(entry.line(), Message.of("series.overlap", before.line()));
            }
            before = entry;
            if (i >= over) {
                notes.count(FUTURE, entry.line());
                continue;
            }
            ahead.add(entry, (sign < 0 ? value.negate() : value).max(BigDecimal.ZERO));
            if (answers.signed) {
                back.add(entry, value.negate().max(BigDecimal.ZERO));
            }
        }
        List<Series> series = new ArrayList<>(List.of(series(track, own, kind, edge, cadences, ahead.values)));
        Quantity opposite = Quantity.of(own.subject() + (export ? ".import" : ".export"));
        series.add(series(track, opposite, kind, edge, cadences, back.values));
        return series;
    }

    /**
     * How many of the entries are of times that are over. A file that is padded with zeros into the future was padded
     * from when it was written, so the zeros that lead up to those do not count either.
     */
    private int over(int size, IntFunction<Entry> entries) {
        int over = size;
        boolean padded = false;
        while (over > 0) {
            Entry last = entries.apply(over - 1);
            if (last.end() <= setting.until().toEpochMilli() && !(padded && last.padding())) {
                break;
            }
            padded = last.padding() && (padded || last.value() != null);
            over--;
        }
        return over;
    }

    /** A row’s own date has been checked, but not its end, nor where the length of its interval leads. */
    private void refuseImplausible(Entry entry, long millis, Duration leeway) {
        Instant time = Instant.ofEpochMilli(millis);
        if (millis < 0 || time.isAfter(setting.latest().plus(leeway))) {
            throw Row.fault(
                    entry.line(),
                    Message.of(
                            "series.implausibleDate",
                            LocalDate.ofInstant(time, ZoneOffset.UTC).toString()));
        }
    }

    /** A column of export may be negative throughout. Any other negative value needs the user's word. */
    private int sign(Spool entries, boolean export) {
        Entry negative = null;
        boolean positive = false;
        for (int i = 0; i < entries.size() && !answers.signed; i++) {
            BigDecimal value = entries.get(i).value();
            positive |= value != null && value.signum() > 0;
            negative = negative == null && value != null && value.signum() < 0 ? entries.get(i) : negative;
        }
        if (negative != null && (positive || !export)) {
            throw Answers.ask("signed", "series.ask.signed", negative.line());
        }
        return negative == null ? 1 : -1;
    }

    private static Series series(
            Track track, Quantity quantity, Kind kind, @Nullable Edge edge, List<Cadence> cadences, Spool values) {
        List<String> intervals = cadences.stream().map(Cadence::iso).toList();
        return new Series(
                new Series.Description(
                        track.column(), quantity, track.unit().symbol(), kind, edge, intervals, track.mark()),
                values);
    }

    /** Rounds to thousandths of the base unit, and carries the rest on, so that the total stays exact. */
    private final class Rounding {

        private final Kind kind;
        private final Spool values = shelf.next();
        private BigDecimal carried = BigDecimal.ZERO;

        Rounding(Kind kind) {
            this.kind = kind;
        }

        void add(Entry entry, BigDecimal value) {
            BigDecimal due;
            BigDecimal energy;
            if (kind == Kind.POWER) {
                due = value.multiply(BigDecimal.valueOf(entry.end() - entry.time()))
                        .add(carried);
                energy = due.divide(MILLIS_PER_HOUR, 3, RoundingMode.HALF_UP).max(BigDecimal.ZERO);
                carried = due.subtract(energy.multiply(MILLIS_PER_HOUR));
            } else {
                due = value.add(carried);
                energy = due.setScale(3, RoundingMode.HALF_UP).max(BigDecimal.ZERO);
                carried = due.subtract(energy);
            }
            if (energy.compareTo(MOST_ENERGY) > 0) {
                throw Row.fault(entry.line(), Message.of("series.tooMuchEnergy"));
            }
            values.add(entry.with(energy));
        }
    }
}
