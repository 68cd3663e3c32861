package org.wattledger.exchange.series;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The sum of a column so far, by which a row of totals is told from a row that has lost its date. */
final class ColumnSum {

    /** The values shown may be rounded where those that were summed are not. */
    private static final double TOLERANCE = 1e-4;

    private double whole;
    private double part;
    private long counted;

    void add(@Nullable BigDecimal value) {
        if (value != null && value.signum() != 0) {
            whole += value.doubleValue();
            part += value.doubleValue();
            counted++;
        }
    }

    /** After a subtotal. */
    void restart() {
        part = 0;
    }

    boolean matches(@Nullable BigDecimal value) {
        return value != null && counted > 1 && (near(value, whole) || (part != 0 && near(value, part)));
    }

    private static boolean near(BigDecimal value, double sum) {
        return Math.abs(value.doubleValue() - sum) <= Math.abs(sum) * TOLERANCE;
    }
}
