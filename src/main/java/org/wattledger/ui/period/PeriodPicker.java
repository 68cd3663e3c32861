package org.wattledger.ui.period;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.datepicker.DatePicker;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.icon.VaadinIcon;
import com.vaadin.flow.component.select.Select;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.wattledger.message.Word;
import org.wattledger.ui.part.Actions;
import org.wattledger.ui.part.Address;
import org.wattledger.ui.period.TimeRange.Kind;
import org.wattledger.ui.text.Times;

/** Chooses a {@link TimeRange}, steps through time by it, and keeps it in the address as {@code period}. */
public final class PeriodPicker extends Div {

    private static final String PARAMETER = "period";
    private static final List<Kind> CALENDAR = List.of(Kind.DAY, Kind.WEEK, Kind.MONTH, Kind.YEAR, Kind.DATES);

    private final Address address;
    private final Clock clock;
    private final Select<Kind> kind = new Select<>();
    private final DatePicker first = Calendars.datePicker();
    private final DatePicker last = Calendars.datePicker();
    private final Span name = new Span();
    private final Button later;
    private final List<Runnable> listeners = new ArrayList<>();
    private TimeRange range;

    /** For sums of energy and money: days, weeks, months, years, or any dates. */
    public static PeriodPicker ofCalendar(Address address, Clock clock, ZoneId zone, Kind initial) {
        return new PeriodPicker(address, clock.withZone(zone), CALENDAR, initial);
    }

    /** For readings: also the latest minutes and hours, and zooming. */
    public static PeriodPicker ofAnyTime(Address address, Clock clock, ZoneId zone, Kind initial) {
        PeriodPicker picker = new PeriodPicker(address, clock.withZone(zone), Arrays.asList(Kind.values()), initial);
        picker.add(
                Actions.icon(VaadinIcon.SEARCH_PLUS, say("ui.period.zoomIn"), () -> picker.zoom(0.5)),
                Actions.icon(VaadinIcon.SEARCH_MINUS, say("ui.period.zoomOut"), () -> picker.zoom(2)));
        return picker;
    }

    private PeriodPicker(Address address, Clock clock, List<Kind> kinds, Kind initial) {
        this.address = address;
        this.clock = clock;
        range = address.get(PARAMETER)
                .flatMap(text -> TimeRange.parse(text, ZonedDateTime.now(clock)))
                .filter(asked -> kinds.contains(asked.kind()))
                .orElseGet(() -> TimeRange.of(initial, ZonedDateTime.now(clock)));
        addClassNames("row", "period-picker");
        kind.setAriaLabel(say("ui.period"));
        kind.setItems(kinds);
        kind.setItemLabelGenerator(item -> say("ui.period." + Word.of(item)));
        kind.setItemEnabledProvider(item -> item != Kind.ZOOMED);
        kind.addValueChangeListener(change -> {
            if (change.isFromClient() && change.getValue() != null) {
                changeKind(change.getValue());
            }
        });
        first.setAriaLabel(say("ui.period.first"));
        last.setAriaLabel(say("ui.period.last"));
        for (DatePicker picker : List.of(first, last)) {
            picker.addValueChangeListener(change -> {
                if (change.isFromClient() && !first.isEmpty() && !last.isEmpty()) {
                    changeDates();
                }
            });
        }
        name.addClassName("period-name");
        Button earlier =
                Actions.icon(VaadinIcon.ANGLE_LEFT, say("ui.period.earlier"), () -> choose(range().shifted(-1)));
        later = Actions.icon(VaadinIcon.ANGLE_RIGHT, say("ui.period.later"), () -> choose(range().shifted(1)));
        add(kind, new Div(earlier, name, first, last, later));
        display();
    }

    /** A rolling range ends at the time of this call. */
    public TimeRange range() {
        return range.kind().rolling() ? TimeRange.of(range.kind(), ZonedDateTime.now(clock)) : range;
    }

    public void onChange(Runnable listener) {
        listeners.add(listener);
    }

    /** Moves to a range as if the user had picked it. */
    public void choose(TimeRange chosen) {
        if (chosen.sensible()) {
            range = chosen;
            address.set(PARAMETER, chosen);
        }
        display();
        listeners.forEach(Runnable::run);
    }

    /** Follows a chart that was zoomed or panned. */
    public void choose(Instant from, Instant to) {
        choose(TimeRange.between(from, to, clock.getZone()));
    }

    /** What people call the range, such as "March 2026". */
    public static String name(TimeRange range) {
        return switch (range.kind()) {
            case DAY -> Times.date(range.from().toLocalDate());
            case WEEK, DATES -> Times.date(range.from().toLocalDate()) + " – " + Times.date(range.lastDay());
            case MONTH -> Times.pattern("LLLL yyyy", range.from());
            case YEAR -> Times.pattern("yyyy", range.from());
            case ZOOMED -> Times.span(range.from(), range.to());
            default -> say("ui.period." + Word.of(range.kind()));
        };
    }

    private void zoom(double factor) {
        choose(range().zoomed(factor, clock.instant()));
    }

    private void changeKind(Kind chosen) {
        ZonedDateTime now = ZonedDateTime.now(clock);
        if (chosen == Kind.DATES) {
            choose(TimeRange.ofDates(range.from().toLocalDate(), range.lastDay(), clock.getZone()));
        } else {
            boolean present =
                    chosen.rolling() || range.kind().rolling() || range.to().isAfter(now);
            choose(TimeRange.of(chosen, present ? now : range.from()));
        }
    }

    private void changeDates() {
        choose(
                range.kind() == Kind.DAY
                        ? TimeRange.of(Kind.DAY, first.getValue().atStartOfDay(clock.getZone()))
                        : TimeRange.ofDates(first.getValue(), last.getValue(), clock.getZone()));
    }

    private void display() {
        kind.setValue(range.kind());
        first.setValue(range.from().toLocalDate());
        last.setValue(range.lastDay());
        first.setVisible(range.kind() == Kind.DAY || range.kind() == Kind.DATES);
        last.setVisible(range.kind() == Kind.DATES);
        name.setText(name(range));
        name.setVisible(!first.isVisible() && !range.kind().rolling());
        later.setEnabled(!range.kind().rolling() && range.end().isBefore(clock.instant()));
    }
}
