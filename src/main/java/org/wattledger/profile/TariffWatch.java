package org.wattledger.profile;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;

/** Notices a "total" that is really the first tariff's counter: it stands still while another tariff's counter runs. */
final class TariffWatch {

    /** A single step proves nothing, since the two counters are not read at the same instant. */
    private static final int STEPS = 2;

    private record Seen(BigDecimal total, BigDecimal tariff, int steps) {}

    private final Map<Quantity, Seen> seen = new HashMap<>();
    private final SortedSet<Quantity> suspects = new TreeSet<>();

    SortedSet<Quantity> suspects() {
        return suspects;
    }

    /** Returns whether a total has newly become suspect. */
    boolean observe(Map<Quantity, BigDecimal> values) {
        int before = suspects.size();
        values.forEach((quantity, value) -> {
            if (quantity.counter() && quantity.name().matches("energy.*\\.t\\d")) {
                Quantity total = Quantity.of(quantity.name().replaceFirst("\\.t\\d$", ""));
                BigDecimal totalValue = values.get(total);
                if (totalValue != null && stalls(quantity, value, totalValue)) {
                    suspects.add(total);
                }
            }
        });
        return suspects.size() > before;
    }

    private boolean stalls(Quantity tariff, BigDecimal value, BigDecimal total) {
        Seen last = seen.get(tariff);
        int steps = last == null || last.total.compareTo(total) != 0
                ? 0
                : last.steps + (value.compareTo(last.tariff) > 0 ? 1 : 0);
        seen.put(tariff, new Seen(total, value, steps));
        return steps >= STEPS;
    }
}
