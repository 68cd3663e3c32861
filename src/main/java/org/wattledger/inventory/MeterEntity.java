package org.wattledger.inventory;

import static java.util.Objects.requireNonNull;

import io.quarkus.hibernate.orm.panache.PanacheRepository;
import jakarta.inject.Singleton;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Table;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hibernate.annotations.Fetch;
import org.hibernate.annotations.FetchMode;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "meter")
class MeterEntity {

    @Embeddable
    record TermRow(long meterId, BigDecimal factor) {}

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    long id;

    long siteId;
    String name;

    @Enumerated(EnumType.STRING)
    MeterRole role;

    @Nullable
    Long parentId;

    @Nullable
    Long busId;

    @Nullable
    Integer unitId;

    @Nullable
    String profile;

    @Nullable
    Integer pollSeconds;

    @JdbcTypeCode(SqlTypes.JSON)
    @Nullable
    Map<String, Object> options;

    @ElementCollection
    @CollectionTable(name = "meter_term", joinColumns = @JoinColumn(name = "virtual_meter_id"))
    @OrderColumn(name = "position")
    @Fetch(FetchMode.SUBSELECT)
    List<TermRow> terms = new ArrayList<>();

    @Column(name = "contract_power_w")
    @Nullable
    BigDecimal contractPowerW;

    @Column(name = "max_power_w")
    @Nullable
    BigDecimal maxPowerW;

    @Nullable
    Instant archivedAt;

    Meter meter() {
        Meter.Polling polling = busId == null
                ? null
                : new Meter.Polling(
                        busId,
                        requireNonNull(unitId),
                        requireNonNull(profile),
                        Duration.ofSeconds(requireNonNull(pollSeconds)),
                        Map.copyOf(requireNonNull(options)));
        List<Term> summands = terms.stream()
                .map(term -> new Term(term.meterId(), term.factor()))
                .toList();
        return new Meter(id, siteId, name, role, parentId, polling, summands, contractPowerW, maxPowerW, archivedAt);
    }

    void set(Meter meter) {
        MeterDraft fields = meter.draft();
        siteId = meter.siteId();
        name = meter.name();
        role = meter.role();
        parentId = meter.parentId();
        busId = fields.busId;
        unitId = fields.unitId;
        profile = fields.profile;
        pollSeconds = fields.pollSeconds;
        options = fields.options;
        terms.clear();
        meter.terms().forEach(term -> terms.add(new TermRow(term.meterId(), term.factor())));
        contractPowerW = meter.contractPowerW();
        maxPowerW = meter.maxPowerW();
        archivedAt = meter.archivedAt();
    }

    @Singleton
    static class Repository implements PanacheRepository<MeterEntity> {}
}
