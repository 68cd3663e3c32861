package org.wattledger.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wattledger.access.Role;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.MeterDraft;
import org.wattledger.inventory.Site;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.Reading;
import org.wattledger.readings.Readings;
import org.wattledger.testing.Fixtures;
import org.wattledger.testing.Series;

@QuarkusTest
class EnergyApiTest {

    private static final Instant T0 = Instant.parse("2026-03-02T00:00:00Z");
    private static final String FIRST_HOUR = "from=2026-03-02T00:00:00Z&to=2026-03-02T01:00:00Z";

    @Inject
    Fixtures fixtures;

    @Inject
    Readings readings;

    @Test
    void answersInTheDocumentedForm() {
        Meter meter = fixtures.meter();
        store(meter, Quantity.ACTIVE_IMPORT, 15, 1000, 2500, 2600.5);

        assertThat(fixtures.as(Role.VIEWER)
                        .get("/meters/" + meter.id() + "/energy?from=2026-03-02&to=2026-03-02T02:00:00Z&step=PT1H")
                        .asString())
                .isEqualTo("""
                        {"unit":"Wh","total":1600.5,"items":[\
                        {"start":"2026-03-02T00:00:00Z","end":"2026-03-02T01:00:00Z","value":1600.5,"quality":"measured","coverage":0.5},\
                        {"start":"2026-03-02T01:00:00Z","end":"2026-03-02T02:00:00Z","value":null,"quality":"missing","coverage":0.0}]}""");
    }

    @ParameterizedTest
    @CsvSource({
        "Europe/Rome, 2026-03-28, 2026-03-31, P1D, 24 23 24",
        "Europe/Rome, 2026-10-24, 2026-10-27, P1D, 24 25 24",
        "Europe/Rome, 2026-03-01, 2026-05-01, P1M, 743 720",
        "Europe/Rome, 2026-03-25, 2026-04-06, P1W, 119 168",
        "Asia/Kolkata, 2026-03-02T00:00:00Z, 2026-03-02T02:00:00Z, PT1H, 0.5 1 0.5",
        "Asia/Kathmandu, 2025-12-31T18:00:00Z, 2026-01-02, P1Y, 0.25 24"
    })
    void followsTheSitesCalendar(String zone, String from, String to, String step, String hours) {
        Meter meter = fixtures.meter(fixtures.site(zone), draft -> {});
        Instant start = Instant.parse("2025-12-30T00:00:00Z");
        readings.store(List.of(
                new Reading(meter.id(), start, Map.of(Quantity.ACTIVE_IMPORT, BigDecimal.ZERO)),
                new Reading(
                        meter.id(),
                        start.plus(Duration.ofHours(7300)),
                        Map.of(Quantity.ACTIVE_IMPORT, BigDecimal.valueOf(7300)))));

        assertThat(values(meter, "energy?from=" + from + "&to=" + to + "&step=" + step))
                .isEqualTo(hours);
    }

    @ParameterizedTest
    @CsvSource({
        "from=2020-01-01&to=2026-01-01, '100,000'",
        "from=2026-01-01&to=2026-01-02&step=PT5M, step",
        "from=2026-01-01&to=2026-01-02&quantity=voltage.l1, energy.apparent.export",
        "from=2026-01-01, to",
        "from=0001-01-01&to=9000-01-01&step=P1Y, years"
    })
    void refusesWhatItCannotAnswer(String query, String named) {
        fixtures.admin()
                .get("/meters/" + fixtures.meter().id() + "/energy?" + query)
                .then()
                .statusCode(400)
                .body("detail", containsString(named));
    }

    @Test
    void aVirtualMeterIsMissingWhereATermIs() {
        Site site = fixtures.site("UTC");
        Meter main = fixtures.meter(site, draft -> {});
        Meter sub = fixtures.meter(site, draft -> {});
        Meter rest = virtual(site, main, "1", sub, "-1");
        Meter share = virtual(site, rest, "0.3", sub, "0.5");
        store(main, Quantity.ACTIVE_IMPORT, 15, 0, 1000, 2000, 3000, 4000);
        store(sub, Quantity.ACTIVE_IMPORT, 10, 0, 100, 200, 300, 400);

        assertThat(values(rest, "energy?" + FIRST_HOUR)).isEqualTo("850 850 null null");
        assertThat(values(share, "energy?" + FIRST_HOUR)).isEqualTo("330 330 null null");
    }

    @Test
    void aVirtualMeterHasPowerWhileAllItsTermsDo() {
        Site site = fixtures.site("UTC");
        Meter main = fixtures.meter(site, draft -> {});
        Meter sub = fixtures.meter(site, draft -> {});
        Meter rest = virtual(site, main, "1", sub, "-1");
        store(main, Quantity.ACTIVE_POWER, 5, 900, 1000, 1100, 1200);
        assertThat(get(rest, "live").getMap("values")).isEmpty();

        store(sub, Quantity.ACTIVE_POWER, 10, 100, 400);

        assertThat(get(rest, "live").getMap("values")).isEqualTo(Map.of("power.active", 800));
        assertThat(values(rest, "readings?quantity=power.active")).isEqualTo("800 750 700");
        assertThat(get(rest, "readings?quantity=power.active&step=PT1H").getList("items.min"))
                .containsExactly(700);

        store(main, Quantity.ACTIVE_POWER, 60, 900, 1000);
        assertThat(get(rest, "live").getMap("values")).isEmpty();
    }

    @Test
    void strayReadingsStayOutOfCharts() {
        Meter meter = fixtures.meter();
        store(meter, Quantity.ACTIVE_IMPORT, 1, 80_000, 80_010, 0, 80_030);
        String counter = "readings?quantity=energy.active.import";

        assertThat(values(meter, counter)).isEqualTo("80000 80010 80030");
        assertThat(values(meter, counter + "&strays=true")).isEqualTo("80000 80010 0 80030");
        assertThat(get(meter, counter + "&step=P1D").getList("items.min")).containsExactly(80_000);
    }

    private Meter virtual(Site site, Meter first, String firstFactor, Meter second, String secondFactor) {
        return fixtures.meter(
                site,
                draft -> draft.terms = List.of(
                        new MeterDraft.TermDraft(first.id(), new BigDecimal(firstFactor)),
                        new MeterDraft.TermDraft(second.id(), new BigDecimal(secondFactor))));
    }

    private void store(Meter meter, Quantity quantity, int minutes, double... values) {
        readings.store(Series.of(meter, quantity, T0, minutes, values));
    }

    private JsonPath get(Meter meter, String path) {
        return fixtures.admin()
                .get("/meters/" + meter.id() + "/" + path)
                .then()
                .statusCode(200)
                .extract()
                .jsonPath();
    }

    private String values(Meter meter, String path) {
        return get(meter, path).getList("items.value").stream()
                .map(String::valueOf)
                .collect(Collectors.joining(" "));
    }
}
