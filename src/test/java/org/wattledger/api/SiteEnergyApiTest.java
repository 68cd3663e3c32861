package org.wattledger.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wattledger.access.Role;
import org.wattledger.database.Sql;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.MeterDraft;
import org.wattledger.inventory.MeterRole;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Site;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.Readings;
import org.wattledger.readings.Span;
import org.wattledger.testing.Fixtures;
import org.wattledger.testing.Series;

@QuarkusTest
class SiteEnergyApiTest {

    private static final Instant T0 = Instant.parse("2026-03-02T00:00:00Z");

    @Inject
    Fixtures fixtures;

    @Inject
    Readings readings;

    @Inject
    Meters meters;

    @Inject
    Sql sql;

    private Site site;

    @BeforeEach
    void addSite() {
        site = fixtures.site("UTC");
    }

    @ParameterizedTest
    @ValueSource(strings = {"energy.active.export", "energy.active.import"})
    void nothingCountsTwiceWhicheverWayTheGeneratorIsWired(String output) {
        Meter grid = meter(MeterRole.GRID, null, 0, 1000, 1000);
        readings.store(Series.of(grid, Quantity.ACTIVE_EXPORT, T0, 15, 0, 0, 300));
        Meter solar = meter(MeterRole.GENERATION, grid);
        readings.store(Series.of(solar, Quantity.of(output), T0, 15, 0, 200, 1700));
        Meter hall = meter(MeterRole.LOAD, grid, 0, 900, 1800);
        meter(MeterRole.LOAD, hall, 0, 400, 800);
        fixtures.meter(site, draft -> draft.terms = List.of(new MeterDraft.TermDraft(hall.id(), BigDecimal.ONE)));

        JsonPath totals = get("energy");
        JsonPath tree = get("tree");

        assertThat(Stream.of("gridImport", "gridExport", "generation", "load", "consumption")
                        .map(part -> totals.getInt(part + ".total")))
                .containsExactly(1000, 300, 1700, 1800, 2400);
        assertThat(tree.getList("roots.remainder.value")).containsExactly(600);
        assertThat(tree.getList("roots[0].children.net.value")).containsExactly(-1700, 1800);
        assertThat(tree.getInt("roots[0].children[1].remainder.value")).isEqualTo(1000);
        assertThat(tree.getBoolean("roots[0].childrenExceed")).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"1015, false", "1100, true"})
    void childrenThatExceedTheirParentBeyondAccuracyAreFlagged(int child, boolean flagged) {
        meter(MeterRole.LOAD, meter(MeterRole.LOAD, null, 0, 1000, 9000), 0, child);

        JsonPath tree = get("tree");

        assertThat(tree.getBoolean("roots[0].childrenExceed")).isEqualTo(flagged);
        assertThat(tree.getMap("roots[0].remainder"))
                .containsEntry("value", 1000 - child)
                .containsEntry("coverage", 0.5f);
    }

    @Test
    void anEndLessThanAMillisecondIntoAQuarterHourTakesItInForEveryMeter() {
        meter(MeterRole.LOAD, meter(MeterRole.LOAD, null, 0, 1000, 3000), 0, 400, 900);

        JsonPath tree = fixtures.admin()
                .get("/sites/" + site.id() + "/tree?from=2026-03-02&to=2026-03-02T00:15:00.0005Z")
                .jsonPath();

        assertThat(tree.getInt("roots[0].net.value")).isEqualTo(3000);
        assertThat(tree.getInt("roots[0].children[0].net.value")).isEqualTo(900);
        assertThat(tree.getInt("roots[0].remainder.value")).isEqualTo(2100);
    }

    @Test
    void generationAloneIsNotTheConsumptionOnceTheGridMeterIsArchived() {
        Instant later = Span.quarterOf(Instant.now()).plusSeconds(7200);
        Meter grid = meter(MeterRole.GRID, null, 0, 1000);
        readings.store(Series.of(meter(MeterRole.GENERATION, grid), Quantity.ACTIVE_EXPORT, later, 15, 0, 200));
        fixtures.admin()
                .body("{\"archived\": true}")
                .patch("/meters/" + grid.id())
                .then()
                .statusCode(200);

        JsonPath totals = fixtures.admin()
                .get("/sites/" + site.id() + "/energy?from=" + later.minusSeconds(14_400) + "&to="
                        + later.plusSeconds(900))
                .jsonPath();

        assertThat(totals.getInt("generation.total")).isEqualTo(200);
        assertThat(totals.getString("consumption.total")).isNull();
    }

    @Test
    void withoutAGridMeterTheLoadsAreTheConsumption() {
        meter(MeterRole.LOAD, null, 0, 100, 200);
        meter(MeterRole.LOAD, null, 0, 50);

        JsonPath totals = get("energy");

        assertThat(totals.getList("consumption.items.value")).containsExactly(150, null);
        assertThat(totals.getString("gridImport")).isNull();
    }

    @Test
    void theMetersBelowAnArchivedOneCountOnlyFromThen() {
        Meter hall = meter(MeterRole.LOAD, null, 0, 1000);
        meter(MeterRole.LOAD, hall, 0, 400, 700);
        meters.archive(hall.id());
        assertThat(get("energy").getList("consumption.items.value")).containsExactly(1000, null);

        sql.transaction(() -> {
            sql.update("UPDATE meter SET archived_at = ? WHERE id = ?", T0.plusSeconds(899), hall.id());
            meters.update(hall.id(), draft -> draft.name = Fixtures.name());
        });

        assertThat(get("energy").getList("consumption.items.value")).containsExactly(1000, 300);
    }

    private Meter meter(MeterRole role, Meter parent, double... imported) {
        Meter meter = fixtures.meter(site, draft -> {
            draft.role = role;
            draft.parentId = parent == null ? null : parent.id();
        });
        readings.store(Series.of(meter, Quantity.ACTIVE_IMPORT, T0, 15, imported));
        return meter;
    }

    private JsonPath get(String route) {
        return fixtures.as(Role.VIEWER)
                .get("/sites/" + site.id() + "/" + route + "?from=2026-03-02&to=2026-03-02T00:30:00Z")
                .then()
                .statusCode(200)
                .extract()
                .jsonPath();
    }
}
