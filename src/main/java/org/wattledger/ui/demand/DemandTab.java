package org.wattledger.ui.demand;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.icon.VaadinIcon;
import com.vaadin.flow.component.select.Select;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.access.Role;
import org.wattledger.billing.ContractPowers;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.MeterRole;
import org.wattledger.inventory.Sites;
import org.wattledger.ledger.demand.CoarseImports;
import org.wattledger.ledger.demand.Demand;
import org.wattledger.ledger.demand.DemandRegisters;
import org.wattledger.ledger.demand.DemandWindow;
import org.wattledger.ledger.demand.Demands;
import org.wattledger.ledger.demand.Demands.Peak;
import org.wattledger.ledger.demand.Forecasts;
import org.wattledger.ledger.slot.Quality;
import org.wattledger.message.Check;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;
import org.wattledger.reach.Scoped;
import org.wattledger.readings.Sample;
import org.wattledger.readings.Span;
import org.wattledger.ui.bill.BillParts;
import org.wattledger.ui.chart.Chart;
import org.wattledger.ui.chart.TimeSeries;
import org.wattledger.ui.form.DecimalField;
import org.wattledger.ui.meter.MeterTab;
import org.wattledger.ui.part.Address;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.EmptyState;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.part.Notice;
import org.wattledger.ui.part.Tone;
import org.wattledger.ui.period.PeriodPicker;
import org.wattledger.ui.period.TimeRange;
import org.wattledger.ui.session.Visitor;
import org.wattledger.ui.table.Cell;
import org.wattledger.ui.table.Table;
import org.wattledger.ui.text.Numbers;

/** The running window first, then the months' peaks, then one period in detail. */
@Singleton
@Scoped
final class DemandTab implements MeterTab {

    private static final int PEAKS = 10;
    private static final int SUB_METERS_NAMED = 5;

    private final Demands demands;
    private final Forecasts forecasts;
    private final DemandRegisters registers;
    private final CoarseImports coarse;
    private final ContractPowers contracts;
    private final ShavingCard shaving;
    private final Sites sites;
    private final Clock clock;

    DemandTab(
            Demands demands,
            Forecasts forecasts,
            DemandRegisters registers,
            CoarseImports coarse,
            ContractPowers contracts,
            ShavingCard shaving,
            Sites sites,
            Clock clock) {
        this.demands = demands;
        this.forecasts = forecasts;
        this.registers = registers;
        this.coarse = coarse;
        this.contracts = contracts;
        this.shaving = shaving;
        this.sites = sites;
        this.clock = clock;
    }

    @Override
    public Heading heading() {
        return new Heading("demand", Message.of("peaks.tab"), 34, Role.VIEWER);
    }

    @Override
    public boolean appliesTo(Meter meter) {
        return meter.role() != MeterRole.GENERATION;
    }

    @Override
    public Component build(Meter meter, Address address) {
        return new Panel(meter, address);
    }

    private final class Panel extends Div {

        private final Meter meter;
        private final ZoneId zone;
        private final PeriodPicker picker;
        private final Select<DemandWindow> length = new Select<>();
        private final Checkbox sliding = new Checkbox(say("peaks.sliding"));
        private final DecimalField limit = new DecimalField("limitW", say("peaks.limit"), null).withUnit("kW");
        private final Div months = new Div();
        private final Div detail = new Div();

        Panel(Meter meter, Address address) {
            this.meter = meter;
            zone = sites.zoneOf(meter);
            picker = PeriodPicker.ofCalendar(address, clock, zone, TimeRange.Kind.MONTH);
            length.setLabel(say("peaks.window"));
            length.setItems(DemandWindow.FIXED);
            length.setItemLabelGenerator(window -> say(window.label()));
            length.setValue(address.get("window").flatMap(DemandWindow::find).orElse(DemandWindow.QUARTER_HOUR));
            sliding.setValue(address.get("sliding").isPresent());
            limit.setPlaceholder(
                    meter.contractPowerW() == null
                            ? ""
                            : Numbers.exact(meter.contractPowerW().movePointLeft(3)));
            address.get("limit").ifPresent(limit::setValue);
            limit.addValueChangeListener(change -> address.set("limit", limit.getValue()));
            length.addValueChangeListener(change -> {
                address.set("window", length.getValue().length());
                showMonths();
                showDetail();
            });
            sliding.addValueChangeListener(change -> {
                address.set("sliding", sliding.getValue() ? "true" : null);
                showDetail();
            });
            picker.onChange(this::showDetail);
            addClassName("stack");
            Div overview = Layouts.columns(months);
            showMonths().ifPresent(highest -> overview.add(shaving.of(meter, highest.knownValue(), address)));
            showDetail();
            add(
                    Layouts.toolbar(length, limit),
                    new RunningWindow(() -> forecasts.of(meter, length.getValue(), limitW()), zone),
                    overview,
                    Layouts.toolbar(picker, sliding),
                    detail);
        }

        private @Nullable BigDecimal limitW() {
            try {
                BigDecimal kw = limit.number();
                BigDecimal watts =
                        kw == null ? null : Check.positive("limitW", kw).movePointRight(3);
                limit.setInvalid(false);
                return watts;
            } catch (Refusal refusal) {
                limit.setErrorMessage(say(refusal.reason()));
                limit.setInvalid(true);
                return null;
            }
        }

        /** A year of windows from readings would take too long, so those fall back to quarter-hours. */
        private Optional<Demand> showMonths() {
            DemandWindow window = length.getValue().fromLedger() ? length.getValue() : DemandWindow.QUARTER_HOUR;
            ZonedDateTime now = ZonedDateTime.now(clock.withZone(zone));
            Span span = new Span(
                    TimeRange.of(TimeRange.Kind.MONTH, now).shifted(-12).start(), now.toInstant());
            List<Demand> windows = demands.of(meter, span, window);
            List<Demands.MonthlyPeak> peaks = demands.monthly(meter, windows);
            String title = say("peaks.months", window.label());
            Chart chart = new Chart()
                    .onPick(index -> picker.choose(TimeRange.of(
                            TimeRange.Kind.MONTH,
                            peaks.get(index).month().atDay(1).atStartOfDay(zone))));
            months.removeAll();
            months.add(warned(
                    new Card(title, chart.show(title, DemandCharts.months(meter.contractPowerW(), peaks, zone))),
                    windows,
                    window));
            return Demand.peak(windows.stream());
        }

        private Card warned(Card card, List<Demand> windows, DemandWindow window) {
            coarse.warning(meter, windows, window)
                    .ifPresent(warning -> card.add(new Notice(Tone.WARNING, say(warning))));
            return card;
        }

        private void showDetail() {
            detail.removeAll();
            detail.add(BillParts.orReason(this::detail));
        }

        private Component detail() {
            TimeRange range = picker.range();
            Span span = range.span();
            DemandWindow window = new DemandWindow(length.getValue().length(), sliding.getValue());
            List<Demand> windows = demands.of(meter, span, window);
            List<Peak> peaks = demands.highest(meter, windows, window, PEAKS).stream()
                    .map(peak -> peak.within(Visitor.reach()))
                    .toList();
            if (peaks.isEmpty()) {
                return new Card(new EmptyState(VaadinIcon.CHART_LINE, say("peaks.none"), say("peaks.none.advice")));
            }
            String title = say("peaks.course", PeriodPicker.name(range), window.label());
            BigDecimal contract = contracts.on(meter, span.to().minusMillis(1)).orElse(null);
            TimeSeries course = DemandCharts.course(
                    contract, range, clock.instant(), windows, registers.byQuarterHour(meter, span));
            Card card = warned(new Card(title, new Chart().show(title, course)), windows, window);
            registers
                    .of(meter, span)
                    .ifPresent(own -> card.add(Layouts.note(
                            say("peaks.own.note", watts(own.latest()), watts(own.peak()), watts(own.maximum())))));
            return Layouts.stack(
                    card, new Card(say("peaks.highest"), table(peaks), Layouts.note(say("peaks.highest.note"))));
        }

        private Component table(List<Peak> peaks) {
            Table<Peak> table = new Table<>(say("peaks.highest"));
            table.column(
                            say("bill.start"),
                            peak -> Cell.time(peak.window().start().atZone(zone)))
                    .width(10);
            table.numbers(say("peaks.tab"), peak -> {
                Cell cell = Cell.amount(peak.window().value(), "W");
                return peak.window().quality() == Quality.ESTIMATED
                        ? cell.doubtful(say(Quality.ESTIMATED.label()))
                        : cell;
            });
            Map<Peak, BigDecimal> contractW = new HashMap<>();
            peaks.forEach(
                    peak -> contracts.on(meter, peak.window().start()).ifPresent(watts -> contractW.put(peak, watts)));
            if (!contractW.isEmpty()) {
                table.numbers(
                                say("peaks.ofContract"),
                                peak -> Optional.ofNullable(contractW.get(peak))
                                        .map(watts -> Cell.percent(
                                                peak.window().knownValue().doubleValue() / watts.doubleValue()))
                                        .orElse(Cell.of(null, Numbers.UNKNOWN)))
                        .wideOnly();
            }
            if (peaks.stream().anyMatch(peak -> !peak.subMeters().isEmpty())) {
                table.column(
                                say("peaks.madeBy"),
                                peak -> Cell.text(madeBy(peak)).wrapping())
                        .width(30);
            }
            return table.show(peaks);
        }
    }

    private static String madeBy(Peak peak) {
        Stream<String> named = peak.subMeters().stream()
                .limit(SUB_METERS_NAMED)
                .map(sub -> sub.name() + " " + Numbers.amount(sub.value(), "W"));
        Stream<String> rest = Stream.ofNullable(peak.unmeteredW())
                .map(watts -> say(
                        watts.signum() < 0 ? "peaks.generated" : "peaks.unmetered", Numbers.amount(watts.abs(), "W")));
        return Stream.concat(named, rest).collect(Collectors.joining(" · "));
    }

    private static String watts(@Nullable Sample sample) {
        return Numbers.amount(sample == null ? null : sample.value(), "W");
    }
}
