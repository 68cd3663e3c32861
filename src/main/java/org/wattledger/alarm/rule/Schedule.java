package org.wattledger.alarm.rule;

import static java.util.Objects.requireNonNullElse;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Check;
import org.wattledger.message.Refusal;

/** The hours of the week in which a rule holds. Without windows it always does. */
public record Schedule(List<Window> windows) {

    private static final int MOST_WINDOWS = 50;
    private static final int MINUTES_PER_DAY = 24 * 60;

    /** A day of the week. */
    @Schema(name = "AlarmScheduleDay")
    public enum Day {
        MON(DayOfWeek.MONDAY),
        TUE(DayOfWeek.TUESDAY),
        WED(DayOfWeek.WEDNESDAY),
        THU(DayOfWeek.THURSDAY),
        FRI(DayOfWeek.FRIDAY),
        SAT(DayOfWeek.SATURDAY),
        SUN(DayOfWeek.SUNDAY);

        private final DayOfWeek ofWeek;

        Day(DayOfWeek ofWeek) {
            this.ofWeek = ofWeek;
        }

        public DayOfWeek ofWeek() {
            return ofWeek;
        }
    }

    /** A window as it is given. What is left out matches all. */
    @Schema(name = "AlarmScheduleWindow")
    public record WindowDraft(
            @Schema(description = "The days on which it starts") @Nullable
            List<Day> days,

            @Schema(examples = "22:00") @Nullable String from,

            @Schema(description = "Up to 24:00; earlier than `from` for a night", examples = "06:00") @Nullable
            String to) {}

    /** A night runs on from one of its days into the next. */
    public record Window(List<Day> days, int fromMinute, int toMinute) {

        boolean contains(LocalDateTime time) {
            int minute = time.getHour() * 60 + time.getMinute();
            if (fromMinute < toMinute) {
                return startsOn(time.getDayOfWeek()) && minute >= fromMinute && minute < toMinute;
            }
            return (startsOn(time.getDayOfWeek()) && minute >= fromMinute)
                    || (startsOn(time.getDayOfWeek().minus(1)) && minute < toMinute);
        }

        private boolean startsOn(DayOfWeek wanted) {
            return days.stream().anyMatch(day -> day.ofWeek == wanted);
        }
    }

    public static Schedule of(@Nullable List<WindowDraft> drafts) {
        List<Window> windows = new ArrayList<>();
        for (WindowDraft draft : requireNonNullElse(drafts, List.<WindowDraft>of())) {
            if (windows.size() == MOST_WINDOWS) {
                throw Refusal.invalid("schedule", "alarm.schedule.tooMany", MOST_WINDOWS);
            }
            String field = "schedule[" + windows.size() + "]";
            windows.add(window(field, Check.required(field, draft)));
        }
        return new Schedule(List.copyOf(windows));
    }

    private static Window window(String field, WindowDraft draft) {
        List<Day> days = requireNonNullElse(draft.days(), List.of(Day.values()));
        if (days.isEmpty() || days.stream().anyMatch(Objects::isNull)) {
            throw Refusal.invalid(field + ".days", "alarm.schedule.days");
        }
        int from = minute(field + ".from", requireNonNullElse(draft.from(), "00:00"));
        int to = minute(field + ".to", requireNonNullElse(draft.to(), "24:00"));
        if (from == to || from == MINUTES_PER_DAY) {
            throw Refusal.invalid(field + ".to", "alarm.schedule.empty");
        }
        return new Window(days.stream().distinct().sorted().toList(), from, to);
    }

    private static int minute(String field, String given) {
        String text = given.strip();
        if (!text.matches("([01]?\\d|2[0-3]):[0-5]\\d|24:00")) {
            throw Refusal.invalid(field, "alarm.schedule.time", given);
        }
        int colon = text.indexOf(':');
        return Integer.parseInt(text.substring(0, colon)) * 60 + Integer.parseInt(text.substring(colon + 1));
    }

    public boolean holds(Instant time, ZoneId zone) {
        return windows.isEmpty()
                || windows.stream().anyMatch(window -> window.contains(LocalDateTime.ofInstant(time, zone)));
    }

    public List<WindowDraft> drafts() {
        return windows.stream()
                .map(window -> new WindowDraft(window.days(), clock(window.fromMinute()), clock(window.toMinute())))
                .toList();
    }

    private static String clock(int minute) {
        return String.format(Locale.ROOT, "%02d:%02d", minute / 60, minute % 60);
    }
}
