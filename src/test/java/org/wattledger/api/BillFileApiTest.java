package org.wattledger.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wattledger.api.BillingClient.APRIL;
import static org.wattledger.api.BillingClient.MAY;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.Response;
import jakarta.inject.Inject;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.junit.jupiter.api.Test;
import org.wattledger.access.Role;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Sites;
import org.wattledger.testing.Fixtures;
import org.wattledger.testing.PdfText;

@QuarkusTest
class BillFileApiTest {

    private static final String MARKUP = "=<img src=x onerror=alert(1)>";

    @Inject
    Fixtures fixtures;

    @Inject
    BillingClient client;

    @Inject
    Sites sites;

    @Test
    void thePdfHasTheTotalAndTheGapsOnItsFace() {
        Meter meter = client.assign(client.meter(10), client.flat(0.1));

        Response pdf =
                fixtures.as(Role.VIEWER).get("/meters/" + meter.id() + "/bill/pdf?from=2026-04-16&to=2026-05-16");

        assertThat(pdf.header("Content-Disposition")).contains(meter.name() + "-2026-04-16-2026-05-15.pdf");
        assertThat(PdfText.pages(pdf.asByteArray()).get(0))
                .contains("€360.00", "3,600 kWh", "50% of the time has no data", "Not issued");
    }

    @Test
    void aTenantsStatementNamesNoOtherTenant() throws IOException {
        Meter main = client.assign(client.meter(10), client.flat(0.1));
        Meter shop = tenant(main, MARKUP, APRIL, 6);
        tenant(main, "Neighbour", APRIL.plus(Duration.ofDays(15)), 4);
        int id = client.send(
                        "POST",
                        "/issued-bills",
                        "{'meterId': " + main.id() + ", 'month': '2026-04', 'split': {}, 'confirm': true}",
                        201)
                .getInt("id");

        String own = PdfText.pages(fixtures.admin()
                        .get("/issued-bills/" + id + "/pdf?part=" + shop.id())
                        .asByteArray())
                .get(0);
        byte[] xlsx = fixtures.admin()
                .get("/issued-bills/" + id + "/export?format=xlsx")
                .asByteArray();

        assertThat(own)
                .contains(MARKUP, "€540.00", "Bill " + id, "Another sub-meter")
                .doesNotContain("Neighbour", "€180.00");
        try (ReadableWorkbook workbook = new ReadableWorkbook(new ByteArrayInputStream(xlsx))) {
            List<Row> rows = workbook.getFirstSheet().read();
            assertThat(rows.get(0).getCellText(8)).isEqualTo(MARKUP);
            assertThat(IntStream.of(7, 8, 9)
                            .map(column ->
                                    rows.get(2).getCell(column).asNumber().intValueExact()))
                    .containsExactly(720, 540, 180);
        }
    }

    @Test
    void aLinesIntervalsComeAsATable() {
        Meter meter = client.assign(client.meter(10), client.flat(0.1));

        String csv = fixtures.admin()
                .get("/meters/" + meter.id() + "/bill/lines/0/export?month=2026-04")
                .asString();

        assertThat(csv.lines())
                .hasSize(1 + 30 * 96)
                .element(1)
                .asString()
                .startsWith("2026-04-01T00:00:00+02:00")
                .endsWith(",0.1,0.25");
    }

    @Test
    void importedPricesAreStoredUnlessItIsADryRun() {
        String series = "/price-series/"
                + client.send("POST", "/price-series", "{'name': '" + Fixtures.name() + "'}", 201)
                        .getInt("id");

        importPrices(series + "/imports?timeZone=Europe/Rome&dryRun=true");
        assertThat(client.get(series + "/prices").getList("items")).isEmpty();

        importPrices(series + "/imports?timeZone=Europe/Rome");
        assertThat(client.get(series + "/prices?from=2026-03-31T22:45:00Z&limit=2")
                        .getString("items.price"))
                .isEqualTo("[0.1005, -0.002]");
    }

    private void importPrices(String path) {
        byte[] file = "start;EUR/MWh\n2026-04-01 00:00;100,5\n2026-04-01 01:00;-2\n".getBytes(StandardCharsets.UTF_8);
        assertThat(new FileCalls(fixtures).result(path, file).getInt("rows")).isEqualTo(2);
    }

    private Meter tenant(Meter main, String name, Instant from, int kw) {
        Meter meter = fixtures.meter(sites.get(main.siteId()), draft -> {
            draft.name = name;
            draft.parentId = main.id();
        });
        return client.draws(meter, from, MAY, kw);
    }
}
