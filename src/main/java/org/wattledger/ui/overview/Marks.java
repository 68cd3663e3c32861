package org.wattledger.ui.overview;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.Optional;
import java.util.function.Function;
import org.wattledger.ledger.slot.Energy;
import org.wattledger.message.Money;
import org.wattledger.overview.Amount;
import org.wattledger.ui.energy.Amounts;
import org.wattledger.ui.text.Numbers;
import org.wattledger.ui.text.Scale;
import org.wattledger.ui.text.Words;

/** How the headlines and cards show a change, a share, and an amount that is doubtful or foreseen. */
final class Marks {
    /** A change smaller than this is shown as none. */
    private static final double LEVEL = 0.005;

    private Marks() {}

    /** With the two sums behind it as its tooltip. */
    static Optional<Span> change(Amount amount, Function<BigDecimal, String> format) {
        Amount.Against against = amount.against();
        Double change = against == null ? null : against.change();
        if (against == null || change == null) {
            return Optional.empty();
        }
        Span span = new Span(signed(change));
        span.addClassNames("change", Math.abs(change) < LEVEL ? "level" : change > 0 ? "up" : "down");
        span.setTitle(say(
                        against.whole() ? "overview.against.sums" : "energy.change.shared",
                        format.apply(against.later()),
                        format.apply(against.earlier()))
                + (against.estimated() ? " · " + say("energy.partlyEstimated") : ""));
        return Optional.of(span);
    }

    static String signed(double change) {
        double rounded = Math.round(change * 100) / 100.0;
        return (rounded > 0 ? "+" : "") + Numbers.percent(rounded);
    }

    static boolean doubtful(Energy energy) {
        return energy.value() != null && energy.approximate();
    }

    /** Marked if it is estimated or incomplete. */
    static Span energy(Energy energy, Scale scale) {
        BigDecimal value = energy.value();
        Span span = new Span(value == null ? Numbers.UNKNOWN : scale.format(value));
        span.setClassName("stale", doubtful(energy));
        span.setTitle(Amounts.caveat(energy));
        return span;
    }

    /** A share of 1 as a bar. It repeats a number beside it, so screen readers skip it. */
    static Div bar(double share) {
        Div bar = new Div();
        bar.addClassName("share-bar");
        bar.getStyle().set("--share", Double.toString(Math.max(0, Math.min(1, share))));
        bar.getElement().setAttribute("aria-hidden", "true");
        return bar;
    }

    /** For what is foreseen, where cents would claim too much. */
    static String about(BigDecimal amount, Currency currency) {
        return "≈\u00a0" + rounded(amount, currency);
    }

    static String rounded(BigDecimal amount, Currency currency) {
        return new Money(amount, currency).roundedIn(Words.locale());
    }
}
