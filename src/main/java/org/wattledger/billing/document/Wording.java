package org.wattledger.billing.document;

import static org.wattledger.ui.text.Words.say;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.text.NumberFormat;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.FormatStyle;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.wattledger.billing.bill.Bill;
import org.wattledger.billing.bill.Line;
import org.wattledger.billing.bill.Warning;
import org.wattledger.billing.tariff.ChargeType;
import org.wattledger.billing.tariff.Per;
import org.wattledger.ledger.slot.Quality;
import org.wattledger.message.Message;
import org.wattledger.message.Money;
import org.wattledger.pdf.Pdf;

/** The figures of one bill, as a reader of one language writes them. */
public record Wording(Bill bill, Locale locale) {

    private static final String UNKNOWN = "–";
    private static final String NO_BREAK = "\u00a0";

    /** "March 2026", or the first and the last day. */
    public static String days(LocalDate from, LocalDate to, Locale locale) {
        if (from.getDayOfMonth() == 1 && to.equals(from.plusMonths(1))) {
            return DateTimeFormatter.ofPattern("LLLL yyyy", locale).format(from);
        }
        DateTimeFormatter date =
                DateTimeFormatter.ofLocalizedDate(FormatStyle.MEDIUM).withLocale(locale);
        return to.equals(from.plusDays(1))
                ? date.format(from)
                : date.format(from) + " – " + date.format(to.minusDays(1));
    }

    public String money(BigDecimal amount) {
        return new Money(amount, bill.currency()).in(locale);
    }

    public String period() {
        return days(bill.from(), bill.to(), locale);
    }

    public String tariffs() {
        return bill.tariffs().stream().map(Bill.TariffName::name).collect(Collectors.joining(", "));
    }

    public String kwh(@Nullable BigDecimal kwh) {
        return measure(kwh, "kWh");
    }

    public String measure(@Nullable BigDecimal value, String unit) {
        return value == null ? UNKNOWN : number(value, 0, 3).replace('-', '−') + NO_BREAK + unit;
    }

    public String share(double share) {
        return number(Warning.percent(share), 0, 1) + "%";
    }

    public String quantity(Line line) {
        return switch (line.type()) {
            case TAX -> money(line.quantity());
            case FIXED -> periods(line.quantity(), line.unit());
            default -> measure(line.quantity(), line.unit());
        };
    }

    public String price(Line line) {
        return line.type() == ChargeType.TAX
                ? number(line.price().movePointRight(2), 0, 12) + "%"
                : price(line.price(), line.type() == ChargeType.FIXED ? say("bill.unit." + line.unit()) : line.unit());
    }

    public String price(@Nullable BigDecimal price, String unit) {
        return price == null
                ? UNKNOWN
                : number(price, 2, 12) + NO_BREAK + bill.currency().getSymbol(locale) + "/" + unit;
    }

    /** What the quantity and price alone do not tell. It may be empty. */
    public String details(Line line) {
        List<String> details = new ArrayList<>();
        if (!line.from().equals(bill.from()) || !line.to().equals(bill.to())) {
            details.add(days(line.from(), line.to(), locale));
        }
        if (line.periods() != null
                && line.per() != null
                && (line.per() != Per.MONTH || line.periods().compareTo(BigDecimal.ONE) != 0)) {
            details.add(say(
                    "bill.detail.periods", periods(line.periods(), line.per().unit())));
        }
        if (line.peak() != null) {
            details.add(peak("bill.detail.peak", line.peak()));
        }
        if (line.type() == ChargeType.EXCESS && line.contractKw() != null) {
            details.add(say("bill.detail.contract", measure(line.contractKw(), "kW")));
        }
        if (line.ratchet() != null) {
            details.add(peak("bill.detail.ratchet", line.ratchet()));
        }
        if (line.priceSeriesId() != null) {
            details.add(say("bill.detail.indexed"));
        }
        return String.join(" · ", details);
    }

    public String moment(Instant time) {
        return moment(time.atZone(bill.meter().timeZone()), locale);
    }

    public static String moment(ZonedDateTime local, Locale locale) {
        return days(local.toLocalDate(), local.toLocalDate().plusDays(1), locale)
                + DateTimeFormatter.ofPattern(" HH:mm").format(local);
    }

    /** What heads the PDF of a bill, or of a share of it. */
    Pdf.Figure[] figures(BigDecimal total, @Nullable BigDecimal kwh, double estimated, double missing) {
        return new Pdf.Figure[] {
            new Pdf.Figure(say("bill.total"), money(total)),
            new Pdf.Figure(say("bill.energy"), kwh(kwh)),
            new Pdf.Figure(say("bill.estimated"), share(estimated)),
            new Pdf.Figure(say("bill.missing"), share(missing))
        };
    }

    String say(String key, Object... arguments) {
        return Message.of(key, arguments).in(locale);
    }

    private String peak(String key, Line.Peak peak) {
        String text = say(key, measure(peak.kw(), "kW"), moment(peak.start()));
        return peak.quality() == Quality.ESTIMATED ? say("bill.detail.estimated", text) : text;
    }

    private String periods(BigDecimal count, String unit) {
        boolean one = count.compareTo(BigDecimal.ONE) == 0;
        return number(count, 0, 6) + NO_BREAK + say((one ? "bill.unit." : "bill.units.") + unit);
    }

    private String number(BigDecimal value, int leastDigits, int mostDigits) {
        NumberFormat format = NumberFormat.getNumberInstance(locale);
        format.setMinimumFractionDigits(leastDigits);
        format.setMaximumFractionDigits(mostDigits);
        format.setRoundingMode(RoundingMode.HALF_UP);
        return format.format(value);
    }
}
