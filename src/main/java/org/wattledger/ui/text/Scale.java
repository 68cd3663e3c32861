package org.wattledger.ui.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Set;

/**
 * How values of one size are shown: in which multiple of their base unit, and with how many decimals. A column or an
 * axis takes the scale of its largest value, so that its numbers can be compared.
 */
public record Scale(String unit, long divisor, int digits) {

    private static final Set<String> PREFIXED = Set.of("W", "var", "VA", "Wh", "varh", "VAh");
    private static final List<String> PREFIXES = List.of("", "k", "M", "G");

    public static Scale of(String baseUnit, double largest) {
        double size = Math.abs(largest);
        if (!PREFIXED.contains(baseUnit)) {
            return new Scale(baseUnit, 1, digits(baseUnit, size));
        }
        int prefix = 0;
        long divisor = 1;
        // People think in kW and kWh, so these hold until they would need six digits.
        while (prefix < PREFIXES.size() - 1 && size / divisor >= (prefix == 0 ? 1_000 : 100_000)) {
            prefix++;
            divisor *= 1000;
        }
        double shown = size / divisor;
        int digits = shown >= 1000 || shown == 0 ? 0 : shown >= 10 || prefix == 0 ? 1 : 2;
        return new Scale(PREFIXES.get(prefix) + baseUnit, divisor, digits);
    }

    /** As a meter's own display has it: thousands of the base unit, with nothing rounded away but fractions of one. */
    public static Scale ofCounter(String baseUnit) {
        return PREFIXED.contains(baseUnit) ? new Scale("k" + baseUnit, 1000, 3) : new Scale(baseUnit, 1, 1);
    }

    private static int digits(String unit, double size) {
        return switch (unit) {
            case "Hz" -> 2;
            case "A" -> size >= 100 ? 1 : 2;
            case "" -> size >= 10 ? 1 : 3;
            default -> size >= 10_000 ? 0 : 1;
        };
    }

    public String baseUnit() {
        return divisor == 1 ? unit : unit.substring(1);
    }

    /** The value with its unit, such as "12.5 kW". */
    public String format(BigDecimal value) {
        String number = Numbers.fixed(value.divide(BigDecimal.valueOf(divisor), digits, RoundingMode.HALF_UP), digits);
        return unit.isEmpty() ? number : number + (unit.equals("°") ? "" : "\u00a0") + unit;
    }
}
