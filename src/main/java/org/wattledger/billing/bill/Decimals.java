package org.wattledger.billing.bill;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Currency;
import java.util.stream.Stream;
import org.wattledger.ledger.slot.Slots;

/** The few ways in which a bill divides and rounds. */
final class Decimals {

    private static final int SHOWN_DIGITS = 6;

    /** Far below any coin, and far above the error of a quotient of 34 digits. */
    private static final int EXACT_DIGITS = 18;

    private Decimals() {}

    static BigDecimal ratio(BigDecimal part, BigDecimal whole) {
        return part.divide(whole, MathContext.DECIMAL128);
    }

    static BigDecimal ratio(long part, long whole) {
        return ratio(BigDecimal.valueOf(part), BigDecimal.valueOf(whole));
    }

    /** From the ledger's thousandths of the base unit to its thousands. */
    static BigDecimal kilo(long milli) {
        return BigDecimal.valueOf(milli, 6);
    }

    /** Rounds half up. A third of 0.015 is half a cent, though its quotient falls short of that in the last digit. */
    static BigDecimal money(BigDecimal amount, Currency currency) {
        return exact(amount).setScale(currency.getDefaultFractionDigits(), RoundingMode.HALF_UP);
    }

    static BigDecimal exact(BigDecimal value) {
        return Slots.plain(value.setScale(EXACT_DIGITS, RoundingMode.HALF_UP));
    }

    /** A quantity as the bill states it. Amounts are worked out before this rounding. */
    static BigDecimal shown(BigDecimal quantity) {
        return Slots.plain(quantity.setScale(SHOWN_DIGITS, RoundingMode.HALF_UP));
    }

    static BigDecimal sum(Stream<BigDecimal> values) {
        return values.reduce(BigDecimal.ZERO, BigDecimal::add);
    }
}
