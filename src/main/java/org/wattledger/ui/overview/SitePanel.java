package org.wattledger.ui.overview;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.wattledger.inventory.Site;
import org.wattledger.overview.Amount;
import org.wattledger.overview.MonthSummary;
import org.wattledger.overview.Overview;
import org.wattledger.overview.Overview.Lack;
import org.wattledger.overview.Overviews;
import org.wattledger.overview.Supplies;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.part.PageHeader;
import org.wattledger.ui.part.Updates;
import org.wattledger.ui.session.Visitor;
import org.wattledger.ui.text.Numbers;

/** One site now, today and this month. */
@Singleton
final class SitePanel {

    static final Duration POWER_PAUSE = Duration.ofSeconds(2);
    static final Duration ENERGY_PAUSE = Duration.ofMinutes(1);

    private final Overviews overviews;
    private final Supplies supplies;
    private final WatchCards watch;

    SitePanel(Overviews overviews, Supplies supplies, WatchCards watch) {
        this.overviews = overviews;
        this.supplies = supplies;
        this.watch = watch;
    }

    /** Draws an overview, and keeps it up to date. The header gets its gist. */
    Component of(Site site, Overview first, PageHeader header) {
        Div panel = Layouts.stack();
        AtomicReference<@Nullable Overview> shown = new AtomicReference<>();
        Updates.every(panel, ENERGY_PAUSE, () -> {
            Overview before = shown.get();
            Overview overview = before == null ? first : overviews.of(Visitor.reach(), site);
            if (before == null || !settledParts(overview).equals(settledParts(before))) {
                shown.set(overview);
                header.withSummary(gist(site, overview));
                panel.removeAll();
                draw(panel, site, overview);
            }
        });
        return panel;
    }

    /** What changes by the quarter-hour. Power, alarms and the meters’ states follow by themselves. */
    private static List<Object> settledParts(Overview overview) {
        return List.of(
                overview.today(),
                overview.thisMonth(),
                Optional.ofNullable(overview.projectedBill()),
                overview.lacks());
    }

    private void draw(Div panel, Site site, Overview overview) {
        ZoneId zone = site.timeZone();
        ZonedDateTime now = overview.time().atZone(zone);
        MonthSummary month = overview.thisMonth();
        String explorer = "energy?site=" + site.id();
        String name = say("energy.site.consumption");
        panel.add(
                Layouts.figures(
                        Changing.every(POWER_PAUSE, () -> supplies.power(site), Headlines::power),
                        Headlines.day(say("overview.today"), overview.today()),
                        Headlines.day(say("overview.yesterday"), overview.yesterday()),
                        Headlines.month(month.usage(), zone),
                        Headlines.bill(overview.projectedBill(), whyNoBill(overview))),
                smallPrint(site, overview),
                Layouts.styled(
                        "wide-narrow",
                        CourseCards.today(name, overview.course(), now, explorer),
                        Layouts.stack(
                                watch.alarms(() -> overviews.alarms(Visitor.reach(), site), "alarms?site=" + site.id()),
                                watch.data(site, month.data()))),
                Layouts.styled(
                        "thirds",
                        CourseCards.month(name, overview.course(), now, explorer),
                        MonthCards.consumers(site, month),
                        MonthCards.balance(site, month)));
    }

    private static String gist(Site site, Overview overview) {
        Amount month = overview.thisMonth().usage().consumption();
        Amount.Against against = month.against();
        Double change = against == null ? null : against.change();
        if (change == null) {
            return site.name();
        }
        double percent = Math.round(Math.abs(change) * 100) / 100.0;
        String key = percent == 0 ? "overview.gist.same" : change > 0 ? "overview.gist.more" : "overview.gist.less";
        return say(key, site.name(), Numbers.percent(percent));
    }

    private static String whyNoBill(Overview overview) {
        boolean unpriced = overview.lacks().stream().anyMatch(lack -> lack.kind() == Lack.Kind.TARIFF);
        return say(unpriced ? "overview.bill.noTariff" : "overview.bill.none");
    }

    private static Component smallPrint(Site site, Overview overview) {
        Div lines = Layouts.styled("small-print");
        if (overview.today().cost() != null) {
            lines.add(Layouts.note(say("overview.cost.note")));
        }
        for (Lack lack : overview.lacks()) {
            Paragraph line = Layouts.note(say(lack.advice()) + " ");
            line.add(
                    switch (lack.kind()) {
                        case GRID_METER -> new Anchor("meters?site=" + site.id(), say("meter.list"));
                        case TARIFF ->
                            new Anchor("meters/" + lack.meterId() + "/bill", say("overview.step.tariff.give"));
                        case CONTRACT_POWER -> new Anchor("meters/" + lack.meterId(), say("overview.openMeter"));
                    });
            lines.add(line);
        }
        return lines;
    }
}
