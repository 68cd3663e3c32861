package org.wattledger.ui.tariff;

import static java.util.Objects.requireNonNull;
import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.router.Route;
import java.time.Clock;
import java.time.ZoneId;
import java.util.List;
import org.wattledger.access.Role;
import org.wattledger.billing.PriceSeries;
import org.wattledger.billing.Prices;
import org.wattledger.billing.TariffReach;
import org.wattledger.reach.Scoped;
import org.wattledger.readings.Span;
import org.wattledger.ui.chart.Chart;
import org.wattledger.ui.chart.GapRule;
import org.wattledger.ui.chart.TimeSeries;
import org.wattledger.ui.chart.TimeSeries.Point;
import org.wattledger.ui.files.PriceUpload;
import org.wattledger.ui.form.Confirmation;
import org.wattledger.ui.part.Actions;
import org.wattledger.ui.part.Address;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.part.PageHeader;
import org.wattledger.ui.part.View;
import org.wattledger.ui.period.PeriodPicker;
import org.wattledger.ui.period.TimeRange;
import org.wattledger.ui.session.LowestRole;
import org.wattledger.ui.session.Visitor;
import org.wattledger.ui.shell.MainLayout;
import org.wattledger.ui.text.Numbers;
import org.wattledger.ui.text.Times;

/** One price series: what it covers, its prices, and their import. */
@Route(value = "price-series/:id", layout = MainLayout.class)
@LowestRole(Role.VIEWER)
@Scoped
public final class PriceSeriesView extends View {

    private static final int MOST_PRICES = 36_000;

    private final Prices prices;
    private final PriceUpload upload;
    private final Clock clock;
    private final TariffReach known;

    PriceSeriesView(Prices prices, PriceUpload upload, Clock clock, TariffReach known) {
        this.prices = prices;
        this.upload = upload;
        this.clock = clock;
        this.known = known;
    }

    static String address(PriceSeries series) {
        return "price-series/" + series.id();
    }

    @Override
    protected void build(Address address) {
        PriceSeries series = known.series(Visitor.reach(), address.id());
        boolean changeable = known.mayChange(Visitor.reach(), series);
        ZoneId zone = Visitor.zone();
        PageHeader header = header(series.name()).withParent(say("tariffs.title"), "tariffs");
        if (changeable) {
            Button delete = Actions.button(say("ui.delete"), Role.MANAGER, () -> delete(series));
            delete.setVisible(delete.isVisible() && !Visitor.user().limited());
            header.withActions(
                    Actions.button(
                            say("ui.edit"),
                            Role.MANAGER,
                            () -> PriceSeriesForm.open(prices, series, saved -> rebuild())),
                    delete);
        }
        PeriodPicker picker = PeriodPicker.ofCalendar(address, clock, zone, TimeRange.Kind.MONTH);
        Chart chart = new Chart();
        Component cut = Layouts.note(say("tariffs.series.cut", Numbers.count(MOST_PRICES)));
        Runnable show = () -> {
            header.withSummary(prices.extent(series.id())
                    .map(extent -> say(
                            extent.missing() == 0 ? "tariffs.series.whole" : "tariffs.series.gaps",
                            Times.span(
                                    extent.span().from().atZone(zone),
                                    extent.span().to().atZone(zone)),
                            zone.getId(),
                            Numbers.count(extent.missing())))
                    .orElseGet(() -> say("tariffs.series.empty")));
            var shown = prices.list(series.id(), picker.range().span(), MOST_PRICES);
            cut.setVisible(shown.next() != null);
            chart.show(series.name(), plot(series, shown.items(), picker.range()));
        };
        picker.onChange(show);
        show.run();
        add(Layouts.toolbar(picker), new Card(say("tariffs.series.perMwh"), cut, chart));
        if (changeable && Visitor.may(Role.MANAGER)) {
            add(new Card(
                    say("tariffs.series.import"),
                    Layouts.note(say("tariffs.series.import.help", series.id())),
                    upload.of(series, show)));
        }
    }

    /** Per MWh, as markets quote them. */
    private TimeSeries plot(PriceSeries series, List<Prices.Price> shown, TimeRange range) {
        List<Point> points = shown.stream()
                .map(one -> new Point(
                        requireNonNull(one.start()).toEpochMilli(),
                        requireNonNull(one.price()).movePointRight(3).doubleValue(),
                        null,
                        null))
                .toList();
        return TimeSeries.of(
                series.currency().getCurrencyCode(),
                range,
                clock.instant(),
                List.of(new TimeSeries.Series(say("tariffs.series.perMwh"), points)),
                new GapRule(Span.QUARTER_HOUR, Span.QUARTER_HOUR),
                List.of());
    }

    private void delete(PriceSeries series) {
        Confirmation.toDelete(Role.MANAGER, series.name(), say("tariffs.series.delete.consequence"))
                .ask(() -> {
                    prices.delete(series.id());
                    UI.getCurrent().navigate("tariffs");
                });
    }
}
