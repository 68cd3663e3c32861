package org.wattledger.inventory;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.database.Sql;
import org.wattledger.message.Check;
import org.wattledger.message.Refusal;
import org.wattledger.modbus.Transport;
import org.wattledger.profile.Profile;
import org.wattledger.profile.Profiles;

/** Turns a draft into a meter that fits with the rest of the inventory, or refuses it. */
@Singleton
final class MeterRules {

    private static final int MOST_TERMS = 1000;

    private final MeterEntity.Repository meters;
    private final SiteEntity.Repository sites;
    private final BusEntity.Repository buses;
    private final Profiles profiles;
    private final Sql sql;
    private final Clock clock;

    MeterRules(
            MeterEntity.Repository meters,
            SiteEntity.Repository sites,
            BusEntity.Repository buses,
            Profiles profiles,
            Sql sql,
            Clock clock) {
        this.sql = sql;
        this.meters = meters;
        this.sites = sites;
        this.buses = buses;
        this.profiles = profiles;
        this.clock = clock;
    }

    /** {@code before} is null for a new meter, which gets the id 0. */
    Meter check(MeterDraft draft, @Nullable Meter before) {
        Instant archivedAt = before == null ? null : before.archivedAt();
        Meter meter = new Meter(
                before == null ? 0 : before.id(),
                sites.referenced(draft.siteId),
                Check.name("name", draft.name),
                requireNonNullElse(draft.role, MeterRole.LOAD),
                draft.parentId,
                polling(draft, before != null && before.polling() != null),
                terms(requireNonNullElse(draft.terms, List.of())),
                draft.contractPowerW == null ? null : Check.positive("contractPowerW", draft.contractPowerW),
                draft.maxPowerW == null ? null : Check.positive("maxPowerW", draft.maxPowerW),
                requireNonNullElse(draft.archived, false)
                        ? requireNonNullElse(archivedAt, clock.instant().truncatedTo(ChronoUnit.MILLIS))
                        : null);
        if (meter.virtual() && meter.polling() != null) {
            throw Refusal.invalid("terms", "inventory.meter.polledAndVirtual");
        }
        if (before != null && before.virtual() != meter.virtual()) {
            throw Refusal.invalid("terms", "inventory.meter.kindIsFixed");
        }
        if (meter.parentId() != null && referenced("parentId", meter.parentId()).siteId() != meter.siteId()) {
            throw Refusal.invalid("parentId", "inventory.meter.parentElsewhere");
        }
        if (before != null) {
            checkDependants(meter);
        }
        if (!meter.archived()) {
            refuseTaken(meter);
        }
        return meter;
    }

    private Meter.@Nullable Polling polling(MeterDraft draft, boolean wasPolled) {
        Long busId = draft.busId;
        if (busId == null) {
            if (!wasPolled && (draft.unitId != null || draft.profile != null)) {
                throw Refusal.invalid("busId", "inventory.meter.needsBus");
            }
            return null;
        }
        BusEntity bus = buses.findByIdOptional(busId)
                .orElseThrow(() -> Refusal.invalid("busId", "inventory.bus.unknown", busId));
        String profileId = Check.name("profile", draft.profile);
        Profile profile = profiles.find(profileId)
                .orElseThrow(() -> Refusal.invalid("profile", "inventory.meter.profile", profileId));
        // A meter that speaks Modbus TCP itself may ask for 0 or 255; on a serial line 0 is the broadcast.
        int unitId = bus.transport == Transport.TCP
                ? Check.range("unitId", draft.unitId, 0, 255)
                : Check.range("unitId", draft.unitId, Math.max(1, profile.minUnitId()), profile.maxUnitId());
        Map<String, Object> options = profile.checkOptions(requireNonNullElse(draft.options, Map.of()));
        int seconds = Check.range("pollSeconds", requireNonNullElse(draft.pollSeconds, 10), 1, 86_400);
        return new Meter.Polling(busId, unitId, profileId, Duration.ofSeconds(seconds), options);
    }

    private List<Term> terms(List<MeterDraft.TermDraft> drafts) {
        if (drafts.size() > MOST_TERMS) {
            throw Refusal.invalid("terms", "inventory.meter.tooManyTerms", MOST_TERMS);
        }
        List<Term> terms = new ArrayList<>();
        for (MeterDraft.TermDraft draft : drafts) {
            String field = "terms[" + terms.size() + "]";
            Meter term =
                    referenced(field + ".meterId", Check.required(field, draft).meterId());
            if (terms.stream().anyMatch(earlier -> earlier.meterId() == term.id())) {
                throw Refusal.invalid(field + ".meterId", "inventory.meter.termTwice", term.name());
            }
            BigDecimal factor = Check.decimal(field + ".factor", requireNonNullElse(draft.factor(), BigDecimal.ONE));
            if (factor.signum() == 0) {
                throw Refusal.invalid(field + ".factor", "inventory.meter.zeroFactor");
            }
            terms.add(new Term(term.id(), factor));
        }
        return terms;
    }

    /** Nothing can refer to a new meter yet. */
    private void checkDependants(Meter meter) {
        if (meters.count("parentId = ?1 and siteId <> ?2", meter.id(), meter.siteId()) > 0) {
            throw Refusal.invalid("siteId", "inventory.meter.childrenElsewhere");
        }
        refuseCycle(
                "parentId", meter, other -> Stream.ofNullable(other.parentId()).toList());
        refuseCycle(
                "terms",
                meter,
                other -> other.terms().stream().map(Term::meterId).toList());
    }

    /** What is stored has no cycle, so a new one must pass through this meter. */
    private void refuseCycle(String field, Meter meter, Function<Meter, List<Long>> links) {
        Map<Long, String> paths = new HashMap<>(Map.of(meter.id(), meter.name()));
        Deque<Meter> open = new ArrayDeque<>(List.of(meter));
        while (!open.isEmpty()) {
            Meter from = open.remove();
            for (long id : links.apply(from)) {
                if (id == meter.id()) {
                    throw Refusal.invalid(field, "inventory.meter.cycle", paths.get(from.id()) + " → " + meter.name());
                }
                if (!paths.containsKey(id)) {
                    Meter to = referenced(field, id);
                    paths.put(id, paths.get(from.id()) + " → " + to.name());
                    open.add(to);
                }
            }
        }
    }

    private void refuseTaken(Meter meter) {
        Meter.Polling polling = meter.polling();
        Long busId = polling == null ? null : polling.busId();
        Integer unitId = polling == null ? null : polling.unitId();
        sql.first(
                        """
                SELECT site_id = ? AND name = ? AS namesake, name FROM meter
                WHERE archived_at IS NULL AND id <> ? AND ((site_id = ? AND name = ?) OR (bus_id = ? AND unit_id = ?))
                ORDER BY namesake DESC
                """,
                        row -> row.getBoolean("namesake")
                                ? Refusal.conflict("name", "inventory.meter.nameTaken", meter.name())
                                : Refusal.conflict(
                                        "unitId",
                                        "inventory.meter.unitTaken",
                                        requireNonNull(unitId),
                                        row.getString("name")),
                        meter.siteId(),
                        meter.name(),
                        meter.id(),
                        meter.siteId(),
                        meter.name(),
                        busId,
                        unitId)
                .ifPresent(taken -> {
                    throw taken;
                });
    }

    private Meter referenced(String field, @Nullable Long meterId) {
        long id = Check.required(field, meterId);
        return meters.findByIdOptional(id)
                .orElseThrow(() -> Refusal.invalid(field, "inventory.meter.unknown", id))
                .meter();
    }
}
