package org.wattledger.billing.tariff;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wattledger.billing.tariff.BandDraft.When;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.message.Check;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;

/** Which band each quarter-hour of each kind of day belongs to, in each month. */
public final class Bands {

    /** Stands for the band of a quarter-hour that none matches, as in a tariff without bands. */
    public static final int NONE = -1;

    private static final int MOST_BANDS = 50;
    private static final int MOST_RULES = 100;
    private static final int QUARTERS = Slots.PER_DAY;
    private static final List<Integer> MONTHS =
            IntStream.rangeClosed(1, 12).boxed().toList();
    private static final List<Day> DAYS = List.of(Day.values());

    private final List<BandDraft> drafts;
    private final List<String> names;
    private final byte[] table = new byte[12 * DAYS.size() * QUARTERS];

    private Bands(List<BandDraft> drafts) {
        this.drafts = drafts;
        this.names = drafts.stream().map(band -> requireNonNull(band.name())).toList();
        Arrays.fill(table, (byte) NONE);
        for (int band = drafts.size() - 1; band >= 0; band--) {
            for (When when : requireNonNullElse(drafts.get(band).when(), List.of(new When(null, null, null, null)))) {
                paint(when, (byte) band);
            }
        }
    }

    /** The bands may still leave time uncovered, as they do while they are being edited. */
    public static Bands check(String field, @Nullable List<BandDraft> drafts) {
        Set<String> taken = new HashSet<>();
        return new Bands(Lists.each(field, drafts, MOST_BANDS, (item, draft) -> {
            String name = Check.name(item + ".name", draft.name());
            if (!taken.add(name)) {
                throw Refusal.invalid(item + ".name", "tariff.band.twice", name);
            }
            return new BandDraft(name, Lists.eachUnlessAbsent(item + ".when", draft.when(), MOST_RULES, Bands::when));
        }));
    }

    public List<String> names() {
        return names;
    }

    /** The band's index in {@link #names}, or {@link #NONE}. The month counts from 1, the quarter-hour from 0. */
    public int at(int month, Day day, int quarter) {
        return table[place(month, day, quarter)];
    }

    /** The time of day at which a quarter-hour starts, up to 24:00. */
    public static String clock(int quarter) {
        return String.format(Locale.ROOT, "%02d:%02d", quarter / 4, quarter % 4 * 15);
    }

    public List<BandDraft> drafts() {
        return drafts;
    }

    /** Refuses bands that leave any time uncovered, and names the first such time. */
    void requireWhole(String field, boolean withHolidays) {
        if (names.isEmpty()) {
            return;
        }
        for (int month : MONTHS) {
            for (Day day : withHolidays ? DAYS : DAYS.subList(0, 7)) {
                int from = next(month, day, 0, true);
                if (from < QUARTERS) {
                    String to = clock(next(month, day, from, false));
                    Message name = Message.of("tariff.month." + month);
                    throw Refusal.invalid(field, "tariff.band.uncovered", day.label(), clock(from), to, name);
                }
            }
        }
    }

    private int next(int month, Day day, int from, boolean uncovered) {
        int quarter = from;
        while (quarter < QUARTERS && (at(month, day, quarter) == NONE) != uncovered) {
            quarter++;
        }
        return quarter;
    }

    private void paint(When when, byte band) {
        int from = quarter("from", when.from(), 0);
        int to = quarter("to", when.to(), QUARTERS);
        for (int month : requireNonNullElse(when.months(), MONTHS)) {
            for (Day day : requireNonNullElse(when.days(), DAYS)) {
                int midnight = place(month, day, 0);
                Arrays.fill(table, midnight + from, midnight + (from < to ? to : QUARTERS), band);
                Arrays.fill(table, midnight, midnight + (from < to ? 0 : to), band);
            }
        }
    }

    private static int place(int month, Day day, int quarter) {
        return ((month - 1) * DAYS.size() + DAYS.indexOf(day)) * QUARTERS + quarter;
    }

    private static When when(String field, When draft) {
        int from = quarter(field + ".from", draft.from(), 0);
        int to = quarter(field + ".to", draft.to(), QUARTERS);
        if (from == QUARTERS) {
            throw Refusal.invalid(field + ".from", "tariff.band.fromMidnight");
        }
        if (from == to) {
            throw Refusal.invalid(field + ".to", "tariff.band.noLength");
        }
        return new When(
                Lists.eachUnlessAbsent(
                        field + ".months", draft.months(), 12, (item, month) -> Check.range(item, month, 1, 12)),
                Lists.eachUnlessAbsent(field + ".days", draft.days(), DAYS.size(), (item, day) -> day),
                draft.from() == null ? null : clock(from),
                draft.to() == null ? null : clock(to));
    }

    private static int quarter(String field, @Nullable String time, int unlessGiven) {
        if (time == null) {
            return unlessGiven;
        }
        if (!time.matches("([01]?\\d|2[0-3]):(00|15|30|45)|24:00")) {
            throw Refusal.invalid(field, "tariff.band.time", time);
        }
        int colon = time.indexOf(':');
        return Integer.parseInt(time.substring(0, colon)) * 4 + Integer.parseInt(time.substring(colon + 1)) / 15;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Bands bands && drafts.equals(bands.drafts);
    }

    @Override
    public int hashCode() {
        return drafts.hashCode();
    }
}
