package org.wattledger.overview;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.MeterRole;
import org.wattledger.ledger.slot.Energy;
import org.wattledger.ledger.slot.Quality;
import org.wattledger.ledger.slot.Slots;

/**
 * The load meters that drew most. None of them lies below another, so their energies add up.
 *
 * @param others how many more there are, those without data included
 * @param ofOthers what is known of those, with their worst quality and mean coverage; null when there are none
 * @param unmetered the consumption that none of them accounts for; null unless all are known throughout
 */
@Schema(name = "BiggestConsumers")
public record Consumers(
        List<Share> biggest,
        int others,
        @Nullable Energy ofOthers,
        @Nullable Energy unmetered) {

    private static final int MOST = 6;

    /** A share of a total is told only while both are known for the same part of the time, give or take this. */
    private static final double COVERAGE_SLACK = 0.01;

    /** {@code share} is of the site’s consumption, and null where gaps would distort it. */
    @Schema(name = "BigConsumer")
    public record Share(
            long meterId,
            String name,
            Amount consumption,
            @Nullable Double share) {}

    /**
     * The uppermost real load meters. Where that is a single one with others below it, it says nothing that the site’s
     * total does not, and those take its place. An archived meter gives way to those below it.
     */
    static List<Meter> among(List<Meter> ofSite) {
        Map<Long, Meter> byId = ofSite.stream().collect(Collectors.toMap(Meter::id, meter -> meter));
        List<Meter> loads = ofSite.stream()
                .filter(meter -> meter.role() == MeterRole.LOAD && !meter.virtual())
                .toList();
        Set<Long> parents =
                loads.stream().flatMap(load -> above(load, byId)).map(Meter::id).collect(Collectors.toSet());
        Set<Long> left = loads.stream()
                .filter(load -> !(load.archived() && parents.contains(load.id())))
                .map(Meter::id)
                .collect(Collectors.toCollection(HashSet::new));
        while (true) {
            List<Meter> uppermost = loads.stream()
                    .filter(load -> left.contains(load.id())
                            && above(load, byId).map(Meter::id).noneMatch(left::contains))
                    .toList();
            if (uppermost.size() != 1 || left.size() == 1) {
                return uppermost;
            }
            left.remove(uppermost.get(0).id());
        }
    }

    /**
     * Ranks meters by their totals.
     *
     * @param details gives the amounts of the few that are shown, by meter id
     */
    static Consumers of(
            List<Meter> meters,
            Map<Long, Energy> totals,
            Energy site,
            Function<List<Meter>, Map<Long, Amount>> details) {
        Function<Meter, Energy> total = meter -> requireNonNull(totals.get(meter.id()));
        List<Meter> ranked = meters.stream()
                .filter(meter -> total.apply(meter).value() != null)
                .sorted(Comparator.comparing((Meter meter) ->
                                requireNonNull(total.apply(meter).value()))
                        .reversed())
                .toList();
        List<Meter> shown = ranked.stream().limit(MOST).toList();
        Map<Long, Amount> amounts = details.apply(shown);
        List<Share> biggest = shown.stream()
                .map(meter -> new Share(
                        meter.id(),
                        meter.name(),
                        requireNonNull(amounts.get(meter.id())),
                        share(total.apply(meter), site)))
                .toList();
        Energy metered = sum(meters.stream().map(total).toList(), site);
        List<Energy> others = meters.stream()
                .filter(meter -> !shown.contains(meter))
                .map(total)
                .toList();
        BigDecimal all = site.value();
        BigDecimal known = metered.value();
        Energy unmetered = site.coverage() == 1
                        && metered.coverage() == 1
                        && all != null
                        && known != null
                        && all.compareTo(known) >= 0
                ? new Energy(
                        site.start(),
                        site.end(),
                        Slots.plain(all.subtract(known)),
                        site.quality().worse(metered.quality()),
                        1)
                : null;
        return new Consumers(biggest, others.size(), others.isEmpty() ? null : sum(others, site), unmetered);
    }

    public @Nullable BigDecimal othersWh() {
        return ofOthers == null ? null : ofOthers.value();
    }

    public @Nullable BigDecimal unmeteredWh() {
        return unmetered == null ? null : unmetered.value();
    }

    private static Stream<Meter> above(Meter meter, Map<Long, Meter> byId) {
        return Stream.iterate(byId.get(meter.parentId()), Objects::nonNull, parent -> byId.get(parent.parentId()));
    }

    private static @Nullable Double share(Energy part, Energy site) {
        BigDecimal all = site.value();
        return all == null || all.signum() <= 0 || Math.abs(part.coverage() - site.coverage()) > COVERAGE_SLACK
                ? null
                : requireNonNull(part.value()).doubleValue() / all.doubleValue();
    }

    private static Energy sum(List<Energy> parts, Energy over) {
        List<Energy> known = parts.stream().filter(part -> part.value() != null).toList();
        return new Energy(
                over.start(),
                over.end(),
                known.stream()
                        .map(part -> requireNonNull(part.value()))
                        .reduce(BigDecimal::add)
                        .map(Slots::plain)
                        .orElse(null),
                known.stream().map(Energy::quality).reduce(Quality::worse).orElse(Quality.MISSING),
                parts.stream().mapToDouble(Energy::coverage).average().orElse(0));
    }
}
