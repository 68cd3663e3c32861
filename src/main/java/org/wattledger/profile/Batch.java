package org.wattledger.profile;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;

/**
 * Quantities that are read in the same poll.
 *
 * @param period zero for every poll
 * @param plan the requests for a meter that has refused nothing
 */
record Batch(Duration period, List<Definition> definitions, List<Block> parts, List<Request> plan) {

    /** No meter measures this much; only garbage in a register gets there. */
    private static final int MAX_WHOLE_DIGITS = 15;

    static Batch of(Duration period, List<Definition> definitions, Planner planner) {
        List<Block> parts = planner.parts(
                definitions.stream().flatMap(definition -> definition.source().blocks()));
        return new Batch(period, List.copyOf(definitions), parts, planner.plan(parts));
    }

    /** The live quantities as one batch, and then the others in batches of about one request each. */
    static List<Batch> divide(List<Definition> definitions, Planner planner) {
        return definitions.stream()
                .map(Definition::period)
                .distinct()
                .sorted()
                .map(period -> of(
                        period,
                        definitions.stream()
                                .filter(definition -> definition.period().equals(period))
                                .toList(),
                        planner))
                .flatMap(group -> (group.period.isZero() ? List.of(group) : group.byRequest(planner)).stream())
                .toList();
    }

    /** Adds what the replies give to {@code values}. */
    void decode(Replies replies, ReadingValues.Builder values) {
        for (Definition definition : definitions) {
            BigDecimal value = definition.source().decode(replies);
            if (value != null
                    && value.precision() <= ReadingValues.DIGITS
                    && value.precision() - value.scale() <= MAX_WHOLE_DIGITS
                    && (value.signum() >= 0 || !definition.quantity().counter())) {
                values.add(definition.quantity(), value.scale() < 0 ? value.setScale(0) : value);
            }
        }
    }

    private List<Batch> byRequest(Planner planner) {
        return plan.stream()
                .map(request -> definitions.stream()
                        .filter(definition -> request.equals(firstRequestOf(definition)))
                        .toList())
                .filter(members -> !members.isEmpty())
                .map(members -> of(period, members, planner))
                .toList();
    }

    private Request firstRequestOf(Definition definition) {
        Block first = definition.source().blocks().findFirst().orElseThrow();
        return plan.stream()
                .filter(request -> request.block().contains(first))
                .findFirst()
                .orElseThrow();
    }
}
