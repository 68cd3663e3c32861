package org.wattledger.alarm.rule;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The values that are wrong: those beyond {@code low} or {@code high}, or, when {@code inside}, those between them. */
public record Limits(@Nullable BigDecimal low, @Nullable BigDecimal high, BigDecimal hysteresis, boolean inside) {

    /** Where a value stands. */
    public enum Standing {
        WRONG,
        /** Within the hysteresis: it neither raises nor clears. */
        MARGINAL,
        NORMAL
    }

    public static Limits above(BigDecimal high, BigDecimal hysteresis) {
        return new Limits(null, high, hysteresis, false);
    }

    public static Limits below(BigDecimal low, BigDecimal hysteresis) {
        return new Limits(low, null, hysteresis, false);
    }

    /** A value on a limit is not beyond it, and is inside it. */
    public Standing judge(BigDecimal value) {
        if (wrongWithin(value, value, BigDecimal.ZERO)) {
            return Standing.WRONG;
        }
        return wrongWithin(value, value, hysteresis) ? Standing.MARGINAL : Standing.NORMAL;
    }

    /** Whether a value from {@code min} to {@code max} can be wrong. */
    public boolean mayRaise(BigDecimal min, BigDecimal max) {
        return wrongWithin(min, max, BigDecimal.ZERO);
    }

    /** Whether a value from {@code min} to {@code max} can be normal. */
    public boolean mayClear(BigDecimal min, BigDecimal max) {
        return !wrongWithin(max, min, hysteresis);
    }

    private boolean wrongWithin(BigDecimal least, BigDecimal most, BigDecimal margin) {
        if (inside) {
            return (low == null || most.compareTo(low.subtract(margin)) >= 0)
                    && (high == null || least.compareTo(high.add(margin)) <= 0);
        }
        return (low != null && least.compareTo(low.add(margin)) < 0)
                || (high != null && most.compareTo(high.subtract(margin)) > 0);
    }
}
