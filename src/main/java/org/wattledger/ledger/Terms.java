package org.wattledger.ledger;

import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Term;

/** Resolves virtual meters, however deeply nested, into the real ones that they are made of. */
@Singleton
final class Terms {

    private final Meters meters;

    Terms(Meters meters) {
        this.meters = meters;
    }

    /** Factors by meter id. A real meter is its own only term. */
    Map<Long, BigDecimal> of(Meter meter) {
        return resolve(meter, new HashMap<>());
    }

    private Map<Long, BigDecimal> resolve(Meter meter, Map<Long, Map<Long, BigDecimal>> resolved) {
        if (!meter.virtual()) {
            return Map.of(meter.id(), BigDecimal.ONE);
        }
        Map<Long, BigDecimal> known = resolved.get(meter.id());
        if (known != null) {
            return known;
        }
        Map<Long, BigDecimal> factors = new TreeMap<>();
        for (Term term : meter.terms()) {
            resolve(meters.get(term.meterId()), resolved)
                    .forEach((id, factor) -> factors.merge(id, factor.multiply(term.factor()), BigDecimal::add));
        }
        resolved.put(meter.id(), factors);
        return factors;
    }
}
