package org.wattledger.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.wattledger.access.Role;
import org.wattledger.access.User;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Site;
import org.wattledger.testing.Fixtures;

@QuarkusTest
class TariffApiTest {

    @Inject
    Fixtures fixtures;

    @Inject
    BillingClient client;

    @Test
    void aTariffComesBackInBothFormsAndCanBeSentBackAsItCame() {
        String terms = """
                "holidays":"IT","addHolidays":["10-04"],"removeHolidays":null,\
                "bands":[{"name":"peak","when":[{"months":[6],"days":["mon","hol"],"from":"08:00","to":"24:00"}]},{"name":"rest"}],\
                "charges":[{"type":"fixed","price":12.5},\
                {"type":"energy","bands":["rest"],"tiers":[{"above":0,"price":0.15},{"above":1000,"price":0.123456789012}]},\
                {"type":"demand","bands":["peak"],"price":4.2,"window":"PT15M","ratchet":{"percent":80,"months":11}},\
                {"type":"tax","name":"VAT","percent":20}]""";
        String path = "/tariffs/" + client.tariff(terms);

        String answer = fixtures.as(Role.VIEWER).get(path).asString();

        assertThat(answer).contains("," + terms + ",", "\"versions\":[{" + terms + ",\"validFrom\":null}]");
        assertThat(fixtures.admin().body(answer).patch(path).asString()).isEqualTo(answer);
        assertThat(client.get(path + "/holidays?year=2027").getList("items.date"))
                .contains("2027-03-29", "2027-10-04");
        fixtures.as(Role.VIEWER).body("{}").patch(path).then().statusCode(403);
    }

    @Test
    void aVersionChangesNoEarlierDayAndACorrectionRecomputes() {
        int id = client.tariff(
                "'bands': [{'name': 'all'}], 'charges': [{'type': 'energy', 'bands': ['all'], 'price': 0.1}]");
        Meter meter = client.assign(client.meter(10), id);
        String versions = "/tariffs/" + id + "/versions";
        String dearer = "'charges': [{'type': 'energy', 'bands': ['all'], 'price': 0.2}]";

        client.send("POST", versions, "{'validFrom': '2026-04-11', " + dearer + "}", 201);
        assertThat(client.april(meter).getString("lines.amount")).isEqualTo("[240.00, 960.00]");
        assertThat(client.get("/tariffs/" + id).getList("charges")).isNull();
        assertThat(client.refusal("POST", versions, "{'validFrom': '2026-04-11'}", 409))
                .contains("starts on 2026-04-11");
        assertThat(client.refusal("POST", versions, "{}", 400)).contains("validFrom");
        assertThat(client.refusal("PATCH", "/tariffs/" + id, "{" + dearer + "}", 409))
                .contains("dated versions");

        client.send("PATCH", versions + "/2026-04-11", "{'validFrom': '2026-04-21'}", 200);
        client.send("PATCH", versions + "/initial", "{'charges': [{'type': 'energy', 'price': 0.05}]}", 200);
        assertThat(client.april(meter).getString("lines.amount")).isEqualTo("[240.00, 480.00]");

        client.send("DELETE", versions + "/2026-04-21", "", 204);
        assertThat(client.april(meter).getString("total")).isEqualTo("360.00");
        client.send("DELETE", versions + "/initial", "", 409);
        client.send("GET", versions + "/2026-04-21", "", 404);
    }

    @Test
    void aMetersTariffChangesOnADateAndIsThenNeverOverwritten() {
        int cheap = client.flat(0.1);
        int dear = client.flat(0.2);
        Meter meter = client.meter(10);
        String path = "/meters/" + meter.id();
        assertThat(client.refusal("GET", path + "/bill?month=2026-04", "", 409)).contains("has no tariff");

        assertThat(patch(path, cheap, 200).getInt("tariffId")).isEqualTo(cheap);
        client.send("POST", path + "/tariffs", "{'validFrom': '2026-04-11', 'tariffId': " + dear + "}", 201);

        assertThat(client.april(meter).getString("lines.amount")).isEqualTo("[240.00, 960.00]");
        assertThat(patch(path, dear, 200).getInt("tariffId")).isEqualTo(dear);
        assertThat(patch(path, cheap, 409).getString("detail")).contains(path + "/tariffs");
        assertThat(client.refusal("DELETE", "/tariffs/" + cheap, "", 409)).contains(meter.name());

        client.send("PATCH", path + "/tariffs/2026-04-11", "{'tariffId': null}", 200);
        assertThat(client.april(meter).getList("warnings.code")).containsExactly("no-tariff");
        assertThat(client.get(path + "/tariffs").getString("items.validFrom")).isEqualTo("[null, 2026-04-11]");
    }

    @Test
    void aLimitedManagerCannotRepriceTheMetersBelowTheirs() {
        Site site = fixtures.site("UTC");
        int tariffId = client.flat(0.1);
        Meter main = client.assign(fixtures.meter(site, draft -> {}), tariffId);
        Meter floor = fixtures.meter(site, draft -> draft.parentId = main.id());
        Meter unseen = fixtures.meter(site, draft -> draft.parentId = floor.id());
        User manager = fixtures.limited(Role.MANAGER, List.of(), List.of(main, floor));
        String ofMain = "/meters/" + main.id() + "/tariffs";
        Map<String, Object> change = Map.of("validFrom", "2030-01-01", "tariffId", tariffId);
        Supplier<List<Integer>> statuses = () -> List.of(
                fixtures.as(manager)
                        .body(Map.of("validFrom", "2030-01-01"))
                        .post("/tariffs/{id}/versions", tariffId)
                        .statusCode(),
                fixtures.as(manager)
                        .body(change)
                        .post("/meters/{id}/tariffs", floor.id())
                        .statusCode(),
                fixtures.as(manager).body(change).patch(ofMain + "/initial").statusCode(),
                fixtures.as(manager).delete(ofMain + "/2030-01-01").statusCode());

        assertThat(statuses.get()).containsExactly(403, 403, 403, 403);

        client.assign(unseen, client.flat(0.2));
        assertThat(statuses.get()).containsExactly(201, 201, 200, 204);
    }

    @Test
    void aMeterWithAnUnknownTariffIsNotMade() {
        long siteId = fixtures.site("UTC").id();
        int tariffId = client.flat(1);

        fixtures.admin()
                .body(Map.of("name", "A", "siteId", siteId, "tariffId", 999_999))
                .post("/meters")
                .then()
                .statusCode(400);
        fixtures.admin()
                .body(Map.of("name", "A", "siteId", siteId, "tariffId", tariffId))
                .post("/meters")
                .then()
                .statusCode(201);

        assertThat(client.get("/meters?siteId=" + siteId).getList("items.tariffId"))
                .containsExactly(tariffId);
    }

    @Test
    void pushedPricesAreBilledAndAFaultyPushStoresNothing() {
        int series = client.send("POST", "/price-series", "{'name': '" + Fixtures.name() + "'}", 201)
                .getInt("id");
        String prices = "/price-series/" + series + "/prices";
        String charges = "'charges': [{'type': 'energy', 'priceSeriesId': " + series + "}]";
        Meter meter = client.assign(client.meter(10), client.tariff(charges));

        assertThat(client.refusal("POST", prices, """
                [{'start': '2026-04-01T00:00:00+02:00', 'price': 1}, {'start': '2026-04-01T00:15:00+02:00', 'price': 2}]""", 400)).startsWith("[1].start: There are two different prices");
        assertThat(client.april(meter).getList("lines")).isEmpty();

        client.send(
                "POST",
                prices,
                "[{'start': '2026-04-01T00:00:00+02:00', 'end': '2026-05-01T00:00:00+02:00', 'price': 0.1}]",
                200);
        client.send("POST", prices, "[{'start': '2026-04-02T12:00:00+02:00', 'price': -0.05}]", 200);
        assertThat(client.april(meter).getString("total")).isEqualTo("718.50");
        assertThat(client.get(prices + "?from=2026-04-02T10:45:00Z&limit=2").getString("items.price"))
                .isEqualTo("[-0.05, 0.1]");

        client.send("DELETE", prices + "?from=2026-04-10&to=2026-04-11", "", 204);
        assertThat(client.april(meter).getList("warnings.code")).containsExactly("missing-prices");
        client.send("DELETE", "/price-series/" + series, "", 409);
        assertThat(client.refusal("POST", "/tariffs", "{'name': 'x', 'currency': 'USD', " + charges + "}", 400))
                .contains("is in EUR");
    }

    @Test
    void everyTemplateCanBePostedAsItIs() {
        List<Map<String, Object>> templates =
                fixtures.admin().get("/tariff-templates").path("items.tariff");

        assertThat(templates)
                .hasSize(3)
                .allSatisfy(tariff ->
                        fixtures.admin().body(tariff).post("/tariffs").then().statusCode(201));
    }

    private JsonPath patch(String path, int tariffId, int status) {
        return fixtures.admin()
                .body(Map.of("tariffId", tariffId))
                .patch(path)
                .then()
                .statusCode(status)
                .extract()
                .jsonPath();
    }
}
