package org.wattledger.ui.overview;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.Currency;
import org.jspecify.annotations.Nullable;
import org.wattledger.overview.Amount;
import org.wattledger.overview.Overview;
import org.wattledger.overview.Usage;
import org.wattledger.ui.bill.BillParts;
import org.wattledger.ui.energy.Amounts;
import org.wattledger.ui.part.Figure;
import org.wattledger.ui.part.Status;
import org.wattledger.ui.part.Tone;
import org.wattledger.ui.text.Numbers;
import org.wattledger.ui.text.Times;

/** The large numbers that open the page. */
final class Headlines {

    /** A smaller share of the time without a price is not worth a word. */
    private static final double LEAST_UNPRICED = 0.005;

    private static final double NEAR_CONTRACT = 0.9;

    private Headlines() {}

    static Figure power(Overview.Power power) {
        BigDecimal watts = power.activeW();
        BigDecimal contract = power.contractPowerW();
        Figure figure = new Figure(say("meter.powerNow"));
        if (watts == null) {
            return figure.show(Numbers.UNKNOWN, say("overview.power.unknown"));
        }
        if (watts.signum() < 0 || contract == null) {
            return figure.show(
                    Numbers.amount(watts, "W"), say(watts.signum() < 0 ? "meter.exporting" : "overview.power.drawn"));
        }
        double share = watts.doubleValue() / contract.doubleValue();
        figure.show(
                Numbers.amount(watts, "W"),
                say("meter.ofContract", Numbers.percent(share), Numbers.amount(contract, "W")));
        Div gauge = Marks.bar(share);
        figure.add(gauge);
        if (share >= NEAR_CONTRACT) {
            Status status = share > 1
                    ? new Status(Tone.BAD, say("overview.power.over"))
                    : new Status(Tone.WARNING, say("overview.power.near"));
            gauge.addClassName(status.tone().className());
            figure.add(new Div(status.badge()));
        }
        return figure;
    }

    static Figure day(String label, Usage usage) {
        return usage(label, usage, say("overview.against.day"));
    }

    static Figure month(Usage usage, ZoneId zone) {
        String before =
                Times.pattern("LLLL", usage.consumption().start().atZone(zone).minusMonths(1));
        return usage(say("overview.month"), usage, say("overview.against.month", before));
    }

    /** {@code whyNot} stands in where there is no projection. */
    static Figure bill(Overview.@Nullable ProjectedBill bill, String whyNot) {
        Figure figure = new Figure(say("overview.bill"));
        if (bill == null) {
            return figure.show(Numbers.UNKNOWN, whyNot);
        }
        BigDecimal before = bill.lastMonth();
        figure.show(
                Marks.about(bill.total(), bill.currency()),
                !bill.whollyPriced()
                        ? say("overview.bill.partly")
                        : before == null ? "" : say("overview.bill.lastMonth", Marks.rounded(before, bill.currency())));
        figure.setStale(!bill.whollyPriced());
        figure.add(new Anchor(
                bill.meterIds().size() == 1 ? "meters/" + bill.meterIds().get(0) + "/bill" : "bills",
                say("overview.bill.open")));
        return figure;
    }

    private static Figure usage(String label, Usage usage, String against) {
        Amount energy = usage.consumption();
        Figure figure = new Figure(label);
        if (energy.value() == null) {
            return figure.show(
                    Numbers.UNKNOWN,
                    say(energy.start().equals(energy.end()) ? "overview.tooEarly" : "ui.chart.missing"));
        }
        figure.show(Numbers.amount(energy.value(), "Wh"), "");
        figure.setStale(Marks.doubtful(energy.total()));
        figure.add(new Paragraph(Marks.change(energy, sum -> Numbers.amount(sum, "Wh"))
                .map(change -> new Span(change, new Text(" " + against)))
                .orElseGet(() -> new Span(say("energy.change.unknown")))));
        Amount cost = usage.cost();
        Currency currency = usage.currency();
        String caveat = Amounts.caveat(energy.total());
        if (cost != null && currency != null) {
            Span amount = new Span(money(cost.value(), currency));
            amount.addClassName("cost");
            amount.setClassName("stale", Marks.doubtful(cost.total()));
            Paragraph line = new Paragraph(new Text(say("energy.cost") + " "), amount, new Text(" "));
            Marks.change(cost, sum -> money(sum, currency)).ifPresent(line::add);
            figure.add(line);
            if (cost.coverage() < energy.coverage() - LEAST_UNPRICED) {
                figure.add(caveat(say("overview.cost.partly", Numbers.percent(1 - cost.coverage()))));
            }
        }
        figure.add(caveat(caveat));
        return figure;
    }

    private static String money(@Nullable BigDecimal amount, Currency currency) {
        return BillParts.money(amount, currency).text();
    }

    private static Paragraph caveat(String text) {
        Paragraph note = new Paragraph(text);
        note.addClassName("caveat");
        return note;
    }
}
