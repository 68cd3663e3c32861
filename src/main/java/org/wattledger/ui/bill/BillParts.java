package org.wattledger.ui.bill;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.YearMonth;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.wattledger.billing.bill.Bill;
import org.wattledger.billing.bill.Line;
import org.wattledger.billing.bill.Period;
import org.wattledger.billing.bill.Warning;
import org.wattledger.billing.document.Wording;
import org.wattledger.message.Money;
import org.wattledger.message.Refusal;
import org.wattledger.ui.part.Figure;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.part.Notice;
import org.wattledger.ui.part.Status;
import org.wattledger.ui.part.Tone;
import org.wattledger.ui.period.TimeRange;
import org.wattledger.ui.table.Cell;
import org.wattledger.ui.table.Table;
import org.wattledger.ui.text.Numbers;
import org.wattledger.ui.text.Scale;
import org.wattledger.ui.text.Words;

/** The pieces that every page shows of a bill. */
public final class BillParts {

    private BillParts() {}

    public static Wording words(Bill bill) {
        return new Wording(bill, Words.locale());
    }

    public static Cell money(@Nullable BigDecimal amount, Currency currency) {
        return Cell.of(amount, amount == null ? Numbers.UNKNOWN : new Money(amount, currency).in(Words.locale()))
                .withUnit(currency.getCurrencyCode());
    }

    /** With a plus before what is more. */
    public static Cell change(BigDecimal amount, Currency currency) {
        Cell plain = money(amount, currency);
        return Cell.of(amount, (amount.signum() > 0 ? "+" : "") + plain.text()).withUnit(plain.unit());
    }

    /** How much dearer a bill is than another of the same days. Empty unless both are wholly priced, in one currency. */
    public static Optional<Cell> against(Bill bill, Bill other) {
        return bill.whollyPriced() && other.whollyPriced() && bill.currency().equals(other.currency())
                ? Optional.of(change(bill.total().subtract(other.total()), bill.currency()))
                : Optional.empty();
    }

    public static Component warnings(List<Warning> warnings) {
        Div all = Layouts.stack();
        warnings.forEach(warning -> all.add(new Notice(Tone.WARNING, say(warning.message()))));
        all.setVisible(!warnings.isEmpty());
        return all;
    }

    /** What {@code content} makes, or else why it cannot. */
    public static Component orReason(Supplier<Component> content) {
        try {
            return content.get();
        } catch (Refusal refusal) {
            return new Notice(Tone.WARNING, say(refusal.reason()));
        }
    }

    public static Table<Line> lines(Bill bill) {
        Wording words = words(bill);
        Table<Line> table = new Table<Line>(say("bill.lines")).inFixedOrder();
        table.column(say("bill.charge"), line -> Cell.text(say(line.label())).wrapping())
                .width(10);
        table.column(say("bill.details"), line -> Cell.text(words.details(line)).wrapping())
                .width(9)
                .wideOnly();
        table.numbers(
                        say("bill.quantity"),
                        line -> Cell.of(line.quantity(), words.quantity(line)).withUnit(line.unit()))
                .width(9)
                .wideOnly();
        table.numbers(say("bill.price"), line -> Cell.of(line.price(), words.price(line)))
                .width(9)
                .wideOnly();
        table.numbers(say("bill.amount"), line -> money(line.amount(), bill.currency()));
        return table.show(bill.lines());
    }

    public static Period period(TimeRange range, boolean asOneMonth) {
        return Period.check(range.from().toLocalDate(), range.to().toLocalDate(), asOneMonth);
    }

    /** The meter's bill for those days. */
    public static String address(long meterId, Period period) {
        return address(meterId, "bill", period) + (period.asOneMonth() ? "&as-one-month=true" : "");
    }

    /** One of a meter's tabs, for those days. */
    static String address(long meterId, String tab, Period period) {
        YearMonth first = YearMonth.from(period.from());
        boolean month = !period.asOneMonth()
                && period.from().getDayOfMonth() == 1
                && period.to().equals(period.from().plusMonths(1));
        return "meters/" + meterId + "/" + tab + "?period="
                + (month ? first : period.from() + ".." + period.to().minusDays(1));
    }

    static Div figures(Bill bill) {
        Wording words = words(bill);
        return Layouts.figures(
                new Figure(say(bill.running() ? "bills.soFar" : "bill.total"))
                        .show(words.money(bill.total()), words.tariffs()),
                new Figure(say("bill.energy")).show(energy(bill.energyKwh()).text(), meanPrice(bill)),
                new Figure(say("bill.estimated"))
                        .show(Numbers.percent(bill.estimatedShare()), say("bills.estimated.note")),
                new Figure(say("bill.missing")).show(Numbers.percent(bill.missingShare()), say("bills.missing.note")));
    }

    static Cell energy(@Nullable BigDecimal kwh) {
        return Cell.amount(
                kwh == null ? null : kwh.movePointRight(3),
                new Scale("kWh", 1000, kwh != null && kwh.abs().intValue() < 1000 ? 1 : 0));
    }

    static Status completeness(Bill bill) {
        if (!bill.warnings().isEmpty()) {
            return new Status(Tone.WARNING, say("bills.hasWarnings"));
        }
        return bill.estimatedShare() > 0
                ? new Status(Tone.NEUTRAL, say("bills.partlyEstimated", Numbers.percent(bill.estimatedShare())))
                : new Status(Tone.GOOD, say("bills.complete"));
    }

    private static String meanPrice(Bill bill) {
        BigDecimal kwh = bill.energyKwh();
        return kwh == null || kwh.signum() <= 0 || bill.running()
                ? ""
                : say("bills.meanPrice", words(bill).price(bill.total().divide(kwh, 4, RoundingMode.HALF_UP), "kWh"));
    }
}
