package org.wattledger.exchange.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.restassured.path.json.JsonPath;
import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wattledger.testing.Product;

/** Times imports into the packaged product with a heap of 512 MB. Its name keeps it out of the test runs. */
class ImportBenchmark {

    private static final ZonedDateTime END = ZonedDateTime.of(2026, 1, 1, 0, 0, 0, 0, ZoneId.of("Europe/Rome"));
    private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern("dd/MM/yyyy HH:mm");

    @TempDir
    Path folder;

    @Test
    void importsAMillionRows() throws IOException {
        try (Product product = new Product()
                .with("_JAVA_OPTIONS", "-Xmx512m -XX:TieredStopAtLevel=4")
                .start()) {
            long site = create(
                    product,
                    "/sites",
                    Map.of("name", "Plant", "timeZone", END.getZone().getId()));
            for (boolean counter : new boolean[] {false, true}) {
                for (int rows : new int[] {100_000, 1_000_000}) {
                    long meter = create(product, "/meters", Map.of("name", counter + " " + rows, "siteId", site));
                    measure(product, "/meters/" + meter, rows, counter);
                }
            }
        }
    }

    private void measure(Product product, String meter, int rows, boolean counter) throws IOException {
        Path file = folder.resolve("file.csv");
        long wattHours = write(file, rows, counter);
        Duration cpu = cpu();
        long start = System.nanoTime();
        long id = product.admin()
                .contentType("application/octet-stream")
                .body(file.toFile())
                .post(meter + "/imports")
                .jsonPath()
                .getLong("id");
        JsonPath job = await().atMost(Duration.ofMinutes(10))
                .pollInterval(Duration.ofMillis(200))
                .until(() -> product.admin().get("/jobs/" + id).jsonPath(), now -> now.get("finishedAt") != null);
        double stored = (System.nanoTime() - start) / 1e9;
        assertThat(job.getString("error")).isNull();
        assertThat(product.admin()
                        .get(meter + "/energy?from=2020-01-01&to=2026-01-01&step=P1Y")
                        .jsonPath()
                        .getLong("total"))
                .isEqualTo(wattHours);
        System.out.printf(
                "%,9d rows of %-8s stored in %4.1f s, in the ledger after %4.1f s; CPU %4.1f s, load %.1f%n",
                rows,
                counter ? "counter" : "interval",
                stored,
                (System.nanoTime() - start) / 1e9,
                cpu().minus(cpu).toMillis() / 1000.0,
                ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage());
    }

    /** A row a minute in local time. Returns the energy that the ledger should then hold. */
    private static long write(Path file, int rows, boolean counter) throws IOException {
        Random random = new Random(rows);
        long total = 0;
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("Start;Energy (kWh)\r\n");
            for (int left = rows; left > 0; left--) {
                int used = counter && left == rows ? 0 : 500 + random.nextInt(500);
                total += used;
                String value = BigDecimal.valueOf(counter ? total : used, 3).toString();
                out.write(STAMP.format(END.minusMinutes(left)) + ";" + value.replace('.', ',') + "\r\n");
            }
        }
        return total;
    }

    /** Of the server, without its database. */
    private static Duration cpu() {
        return ProcessHandle.current()
                .children()
                .flatMap(child -> child.info().totalCpuDuration().stream())
                .reduce(Duration.ZERO, Duration::plus);
    }

    private static long create(Product product, String path, Map<String, ?> body) {
        return product.admin().body(body).post(path).jsonPath().getLong("id");
    }
}
