package org.wattledger.ui.dataquality;

import static org.wattledger.ui.text.Words.say;

import jakarta.inject.Singleton;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.wattledger.access.Role;
import org.wattledger.database.Page;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.ledger.CounterEvent;
import org.wattledger.ledger.CounterEvents;
import org.wattledger.ledger.CounterEvents.Filter;
import org.wattledger.readings.Span;
import org.wattledger.ui.meter.MeterView;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.part.Status;
import org.wattledger.ui.part.Tone;
import org.wattledger.ui.period.TimeRange;
import org.wattledger.ui.table.Cell;
import org.wattledger.ui.table.Table;

/** The counter events of a period, and those of any time that nobody has looked at. */
@Singleton
final class EventList {

    private static final int MOST = 1000;

    private final CounterEvents events;
    private final Meters meters;
    private final EventForm form;

    EventList(CounterEvents events, Meters meters, EventForm form) {
        this.events = events;
        this.meters = meters;
        this.form = form;
    }

    long open(List<Meter> of) {
        return events.count(new Filter(of, Span.ALWAYS, true));
    }

    Card card(List<Meter> of, TimeRange range, Runnable changed) {
        Page<CounterEvent> open = events.list(new Filter(of, Span.ALWAYS, true), 0, MOST);
        Page<CounterEvent> inRange = events.list(new Filter(of, range.span(), false), 0, MOST);
        List<CounterEvent> rows = Stream.concat(open.items().stream(), inRange.items().stream())
                .distinct()
                .sorted(Comparator.comparing(
                                (CounterEvent event) -> event.after().time())
                        .reversed())
                .toList();
        if (rows.isEmpty()) {
            return new Card(say("dataquality.events"), Layouts.note(say("dataquality.events.none")));
        }
        ZoneId zone = range.from().getZone();
        Table<CounterEvent> table = new Table<>(say("dataquality.events"));
        table.column(
                        say("dataquality.time"),
                        event -> Cell.time(event.after().time().atZone(zone)))
                .width(10);
        if (of.size() > 1) {
            table.column(say("dataquality.meter"), event -> MeterView.link(meters.get(event.meterId())))
                    .width(8);
        }
        table.column(
                        say("dataquality.counter"),
                        event -> Cell.text(say(event.quantity().label())))
                .width(12)
                .wideOnly();
        table.column(
                        say("dataquality.event.verdict"),
                        event -> Cell.text(say(event.verdict().label()))
                                .hinted(say(event.verdict().explanation())))
                .width(9);
        table.numbers(
                        say("dataquality.event.booked"),
                        event -> Cell.amount(event.booked(), event.quantity().unit()))
                .width(9)
                .wideOnly();
        table.column(say("meter.status"), event -> Cell.status(status(event)))
                .width(10)
                .wideOnly();
        table.action(
                Role.MANAGER,
                event -> event.choices().isEmpty() ? "" : say("dataquality.event.review"),
                event -> form.open(event.id(), zone, changed));
        boolean cut = open.next() != null || inRange.next() != null;
        return new Card(
                say("dataquality.events"),
                table.show(rows),
                Layouts.note(cut ? say("dataquality.events.cut", MOST) : say("dataquality.events.note")));
    }

    private static Status status(CounterEvent event) {
        String reviewer = event.reviewedBy();
        if (event.overruled()) {
            return new Status(
                    Tone.NEUTRAL,
                    reviewer == null ? say("dataquality.event.entered") : say("dataquality.event.decided", reviewer));
        }
        return reviewer == null
                ? new Status(Tone.WARNING, say("dataquality.event.open"))
                : new Status(Tone.GOOD, say("dataquality.event.reviewed", reviewer));
    }
}
