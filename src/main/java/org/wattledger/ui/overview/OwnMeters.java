package org.wattledger.ui.overview;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.Div;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Site;
import org.wattledger.overview.Course;
import org.wattledger.overview.Overview;
import org.wattledger.overview.Overviews;
import org.wattledger.overview.Supplies;
import org.wattledger.overview.Usage;
import org.wattledger.profile.Quantity;
import org.wattledger.reach.Reach;
import org.wattledger.ui.meter.MeterView;
import org.wattledger.ui.meter.Present;
import org.wattledger.ui.part.Address;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.part.PageHeader;
import org.wattledger.ui.part.Updates;
import org.wattledger.ui.session.Visitor;
import org.wattledger.ui.table.Cell;
import org.wattledger.ui.table.Table;

/** The first page of a tenant: their own meters, and nothing of the site around them. */
@Singleton
final class OwnMeters {

    private record Shown(Usage today, Usage month, Overview.@Nullable ProjectedBill bill) {}

    private final Overviews overviews;
    private final Supplies supplies;
    private final Present present;
    private final WatchCards watch;
    private final Clock clock;

    OwnMeters(Overviews overviews, Supplies supplies, Present present, WatchCards watch, Clock clock) {
        this.overviews = overviews;
        this.supplies = supplies;
        this.present = present;
        this.watch = watch;
        this.clock = clock;
    }

    /** One of the meters, which must not be none, in detail. Nothing is added up, since they may lie below each other. */
    Component of(Site site, List<Meter> own, Address address, PageHeader header, Runnable changed) {
        Meter meter = own.stream()
                .filter(one -> address.ids("meter").contains(one.id()))
                .findFirst()
                .orElse(own.get(0));
        header.withSummary(meter.name() + " · " + site.name());
        Div page = Layouts.stack(details(meter, site.timeZone()));
        if (own.size() > 1) {
            ComboBox<Meter> picker = new ComboBox<>();
            picker.setAriaLabel(say("overview.own"));
            picker.setItems(own);
            picker.setItemLabelGenerator(Meter::name);
            picker.setValue(meter);
            page.addComponentAsFirst(Layouts.toolbar(address.keep("meter", picker, Meter::id, changed)));
        }
        Table<Meter> table = new Table<>(say("overview.own"));
        table.column(say("ui.name"), MeterView::link).width(8).stretched();
        table.column(
                        say("meter.status"),
                        one -> Cell.status(present.condition(one).status()))
                .width(6);
        table.numbers(say("meter.powerNow"), present::power).width(6);
        Updates.every(table, SitePanel.POWER_PAUSE, () -> table.show(own));
        Reach reach = Visitor.reach();
        page.add(Layouts.columns(
                new Card(say("overview.own"), table), watch.alarms(() -> overviews.alarms(reach, site), "alarms")));
        return page;
    }

    private Component details(Meter meter, ZoneId zone) {
        Reach reach = Visitor.reach();
        Div details = Layouts.stack();
        AtomicReference<@Nullable Shown> shown = new AtomicReference<>();
        Updates.every(details, SitePanel.ENERGY_PAUSE, () -> {
            ZonedDateTime now = clock.instant().atZone(zone);
            Course course = overviews.course(reach, meter);
            Shown next = new Shown(
                    course.day(now.toLocalDate()),
                    course.month(YearMonth.from(now)),
                    supplies.projectedBill(meter, YearMonth.from(now)).orElse(null));
            if (!next.equals(shown.getAndSet(next))) {
                details.removeAll();
                draw(details, meter, course, next, now);
            }
        });
        return details;
    }

    private void draw(Div details, Meter meter, Course course, Shown shown, ZonedDateTime now) {
        ZoneId zone = now.getZone();
        Div figures = Layouts.figures(
                Changing.every(SitePanel.POWER_PAUSE, () -> power(meter), Headlines::power),
                Headlines.day(say("overview.today"), shown.today),
                Headlines.day(
                        say("overview.yesterday"), course.day(now.toLocalDate().minusDays(1))),
                Headlines.month(shown.month, zone));
        if (shown.bill != null) {
            figures.add(Headlines.bill(shown.bill, ""));
        }
        String explorer = "energy?site=" + meter.siteId() + "&meters=" + meter.id();
        details.add(
                figures,
                Layouts.styled(
                        "small-print",
                        Layouts.note(say(shown.month.cost() == null ? "overview.own.noCost" : "overview.cost.note"))),
                Layouts.columns(
                        CourseCards.today(meter.name(), course, now, explorer),
                        CourseCards.month(meter.name(), course, now, explorer)));
    }

    private Overview.Power power(Meter meter) {
        BigDecimal watts = present.value(meter, Quantity.ACTIVE_POWER)
                .filter(sample -> !present.stale(meter, Quantity.ACTIVE_POWER, sample))
                .map(sample -> sample.value())
                .orElse(null);
        return new Overview.Power(watts, meter.contractPowerW());
    }
}
