package org.wattledger.billing;

import jakarta.inject.Singleton;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.billing.tariff.Tariff;
import org.wattledger.billing.tariff.TariffDraft;
import org.wattledger.billing.tariff.TermsDraft;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.message.Refusal;
import org.wattledger.reach.Reach;

/**
 * The tariffs and price series that a user may know. A limited user knows those that their meters have, had or will
 * have, and changes only what prices no other meter: neither one that has it too, nor one that lies below and
 * {@linkplain Costs#payer takes its prices}.
 */
@Singleton
public final class TariffReach {
    private final Tariffs tariffs;
    private final Prices prices;
    private final MeterTariffs assigned;
    private final Meters meters;

    TariffReach(Tariffs tariffs, Prices prices, MeterTariffs assigned, Meters meters) {
        this.tariffs = tariffs;
        this.prices = prices;
        this.assigned = assigned;
        this.meters = meters;
    }

    /** In order of id. */
    public List<Tariff> tariffs(Reach reach) {
        if (!reach.limited()) {
            return tariffs.all();
        }
        Set<Long> known = idsOf(reach.meters());
        return tariffs.all().stream()
                .filter(tariff -> known.contains(tariff.id()))
                .toList();
    }

    public Tariff tariff(Reach reach, long id) {
        return find(reach, id).orElseThrow(() -> Refusal.notFound("tariff.unknown", id));
    }

    /** For an id that a request's field gives. */
    public Tariff named(Reach reach, String field, long id) {
        return find(reach, id).orElseThrow(() -> Refusal.invalid(field, "tariff.unknown", id));
    }

    public boolean mayChange(Reach reach, Tariff tariff) {
        return !reach.limited() || changeable(reach).contains(tariff.id());
    }

    public Tariff tariffToChange(Reach reach, long id) {
        Tariff tariff = tariff(reach, id);
        requireOwn(mayChange(reach, tariff));
        return tariff;
    }

    /** Whether the user may change which tariff the meter has. */
    public boolean mayAssign(Reach reach, Meter meter) {
        return !reach.limited() || pricingOthers(reach).stream().noneMatch(other -> other.id() == meter.id());
    }

    public void assign(Reach reach, Meter meter, MeterTariffs.Draft draft) {
        assigned.add(toAssign(reach, meter), known(reach, draft));
    }

    public MeterTariffs.Draft reassign(Reach reach, Meter meter, LocalDate key, Consumer<MeterTariffs.Draft> edit) {
        return assigned.update(toAssign(reach, meter), key, edit.andThen(draft -> known(reach, draft)));
    }

    public void unassign(Reach reach, Meter meter, LocalDate key) {
        assigned.remove(toAssign(reach, meter), key);
    }

    /** In order of id. */
    public List<PriceSeries> allSeries(Reach reach) {
        if (!reach.limited()) {
            return prices.all();
        }
        Set<Long> followed = tariffs(reach).stream()
                .flatMap(tariff -> tariff.priceSeriesIds().stream())
                .collect(Collectors.toSet());
        return prices.all().stream()
                .filter(series -> followed.contains(series.id()))
                .toList();
    }

    public PriceSeries series(Reach reach, long id) {
        return allSeries(reach).stream()
                .filter(series -> series.id() == id)
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("price.unknown", id));
    }

    /** Whether the user may change every tariff that follows it. */
    public boolean mayChange(Reach reach, PriceSeries series) {
        return !reach.limited()
                || changeable(reach)
                        .containsAll(tariffs.all().stream()
                                .filter(tariff -> tariff.priceSeriesIds().contains(series.id()))
                                .map(Tariff::id)
                                .toList());
    }

    public PriceSeries seriesToChange(Reach reach, long id) {
        PriceSeries series = series(reach, id);
        requireOwn(mayChange(reach, series));
        return series;
    }

    /** Refuses terms that follow a price series which is out of reach. */
    public <D extends TermsDraft> D checked(Reach reach, D draft) {
        if (reach.limited()) {
            Set<Long> known = allSeries(reach).stream().map(PriceSeries::id).collect(Collectors.toSet());
            Stream<? extends TermsDraft> versions =
                    draft instanceof TariffDraft tariff ? given(tariff.versions) : Stream.empty();
            Stream.<TermsDraft>concat(Stream.of(draft), versions)
                    .flatMap(terms -> given(terms.charges))
                    .flatMap(charge -> Stream.ofNullable(charge.priceSeriesId()))
                    .filter(id -> !known.contains(id))
                    .findFirst()
                    .ifPresent(id -> {
                        throw Refusal.invalid("priceSeriesId", "price.unknown", id);
                    });
        }
        return draft;
    }

    /** The edit, followed by {@link #checked}. */
    public <D extends TermsDraft> Consumer<D> checking(Reach reach, Consumer<D> edit) {
        return edit.andThen(draft -> checked(reach, draft));
    }

    private Optional<Tariff> find(Reach reach, long id) {
        return tariffs.find(id)
                .filter(tariff -> !reach.limited() || idsOf(reach.meters()).contains(id));
    }

    private Set<Long> changeable(Reach reach) {
        Set<Long> ids = idsOf(reach.meters());
        ids.removeAll(idsOf(pricingOthers(reach)));
        return ids;
    }

    /** The meters out of reach, and above each that has no tariff, those up to the first that has one. */
    private Set<Meter> pricingOthers(Reach reach) {
        Set<Long> withTariff = assigned.of(meters.all()).keySet();
        Set<Meter> found = new HashSet<>();
        for (Meter other : meters.all()) {
            Meter meter = reach.has(other) ? null : other;
            while (meter != null && found.add(meter) && !withTariff.contains(meter.id())) {
                meter = meters.ancestors(meter).findFirst().orElse(null);
            }
        }
        return found;
    }

    /** Of the tariffs that the meters have at any date. */
    private Set<Long> idsOf(Collection<Meter> of) {
        return assigned.of(of).values().stream()
                .flatMap(timeline -> timeline.values().values().stream())
                .flatMap(Optional::stream)
                .collect(Collectors.toCollection(HashSet::new));
    }

    private Meter toAssign(Reach reach, Meter meter) {
        if (!mayAssign(reach, meter)) {
            throw Refusal.forbidden("reach.tariff.below");
        }
        return meter;
    }

    private MeterTariffs.Draft known(Reach reach, MeterTariffs.Draft draft) {
        if (draft.tariffId != null) {
            named(reach, "tariffId", draft.tariffId);
        }
        return draft;
    }

    private static <T> Stream<T> given(@Nullable List<T> items) {
        return items == null ? Stream.empty() : items.stream().filter(Objects::nonNull);
    }

    private static void requireOwn(boolean own) {
        if (!own) {
            throw Refusal.forbidden("reach.tariff.shared");
        }
    }
}
