package org.wattledger.ui.tariff;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.wattledger.ui.text.Words.say;

import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.billing.PriceSeries;
import org.wattledger.billing.tariff.BandDraft;
import org.wattledger.billing.tariff.ChargeDraft;
import org.wattledger.billing.tariff.ChargeType;
import org.wattledger.billing.tariff.Day;
import org.wattledger.billing.tariff.Per;
import org.wattledger.ledger.demand.DemandWindow;
import org.wattledger.ui.text.Numbers;
import org.wattledger.ui.text.Words;

/** Bands and charges in a line of text each. */
final class TermWords {

    private TermWords() {}

    static String times(BandDraft band) {
        return band.when() == null
                ? say("tariffs.band.rest")
                : band.when().stream().map(TermWords::times).collect(Collectors.joining("; "));
    }

    static String label(ChargeDraft charge) {
        return say(requireNonNull(charge.type())
                .label(charge.name(), charge.quantity(), requireNonNullElse(charge.bands(), List.of())));
    }

    /** What its price is in and for, such as "€/kWh". */
    static String unit(ChargeType type, @Nullable Per per, Currency currency) {
        String money = currency.getSymbol(Words.locale());
        String time = say("bill.unit." + requireNonNullElse(per, Per.MONTH).unit());
        return switch (type) {
            case TAX -> "%";
            case FIXED -> money + "/" + time;
            case ENERGY, LEVY, EXPORT -> money + "/kWh";
            case DEMAND, EXCESS, CAPACITY -> money + "/kW/" + time;
            case REACTIVE -> money + "/kvarh";
        };
    }

    /** What the bounds of its tiers are in. A reactive ratio is shown as a percentage. */
    static String tierUnit(ChargeType type) {
        return type == ChargeType.REACTIVE ? "%" : type.perKwh() ? "kWh" : "kW";
    }

    static @Nullable BigDecimal rate(ChargeDraft charge) {
        return charge.type() == ChargeType.TAX ? charge.percent() : charge.price();
    }

    /** All but its label and its single price. */
    static String details(ChargeDraft charge, Currency currency, List<PriceSeries> series) {
        ChargeType type = requireNonNull(charge.type());
        List<String> details = new ArrayList<>();
        for (ChargeDraft.TierDraft tier : requireNonNullElse(charge.tiers(), List.<ChargeDraft.TierDraft>of())) {
            BigDecimal above = requireNonNull(tier.above()).movePointRight(type == ChargeType.REACTIVE ? 2 : 0);
            details.add(say(
                    "tariffs.detail.tier",
                    exact(above),
                    tierUnit(type),
                    exact(tier.price()),
                    unit(type, charge.per(), currency)));
        }
        series.stream()
                .filter(one -> Objects.equals(charge.priceSeriesId(), one.id()))
                .forEach(one -> details.add(say("tariffs.detail.series", one.name(), exact(charge.factor()))));
        Optional.ofNullable(charge.window())
                .flatMap(DemandWindow::find)
                .ifPresent(window -> details.add(say("tariffs.detail.window", window.label())));
        if (charge.ratchet() != null) {
            details.add(say(
                    "tariffs.detail.ratchet",
                    exact(charge.ratchet().percent()),
                    requireNonNull(charge.ratchet().months())));
        }
        if (charge.contractKw() != null) {
            details.add(say("tariffs.detail.contract", exact(charge.contractKw())));
        }
        if (type == ChargeType.TAX) {
            details.add(say("tariffs.detail.tax"));
        }
        return String.join(" · ", details);
    }

    private static String times(BandDraft.When when) {
        Stream<String> months = Stream.ofNullable(when.months())
                .map(some -> some.stream()
                        .map(month -> Month.of(month).getDisplayName(TextStyle.SHORT, Words.locale()))
                        .collect(Collectors.joining(", ")));
        String days = when.days() == null
                ? say("tariffs.band.everyDay")
                : when.days().stream().map(TermWords::shortName).collect(Collectors.joining(", "));
        String hours = requireNonNullElse(when.from(), "00:00") + "–" + requireNonNullElse(when.to(), "24:00");
        return Stream.concat(months, Stream.of(days + " " + hours)).collect(Collectors.joining(": "));
    }

    static String shortName(Day day) {
        return Stream.of(DayOfWeek.values())
                .filter(weekday -> Day.of(weekday) == day)
                .map(weekday -> weekday.getDisplayName(TextStyle.SHORT, Words.locale()))
                .findFirst()
                .orElseGet(() -> say(day.label()));
    }

    private static String exact(@Nullable BigDecimal value) {
        return value == null ? Numbers.UNKNOWN : Numbers.exact(value);
    }
}
