package org.wattledger.ui.overview;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.wattledger.inventory.Site;
import org.wattledger.ledger.SiteEnergy;
import org.wattledger.ledger.SiteEnergy.Part;
import org.wattledger.ledger.SitePower;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.readings.Span;
import org.wattledger.ui.chart.Chart;
import org.wattledger.ui.energy.Amounts;
import org.wattledger.ui.energy.EnergyBars;
import org.wattledger.ui.energy.Interval;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.Figure;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.part.Updates;
import org.wattledger.ui.period.TimeRange;
import org.wattledger.ui.text.Numbers;

/** One site now, today and this month. */
@Singleton
final class SiteSummary {

    private static final Duration POWER_PAUSE = Duration.ofSeconds(2);
    private static final Duration ENERGY_PAUSE = Duration.ofMinutes(1);

    private final SitePower power;
    private final SiteEnergy energy;
    private final Clock clock;

    SiteSummary(SitePower power, SiteEnergy energy, Clock clock) {
        this.power = power;
        this.energy = energy;
        this.clock = clock;
    }

    Component of(Site site) {
        Figure now = new Figure(say("meter.powerNow"));
        Updates.every(now, POWER_PAUSE, () -> {
            Optional<BigDecimal> watts = power.of(site);
            String note = watts.map(value -> value.signum() < 0 ? "meter.exporting" : "overview.power.drawn")
                    .orElse("overview.power.unknown");
            now.show(Numbers.amount(watts.orElse(null), "W"), say(note));
        });
        Figure today = new Figure(say("overview.today"));
        Figure month = new Figure(say("overview.month"));
        Figure generated = new Figure(say("overview.generated"));
        Chart chart = new Chart();
        chart.setHeight("17rem");
        Card card = new Card(say("overview.chart"), chart)
                .withActions(new Anchor("energy?site=" + site.id(), say("overview.explore")));
        Div summary = Layouts.stack(Layouts.figures(now, today, month, generated), card);
        Updates.every(summary, ENERGY_PAUSE, () -> {
            TimeRange day = TimeRange.of(TimeRange.Kind.DAY, clock.instant().atZone(site.timeZone()));
            Map<Part, Slots> ofMonth = parts(site, TimeRange.of(TimeRange.Kind.MONTH, day.from()));
            Slots used = consumption(site, day);
            show(today, used);
            show(month, ofMonth.getOrDefault(Part.CONSUMPTION, new Slots(0, 0)));
            show(generated, ofMonth.getOrDefault(Part.GENERATION, new Slots(0, 0)));
            generated.setVisible(ofMonth.containsKey(Part.GENERATION));
            EnergyBars bars = new EnergyBars(day, Interval.QUARTER_HOUR, "Wh")
                    .with(say("ui.period.today"), used, false)
                    .with(say("overview.weekAgo"), consumption(site, day.shifted(-7)), true);
            chart.show(say("overview.chart"), bars.plot(false));
        });
        return summary;
    }

    private static void show(Figure figure, Slots slots) {
        figure.show(Numbers.amount(slots.total().value(), "Wh"), Amounts.caveat(slots.total()));
    }

    private Slots consumption(Site site, TimeRange range) {
        return parts(site, range).getOrDefault(Part.CONSUMPTION, new Slots(0, 0));
    }

    private Map<Part, Slots> parts(Site site, TimeRange range) {
        Span span = range.past(clock.instant());
        return span.isEmpty() ? Map.of() : energy.slots(site, span);
    }
}
