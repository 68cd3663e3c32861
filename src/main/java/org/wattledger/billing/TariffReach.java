package org.wattledger.billing;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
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
import org.wattledger.database.Sql;
import org.wattledger.message.Refusal;
import org.wattledger.reach.Reach;

/**
 * The tariffs and price series that a user may know. A limited user knows those that their meters have, had or will
 * have, and changes those that no other meter has.
 */
@Singleton
public final class TariffReach {
    private final Tariffs tariffs;
    private final Prices prices;
    private final Sql sql;

    TariffReach(Tariffs tariffs, Prices prices, Sql sql) {
        this.tariffs = tariffs;
        this.prices = prices;
        this.sql = sql;
    }

    /** In order of id. */
    public List<Tariff> tariffs(Reach reach) {
        if (!reach.limited()) {
            return tariffs.all();
        }
        Set<Long> known = usedBy(reach).keySet();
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
        return !reach.limited() || usedBy(reach).getOrDefault(tariff.id(), false);
    }

    public Tariff tariffToChange(Reach reach, long id) {
        Tariff tariff = tariff(reach, id);
        requireOwn(mayChange(reach, tariff));
        return tariff;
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
                || tariffs.all().stream()
                        .filter(tariff -> tariff.priceSeriesIds().contains(series.id()))
                        .allMatch(tariff -> mayChange(reach, tariff));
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
                .filter(tariff -> !reach.limited() || usedBy(reach).containsKey(id));
    }

    /** By the id of each tariff of a meter in reach, whether only such meters have it. */
    private Map<Long, Boolean> usedBy(Reach reach) {
        Long[] own = reach.meterIdsOrNull();
        return sql.list("""
                        SELECT tariff_id, bool_and(meter_id = ANY (?)) FROM meter_tariff WHERE tariff_id IS NOT NULL
                        GROUP BY tariff_id HAVING bool_or(meter_id = ANY (?))
                        """, row -> Map.entry(row.getLong(1), row.getBoolean(2)), own, own).stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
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
