package org.wattledger.billing.tariff;

import de.focus_shift.jollyday.core.CalendarHierarchy;
import de.focus_shift.jollyday.core.Holiday;
import de.focus_shift.jollyday.core.HolidayManager;
import de.focus_shift.jollyday.core.HolidayType;
import de.focus_shift.jollyday.core.ManagerParameters;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.MonthDay;
import java.time.Year;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Check;
import org.wattledger.message.Refusal;

/**
 * A country's public holidays, with a tariff's own changes. A day that is both removed and added is a holiday.
 *
 * @param calendar a country such as {@code IT}, or a region of one such as {@code DE-BY}
 */
public record Holidays(@Nullable String calendar, List<String> added, List<String> removed) {

    private static final int MOST_CHANGES = 500;
    private static final Pattern FROM_EASTER = Pattern.compile("easter([+-]\\d{1,2})?");

    public static Holidays check(String prefix, TermsDraft draft) {
        return new Holidays(
                draft.holidays == null ? null : calendar(prefix + "holidays", draft.holidays),
                Lists.each(prefix + "addHolidays", draft.addHolidays, MOST_CHANGES, Holidays::entry),
                Lists.each(prefix + "removeHolidays", draft.removeHolidays, MOST_CHANGES, Holidays::entry));
    }

    /** The codes of the countries that have a calendar. */
    public static List<String> countries() {
        Set<String> known = HolidayManager.getSupportedCalendarCodes();
        return Stream.of(Locale.getISOCountries())
                .filter(code -> known.contains(code) || known.contains(code.toLowerCase(Locale.ROOT)))
                .toList();
    }

    /** The names of a country's regions that have holidays of their own, by code. */
    public static NavigableMap<String, String> regions(String country, Locale language) {
        NavigableMap<String, String> regions = new TreeMap<>();
        for (CalendarHierarchy region :
                manager(country).getCalendarHierarchy().getChildren().values()) {
            regions.put(country + "-" + region.getId().toUpperCase(Locale.ROOT), region.getDescription(language));
        }
        return regions;
    }

    public boolean any() {
        return calendar != null || !added.isEmpty();
    }

    /** The year's holidays with their names. One that was added has an empty name. */
    public NavigableMap<LocalDate, String> in(int year, Locale language) {
        NavigableMap<LocalDate, String> days = new TreeMap<>();
        if (calendar != null) {
            String[] parts = calendar.toLowerCase(Locale.ROOT).split("-", 2);
            String[] region = Arrays.copyOfRange(parts, 1, parts.length);
            // A New Year's Day on a Saturday may be observed in the year before.
            for (int near = year - 1; near <= year + 1; near++) {
                for (Holiday holiday : manager(parts[0]).getHolidays(Year.of(near), region)) {
                    if (holiday.getDate().getYear() == year && holiday.getType() != HolidayType.OBSERVANCE) {
                        days.put(holiday.getDate(), holiday.getDescription(language));
                    }
                }
            }
        }
        removed.forEach(entry -> day(entry, year).ifPresent(days::remove));
        added.forEach(entry -> day(entry, year).ifPresent(day -> days.putIfAbsent(day, "")));
        return days;
    }

    /** Without that holiday: in every year where it keeps its date or its distance from Easter, and else just once. */
    public Holidays without(LocalDate holiday) {
        int year = holiday.getYear();
        List<String> stillAdded = added.stream()
                .filter(entry -> !day(entry, year).equals(Optional.of(holiday)))
                .toList();
        Holidays rest = new Holidays(calendar, stillAdded, removed);
        String name = rest.in(year, Locale.ENGLISH).get(holiday);
        if (name == null) {
            return rest;
        }
        Map<LocalDate, String> nextYear = rest.in(year + 1, Locale.ENGLISH);
        String fromEaster = String.format(Locale.ROOT, "easter%+d", ChronoUnit.DAYS.between(easter(year), holiday));
        String entry = Stream.of(yearly(holiday), fromEaster)
                .filter(rule ->
                        !rule.equals(fromEaster) || FROM_EASTER.matcher(rule).matches())
                .filter(rule -> day(rule, year + 1).map(nextYear::get).equals(Optional.of(name)))
                .findFirst()
                .orElse(holiday.toString());
        return new Holidays(
                calendar,
                stillAdded,
                Stream.concat(removed.stream(), Stream.of(entry)).toList());
    }

    /** The entry for that day of every year. */
    public static String yearly(LocalDate day) {
        return MonthDay.from(day).toString().substring(2);
    }

    /** Tells the kind of each day that it is asked for. For one thread. */
    public Function<LocalDate, Day> days() {
        Map<Integer, Map<LocalDate, String>> years = new HashMap<>();
        return date -> years.computeIfAbsent(date.getYear(), year -> in(year, Locale.ENGLISH))
                        .containsKey(date)
                ? Day.HOL
                : Day.of(date.getDayOfWeek());
    }

    private static HolidayManager manager(String country) {
        return HolidayManager.getInstance(ManagerParameters.create(country.toLowerCase(Locale.ROOT)));
    }

    private static String calendar(String field, String text) {
        String code = Check.name(field, text).toUpperCase(Locale.ROOT);
        String country = code.split("-", 2)[0];
        if (!countries().contains(country)) {
            throw Refusal.invalid(field, "tariff.holidays.country", code);
        }
        if (!code.equals(country) && !regions(country, Locale.ENGLISH).containsKey(code)) {
            List<String> known =
                    new ArrayList<>(regions(country, Locale.ENGLISH).keySet());
            known.add(0, country);
            throw Refusal.invalid(field, "tariff.holidays.region", code, String.join(", ", known));
        }
        return code;
    }

    private static String entry(String field, String text) {
        String entry = Check.name(field, text).toLowerCase(Locale.ROOT);
        try {
            Optional<LocalDate> unused = day(entry, 2000);
            return entry;
        } catch (DateTimeException e) {
            throw Refusal.invalid(field, "tariff.holidays.entry", text);
        }
    }

    private static Optional<LocalDate> day(String entry, int year) {
        Matcher moving = FROM_EASTER.matcher(entry);
        if (moving.matches()) {
            return Optional.of(easter(year).plusDays(moving.group(1) == null ? 0 : Integer.parseInt(moving.group(1))));
        }
        if (entry.length() == "10-04".length()) {
            MonthDay day = MonthDay.parse("--" + entry);
            return day.isValidYear(year) ? Optional.of(day.atYear(year)) : Optional.empty();
        }
        return Optional.of(LocalDate.parse(entry)).filter(date -> date.getYear() == year);
    }

    /** Western Easter Sunday, by the anonymous Gregorian algorithm. */
    private static LocalDate easter(int year) {
        int golden = year % 19;
        int century = year / 100;
        int toFullMoon = (19 * golden + century - century / 4 - (8 * century + 13) / 25 + 15) % 30;
        int toSunday = (32 + 2 * (century % 4) + 2 * (year % 100 / 4) - toFullMoon - year % 4) % 7;
        int weeksBack = (golden + 11 * toFullMoon + 22 * toSunday) / 451;
        return LocalDate.of(year, 3, 22).plusDays(toFullMoon + toSunday - 7L * weeksBack);
    }
}
