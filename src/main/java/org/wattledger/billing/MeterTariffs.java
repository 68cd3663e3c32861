package org.wattledger.billing;

import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.wattledger.audit.Audit;
import org.wattledger.billing.tariff.Timeline;
import org.wattledger.database.Sql;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Sites;
import org.wattledger.message.Check;
import org.wattledger.message.Refusal;

/** Which tariff each meter has from which day on. An empty value ends the tariff before it. */
@Singleton
public final class MeterTariffs {

    /** A change of tariff as a form or a request gives it. */
    @Schema(name = "MeterTariff")
    public static final class Draft {

        @Schema(description = "Its first day, in the site’s zone. Null for a first tariff that has always held")
        public @Nullable LocalDate validFrom;

        @Schema(description = "Null ends the tariff before")
        public @Nullable Long tariffId;

        public static Draft of(LocalDate key, Optional<Long> tariffId) {
            Draft draft = new Draft();
            draft.validFrom = Timeline.validFrom(key);
            draft.tariffId = tariffId.orElse(null);
            return draft;
        }
    }

    private static final Timeline<Optional<Long>> NONE = new Timeline<>(new TreeMap<>());

    private final Sql sql;
    private final Tariffs tariffs;
    private final Sites sites;
    private final Clock clock;
    private final Audit audit;

    MeterTariffs(Sql sql, Tariffs tariffs, Sites sites, Clock clock, Audit audit) {
        this.sql = sql;
        this.tariffs = tariffs;
        this.sites = sites;
        this.clock = clock;
        this.audit = audit;
    }

    public Timeline<Optional<Long>> of(Meter meter) {
        return of(List.of(meter)).getOrDefault(meter.id(), NONE);
    }

    /** By meter id, for those of the meters that have ever had a tariff. */
    public Map<Long, Timeline<Optional<Long>>> of(Collection<Meter> meters) {
        Map<Long, NavigableMap<LocalDate, Optional<Long>>> rows = new HashMap<>();
        sql.scan(
                "SELECT * FROM meter_tariff WHERE meter_id = ANY (?)",
                row -> {
                    rows.computeIfAbsent(row.getLong("meter_id"), id -> new TreeMap<>())
                            .put(
                                    requireNonNullElse(row.getObject("valid_from", LocalDate.class), Timeline.ALWAYS),
                                    Optional.ofNullable(row.getObject("tariff_id", Long.class)));
                    return true;
                },
                (Object) meters.stream().map(Meter::id).toArray(Long[]::new));
        Map<Long, Timeline<Optional<Long>>> timelines = new HashMap<>();
        rows.forEach((id, values) -> timelines.put(id, new Timeline<>(values)));
        return timelines;
    }

    /** Those of the meters that have ever had a tariff, in their order. */
    public List<Meter> among(List<Meter> meters) {
        Set<Long> ids = of(meters).keySet();
        return meters.stream().filter(meter -> ids.contains(meter.id())).toList();
    }

    /** The ids of today's tariffs, by meter id, for those of the meters that have one. */
    public Map<Long, Long> today(Collection<Meter> meters) {
        Map<Long, Timeline<Optional<Long>>> timelines = of(meters);
        Map<Long, Long> today = new HashMap<>();
        for (Meter meter : meters) {
            timelines
                    .getOrDefault(meter.id(), NONE)
                    .on(LocalDate.ofInstant(clock.instant(), sites.zoneOf(meter)))
                    .flatMap(id -> id)
                    .ifPresent(id -> today.put(meter.id(), id));
        }
        return today;
    }

    /** Gives a meter one tariff for all time, or none. Dated changes are never overwritten this way. */
    public void set(Meter meter, @Nullable Long tariffId) {
        change(meter, timeline -> {
            if (!timeline.dated()) {
                return tariffId == null ? NONE : Timeline.always(checked(tariffId));
            }
            if (!Objects.equals(tariffId, today(List.of(meter)).get(meter.id()))) {
                throw Refusal.conflict("tariffId", "tariff.meter.dated", meter.id());
            }
            return timeline;
        });
    }

    public void add(Meter meter, Draft draft) {
        change(meter, timeline -> with(timeline, draft));
    }

    public Draft update(Meter meter, LocalDate key, Consumer<Draft> edit) {
        return sql.inTransaction(() -> {
            sql.lock(Tariffs.LOCK);
            Draft draft = Draft.of(key, of(meter).at(key));
            edit.accept(draft);
            change(meter, timeline -> with(timeline.without(key), draft));
            return draft;
        });
    }

    public void remove(Meter meter, LocalDate key) {
        change(meter, timeline -> timeline.without(key));
    }

    private Timeline<Optional<Long>> with(Timeline<Optional<Long>> timeline, Draft draft) {
        if (draft.validFrom == null) {
            Check.required("tariffId", draft.tariffId);
        }
        return timeline.with("validFrom", Timeline.key("validFrom", draft.validFrom), checked(draft.tariffId));
    }

    /** By the day from which each holds. A tariff's end is {@code none}, since null says that the day had no change. */
    private static Map<String, Object> state(Timeline<Optional<Long>> timeline) {
        Map<String, Object> state = new LinkedHashMap<>();
        timeline.values()
                .forEach((key, id) -> state.put(
                        "tariffs." + Timeline.segment(key),
                        id.<Object>map(given -> given).orElse("none")));
        return state;
    }

    private Optional<Long> checked(@Nullable Long tariffId) {
        return Optional.ofNullable(tariffId)
                .map(id -> tariffs.named("tariffId", id).id());
    }

    private void change(Meter meter, UnaryOperator<Timeline<Optional<Long>>> change) {
        sql.transaction(() -> {
            sql.lock(Tariffs.LOCK);
            Timeline<Optional<Long>> before = of(meter);
            Timeline<Optional<Long>> changed = change.apply(before);
            audit.changed(meter.subject(), state(before), state(changed));
            sql.update("DELETE FROM meter_tariff WHERE meter_id = ?", meter.id());
            changed.values()
                    .forEach((key, id) -> sql.update(
                            "INSERT INTO meter_tariff VALUES (?, ?, ?)",
                            meter.id(),
                            Timeline.validFrom(key),
                            id.orElse(null)));
        });
    }
}
