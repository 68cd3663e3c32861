package org.wattledger.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.nullValue;
import static org.hamcrest.Matchers.startsWith;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wattledger.access.Role;
import org.wattledger.testing.Fixtures;

@QuarkusTest
class ReadingApiTest {

    @Inject
    Fixtures fixtures;

    private String meter;

    @BeforeEach
    void addMeter() {
        meter = "/meters/"
                + fixtures.meter(fixtures.site("Europe/Rome"), draft -> {}).id();
    }

    @Test
    void aMeterWithoutReadingsShowsNone() {
        assertThat(get("/live").extract().asString()).isEqualTo("{\"time\":null,\"values\":{},\"times\":{}}");
    }

    @Test
    void aCounterKeepsDigitsThatADoubleWouldLose() {
        push("[{'time': '2026-03-02T00:00:00Z', 'values': {'energy.active.import': 900719925474099.301}}]")
                .statusCode(200);

        assertThat(get("/readings?quantity=energy.active.import").extract().asString())
                .isEqualTo(
                        "{\"unit\":\"Wh\",\"items\":[{\"time\":\"2026-03-02T00:00:00Z\",\"value\":900719925474099.301}],\"next\":null}");
    }

    @Test
    void theSameTimeAgainReplacesOnlyTheQuantitiesNamed() {
        push("[{'time': '2026-03-02T01:00:00+01:00', 'values': {'voltage.l1': 230, 'voltage.l2': 231}}]");
        push("[{'time': '2026-03-02T00:00:00Z', 'values': {'voltage.l1': 228, 'voltage.l2': null}}]");

        get("/readings?quantity=voltage.l1").body("items.value", equalTo(List.of(228)));
        get("/readings?quantity=voltage.l2").body("items.value", equalTo(List.of(231)));
    }

    @Test
    void liveHasTheNewestOfEachQuantityWhateverTheOrderOfArrival() {
        push("[{'time': '2026-03-02T00:00:00Z', 'values': {'voltage.l1': 230}}]");
        push("[{'time': '2011-01-01T00:00:00Z', 'values': {'voltage.l1': 220, 'frequency': 50}}]");

        get("/live")
                .body(
                        "time",
                        equalTo("2026-03-02T00:00:00Z"),
                        "values.'voltage.l1'",
                        equalTo(230),
                        "times.frequency",
                        equalTo("2011-01-01T00:00:00Z"));
    }

    @Test
    void aDateIsMidnightInTheSitesZoneAndTheEndIsExcluded() {
        push("""
                [{'time': '2026-03-01T22:59:59.999Z', 'values': {'frequency': 1}}, {'time': '2026-03-01T23:00:00Z', 'values': {'frequency': 2}},
                 {'time': '2026-03-02T22:59:59Z', 'values': {'frequency': 5}}, {'time': '2026-03-02T23:00:00Z', 'values': {'frequency': 9}}]""");
        String day = "/readings?quantity=frequency&from=2026-03-02&to=2026-03-03";

        get(day).body("items.value", equalTo(List.of(2, 5)));
        get(day + "&step=P1D")
                .body(
                        "items",
                        equalTo(List.of(Map.of("time", "2026-03-01T23:00:00Z", "min", 2, "avg", 3.5f, "max", 5))));
        for (String query : List.of(day + "&limit=1", day + "&limit=1&step=PT15M")) {
            String next = get(query)
                    .body("items.time", equalTo(List.of("2026-03-01T23:00:00Z")))
                    .extract()
                    .path("next");
            get(query + "&cursor=" + next)
                    .body("items", hasSize(1), "items[0].time", startsWith("2026-03-02T22"), "next", nullValue());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'time': '2026-03-02T00:00:00', 'values': {}}                             | [1].time: Must be an instant with an offset
            {'time': 1772409600, 'values': {}}                                        | [1].time: Must be an instant with an offset
            {'time': '2999-01-01T00:00:00Z', 'values': {}}                            | more than a day ahead
            {'time': '2026-03-02T00:00:00Z'}                                          | [1].values: A value is required
            {'time': '2026-03-02T00:00:00Z', 'values': {'volts': 1}}                  | “volts” is not a quantity
            {'time': '2026-03-02T00:00:00Z', 'values': {'frequency': 'NaN'}}          | [1].values.frequency: Must be a number
            {'time': '2026-03-02T00:00:00Z', 'values': {'frequency': 1e400}}          | [1].values.frequency: May have at most 15 digits
            {'time': '2026-03-02T00:00:00Z', 'values': {'energy.active.import': -1}}  | A counter cannot be negative
            """)
    void oneBadReadingRefusesThemAll(String bad, String detail) {
        push("[{'time': '2026-03-01T00:00:00Z', 'values': {'frequency': 50}}, " + bad + "]")
                .statusCode(400)
                .body("detail", containsString(detail));

        get("/readings?quantity=frequency").body("items", hasSize(0));
    }

    @ParameterizedTest
    @CsvSource({
        "from=2026-03-02, quantity",
        "quantity=frequency&from=yesterday, from",
        "quantity=frequency&from=2026-03-02&to=2026-03-01, to",
        "quantity=frequency&step=PT0S, step",
        "quantity=frequency&step=P2D, step",
        "quantity=frequency&cursor=x, cursor"
    })
    void aBadQueryNamesItsParameter(String query, String field) {
        fixtures.admin()
                .get(meter + "/readings?" + query)
                .then()
                .statusCode(400)
                .body("field", equalTo(field));
    }

    @Test
    void anArchivedMeterKeepsItsHistoryAndTakesNoMore() {
        String reading = "[{'time': '2026-03-01T00:00:00Z', 'values': {'frequency': 50}}]";
        push(reading);
        fixtures.admin().delete(meter);

        push(reading).statusCode(409);
        get("/readings?quantity=frequency").body("items", hasSize(1));
    }

    private ValidatableResponse push(String body) {
        return fixtures.as(Role.MANAGER)
                .body(body.replace('\'', '"'))
                .post(meter + "/readings")
                .then();
    }

    private ValidatableResponse get(String path) {
        return fixtures.as(Role.VIEWER).get(meter + path).then().statusCode(200);
    }
}
