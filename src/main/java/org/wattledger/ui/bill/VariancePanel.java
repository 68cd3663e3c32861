package org.wattledger.ui.bill;

import static java.util.Objects.requireNonNull;
import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.Paragraph;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.billing.BillReach;
import org.wattledger.billing.Bills;
import org.wattledger.billing.Splits;
import org.wattledger.billing.bill.Bill;
import org.wattledger.billing.bill.Calculation;
import org.wattledger.billing.bill.Line;
import org.wattledger.billing.bill.Split;
import org.wattledger.billing.bill.Variance;
import org.wattledger.billing.bill.Warning;
import org.wattledger.billing.document.Wording;
import org.wattledger.billing.tariff.Tariff;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.MeterRole;
import org.wattledger.inventory.Site;
import org.wattledger.ledger.SiteEnergy;
import org.wattledger.ledger.demand.Demand;
import org.wattledger.ledger.demand.DemandWindow;
import org.wattledger.ledger.demand.Demands;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.message.Refusal;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.Disclosure;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.part.Notice;
import org.wattledger.ui.part.Tone;
import org.wattledger.ui.session.Visitor;
import org.wattledger.ui.text.Numbers;

/** Why a bill is higher or lower than the one before: by which charges, by which sub-meters, and by which peak. */
@Singleton
final class VariancePanel {

    private static final int ROWS = 5;
    private static final int MAKERS_OF_THE_PEAK = 3;

    /** With more sub-meters than this, the two splits wait until they are asked for. */
    private static final int FEW = 50;

    private final Bills bills;
    private final Splits splits;
    private final Demands demands;
    private final SiteEnergy energy;
    private final BillReach known;

    VariancePanel(Bills bills, Splits splits, Demands demands, SiteEnergy energy, BillReach known) {
        this.bills = bills;
        this.splits = splits;
        this.demands = demands;
        this.energy = energy;
        this.known = known;
    }

    /** Empty while the period runs, and unless both periods have data and prices in one currency. */
    Optional<Component> of(Meter meter, Calculation now, @Nullable Tariff instead) {
        if (now.bill().running()) {
            return Optional.empty();
        }
        try {
            Calculation before = bills.calculate(meter, now.bill().period().before(), instead);
            return Optional.of(card(meter, before, now));
        } catch (Refusal nothingToCompare) {
            return Optional.empty();
        }
    }

    private Component card(Meter meter, Calculation before, Calculation now) {
        Bill bill = now.bill();
        Variance variance = Variance.between(before.bill(), bill);
        Wording then = BillParts.words(before.bill());
        String key = List.of("bills.why.lower", "bills.why.same", "bills.why.higher")
                .get(variance.amount().signum() + 1);
        Card card = new Card(say(key, then.money(variance.amount().abs()), then.period()))
                .withActions(new Anchor(
                        BillParts.address(meter.id(), before.bill().period()),
                        say(
                                "bills.why.before",
                                then.period(),
                                then.money(before.bill().total()))));
        card.addClassName("variance");
        if (before.bill().missingShare() > 0 || !before.bill().whollyPriced()) {
            card.add(new Notice(
                    Tone.WARNING,
                    say(
                            "bills.why.incomplete",
                            then.period(),
                            before.bill().warnings().stream()
                                    .map(Warning::message)
                                    .map(message -> say(message))
                                    .collect(Collectors.joining(" ")))));
        }
        Div columns = Layouts.columns(new Div(
                new H3(say("bills.why.charges")),
                bars(
                        bill,
                        variance.charges().stream().map(move -> row(bill, move)).toList())));
        List<Long> below = BillReach.maySplit(Visitor.reach(), meter)
                ? splits.below(meter, before.plan().span().from()).stream()
                        .map(Meter::id)
                        .toList()
                : List.of();
        if (below.size() > FEW) {
            columns.add(new Disclosure(say("bills.why.subMeters"), () -> subMeters(below, before, now)));
        } else if (!below.isEmpty()) {
            columns.add(new Div(new H3(say("bills.why.subMeters")), subMeters(below, before, now)));
        }
        card.add(columns);
        peakLine(bill).ifPresent(line -> card.add(peak(meter, bill, line, before.bill())));
        generation(meter, before, now).ifPresent(sentence -> card.add(new Paragraph(sentence)));
        if (bill.period().days() != before.bill().period().days()) {
            card.add(Layouts.note(say(
                    "bills.why.days",
                    bill.period().days(),
                    before.bill().period().days())));
        }
        return card;
    }

    private static CostBars.Row row(Bill bill, Variance.Move move) {
        List<String> reasons = new ArrayList<>();
        if (move.quantity() != null || move.quantityBefore() != null) {
            reasons.add(fromTo(bill, move.quantityBefore(), move.quantity(), move.unit()));
        }
        if (move.byPrice().signum() != 0) {
            reasons.add(say(
                    "bills.why.price",
                    BillParts.change(move.byPrice(), bill.currency()).text()));
        }
        return row(bill, new Text(say(move.label())), String.join(" · ", reasons), move.amount());
    }

    private Component subMeters(List<Long> ids, Calculation before, Calculation now) {
        return BillParts.orReason(() -> {
            Bill bill = now.bill();
            Splits.Rule rule = known.checked(
                    Visitor.reach(),
                    Visitor.reach().meter(bill.meter().id()),
                    before.bill().period(),
                    new Splits.Rule(ids, Split.Remainder.SEPARATE));
            List<Split.Share> then = splits.of(before, rule).parts();
            List<Split.Share> parts = splits.of(now, rule).parts();
            return bars(
                    bill,
                    IntStream.range(0, parts.size())
                            .mapToObj(part -> row(bill, then.get(part), parts.get(part)))
                            .filter(row -> row.amount().signum() != 0)
                            .sorted(Comparator.comparing(
                                            (CostBars.Row row) -> row.amount().abs())
                                    .reversed())
                            .toList());
        });
    }

    private static CostBars.Row row(Bill bill, Split.Share before, Split.Share now) {
        Component name = now.meterId() == null
                ? new Text(say("bills.why.rest"))
                : new Anchor(BillParts.address(now.meterId(), "energy", bill.period()), requireNonNull(now.name()));
        String kwh = fromTo(bill, before.energyKwh(), now.energyKwh(), "kWh");
        boolean gaps = now.meterId() != null && before.missingShare() + now.missingShare() > 0;
        return row(
                bill, name, gaps ? say("bills.why.gaps", kwh) : kwh, now.total().subtract(before.total()));
    }

    /** The largest few, and the others as one. */
    private static Component bars(Bill bill, List<CostBars.Row> rows) {
        if (rows.size() <= ROWS + 1) {
            return new CostBars(rows);
        }
        List<CostBars.Row> shown = new ArrayList<>(rows.subList(0, ROWS));
        BigDecimal rest = rows.stream().skip(ROWS).map(CostBars.Row::amount).reduce(BigDecimal.ZERO, BigDecimal::add);
        shown.add(row(bill, new Text(say("bills.why.others", rows.size() - ROWS)), "", rest));
        return new CostBars(shown);
    }

    private static CostBars.Row row(Bill bill, Component name, String smallPrint, BigDecimal amount) {
        return new CostBars.Row(
                name,
                smallPrint,
                amount,
                BillParts.change(amount, bill.currency()).text());
    }

    /** Less sun is a cause of a higher bill that no sub-meter shows. Empty unless it is known throughout both periods. */
    private Optional<String> generation(Meter meter, Calculation before, Calculation now) {
        if (!BillReach.maySplit(Visitor.reach(), meter) || meter.role() != MeterRole.GRID) {
            return Optional.empty();
        }
        Site site = Visitor.reach().site(meter.siteId());
        if (energy.counted(site, MeterRole.GENERATION, now.plan().span()).isEmpty()) {
            return Optional.empty();
        }
        List<BigDecimal> kwh = Stream.of(before, now)
                .map(one -> energy.balance(site, one.plan().span()).get(SiteEnergy.Part.GENERATION))
                .filter(Objects::nonNull)
                .map(Slots::total)
                .filter(total -> total.coverage() == 1)
                .map(total -> requireNonNull(total.value()).movePointLeft(3))
                .toList();
        return kwh.size() < 2
                ? Optional.empty()
                : Optional.of(say("bills.why.generation", fromTo(now.bill(), kwh.get(0), kwh.get(1), "kWh")));
    }

    private Component peak(Meter meter, Bill bill, Line line, Bill before) {
        Wording words = BillParts.words(bill);
        Line.Peak peak = line.billedPeak().orElseThrow();
        BigDecimal watts = peak.kw().movePointRight(3);
        List<String> sentences = new ArrayList<>();
        sentences.add(say(
                line.ratchet() == null ? "bills.why.peak" : "bills.why.ratchet",
                Numbers.amount(watts, "W"),
                words.moment(peak.start())));
        String makers = demands
                .highest(
                        meter,
                        List.of(new Demand(peak.start(), peak.end(), watts, peak.quality())),
                        DemandWindow.QUARTER_HOUR,
                        1)
                .stream()
                .flatMap(explained -> explained.within(Visitor.reach()).subMeters().stream())
                .filter(sub -> sub.value() != null)
                .limit(MAKERS_OF_THE_PEAK)
                .map(sub -> sub.name() + " " + Numbers.amount(sub.value(), "W"))
                .collect(Collectors.joining(", "));
        if (!makers.isEmpty()) {
            sentences.add(say("bills.why.makers", makers));
        }
        peakLine(before)
                .flatMap(Line::billedPeak)
                .ifPresent(earlier -> sentences.add(
                        say("bills.why.peakBefore", Numbers.amount(earlier.kw().movePointRight(3), "W"))));
        String day = "meters/" + meter.id() + "/demand?period="
                + peak.start().atZone(bill.meter().timeZone()).toLocalDate();
        return new Paragraph(new Text(String.join(" ", sentences) + " "), new Anchor(day, say("bills.why.toPeak")));
    }

    /** The dearest of those that are billed on a peak. */
    private static Optional<Line> peakLine(Bill bill) {
        return bill.lines().stream()
                .filter(line -> line.billedPeak().isPresent())
                .max(Comparator.comparing(Line::amount));
    }

    private static String fromTo(Bill bill, @Nullable BigDecimal before, @Nullable BigDecimal now, String unit) {
        Wording words = BillParts.words(bill);
        return say("bills.why.fromTo", words.measure(rounded(before), unit), words.measure(rounded(now), unit));
    }

    private static @Nullable BigDecimal rounded(@Nullable BigDecimal value) {
        return value == null ? null : value.setScale(value.abs().intValue() < 1000 ? 1 : 0, RoundingMode.HALF_UP);
    }
}
