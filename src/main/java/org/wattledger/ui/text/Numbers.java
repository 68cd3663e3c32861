package org.wattledger.ui.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.text.DecimalFormatSymbols;
import java.text.NumberFormat;
import org.jspecify.annotations.Nullable;

/** Numbers with local separators, a unit and sensible digits. */
public final class Numbers {

    /** Stands where a value is not known. It is never shown as 0. */
    public static final String UNKNOWN = "–";

    private Numbers() {}

    /** A value given in its base unit, in the multiple that suits it: 12500 W is "12.5 kW". */
    public static String amount(@Nullable BigDecimal value, String baseUnit) {
        return value == null ? UNKNOWN : Scale.of(baseUnit, value.doubleValue()).format(value);
    }

    /** A share of 1 as a percentage. What is not quite all, or not quite nothing, is never rounded to either. */
    public static String percent(double share) {
        NumberFormat format = NumberFormat.getPercentInstance(Words.locale());
        format.setMaximumFractionDigits(1);
        format.setRoundingMode(RoundingMode.HALF_UP);
        double size = Math.abs(share);
        return format.format(
                size > 0 && size < 1 ? Math.copySign(Math.min(Math.max(size, 0.001), 0.999), share) : share);
    }

    public static String count(long count) {
        return NumberFormat.getIntegerInstance(Words.locale()).format(count);
    }

    /** Every digit and no grouping, as a form's field shows a number. */
    public static String exact(BigDecimal value) {
        char separator = DecimalFormatSymbols.getInstance(Words.locale()).getDecimalSeparator();
        return value.stripTrailingZeros().toPlainString().replace('.', separator == ',' ? ',' : '.');
    }

    static String fixed(BigDecimal value, int digits) {
        NumberFormat format = NumberFormat.getNumberInstance(Words.locale());
        format.setMinimumFractionDigits(digits);
        format.setMaximumFractionDigits(digits);
        format.setRoundingMode(RoundingMode.HALF_UP);
        return format.format(value);
    }
}
