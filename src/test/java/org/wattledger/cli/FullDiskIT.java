package org.wattledger.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.hamcrest.Matchers.containsString;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.wattledger.testing.Product.patiently;

import io.restassured.response.Response;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.Test;
import org.wattledger.database.DatabaseAddress;
import org.wattledger.database.EmbeddedPostgres;
import org.wattledger.testing.Product;

/** The data folder is a small file system that only the server sees, and another file takes all its room. */
class FullDiskIT {

    private static final long MEGABYTE = 1 << 20;
    private static final int BATCH = 500;
    private static final Instant T0 = Instant.parse("2026-03-02T00:00:00Z");

    private final List<Integer> acknowledged = new ArrayList<>();
    private Product product;
    private Path disk;
    private int pushed;

    @Test
    void aFullDiskIsAnnouncedRefusesWhatItCannotKeepAndHarmsNothing() throws Exception {
        try (Product own = new Product().with("WATTLEDGER_DISK_WARN_MB", "100")) {
            product = own;
            List<String> ownDisk = ownDisk(Files.createDirectories(product.data()));
            assumeTrue(works(ownDisk), "This machine does not let a user mount a tmpfs in a namespace of their own");
            product.within(ownDisk).start();
            disk = Path.of("/proc/" + product.pid() + "/root" + product.data());
            try (Ticker ticker = new Ticker(product)) {
                product.create("/meters", Map.of("name", "Pushed", "siteId", 1));
                push().then().statusCode(200);
                patiently().until(() -> !ticker.stored().isEmpty());
                assertThat(product.health()).doesNotContain("disk");

                warnsWhileThereIsStillRoom();
                refusesPushesOnceThereIsNone();
                saysWhatIsWrongWhenTheDatabaseStops();
                comesBackWhole(ticker);
            }
        }
    }

    private void warnsWhileThereIsStillRoom() throws IOException {
        leave(50 * MEGABYTE);

        assertThat(product.health()).contains("UP", "database.diskLow");
        push().then().statusCode(200);
        product.admin()
                .body("Start,kWh\n2026-03-01 00:00,1\n2026-03-01 00:15,2\n")
                .post("/meters/2/imports")
                .then()
                .statusCode(503)
                .body("detail", containsString("not enough room"));
    }

    /** For a condition whose checks are what uses up the room. */
    private static ConditionFactory pressing() {
        return patiently().pollInterval(Duration.ofMillis(100));
    }

    private void refusesPushesOnceThereIsNone() {
        Response refused = pressing()
                .until(
                        () -> {
                            fill();
                            return push();
                        },
                        answer -> answer.statusCode() != 200);

        refused.then().statusCode(503);
        assertThat(product.health()).contains("database.diskFull");
    }

    private void saysWhatIsWrongWhenTheDatabaseStops() throws IOException {
        DatabaseAddress database = EmbeddedPostgres.addressIn(disk.resolve("database"));
        pressing().until(() -> {
            fill();
            useUpTheLogSegment(database);
            return Stream.of("DOWN", "database.away", "database.diskFull", "readings.lost")
                    .allMatch(product.health()::contains);
        });

        pressing().until(() -> push().statusCode() == 503);
        File spool = disk.resolve("spool").toFile().listFiles()[0];
        assertThat(spool.listFiles(file -> file.length() == 0)).hasSizeLessThan(3);
    }

    private void comesBackWhole(Ticker ticker) throws IOException {
        Files.delete(disk.resolve("filler"));
        patiently().until(() -> product.health().matches("(?s)(?!.*(DOWN|database\\.|readings.spooled)).*"));
        patiently().until(() -> push().statusCode() == 200);
        int polls = ticker.polls();
        List<Integer> polled = patiently().until(ticker::stored, stored -> stored.get(stored.size() - 1) > polls);

        assertThat(product.admin()
                        .get("/meters/2/readings?quantity=energy.active.import&limit=100000")
                        .<List<Integer>>path("items.value"))
                .isEqualTo(acknowledged);
        assertThat(energy(2)).isEqualTo(acknowledged.get(acknowledged.size() - 1));
        assertThat(polled).isSorted().doesNotHaveDuplicates();
        int lost = Integer.parseInt(
                Files.readString(disk.resolve("lost-readings")).strip().replaceFirst(".* ", ""));
        assertThat(polled.get(polled.size() - 1) - polled.size()).isBetween(1, lost);
        assertThat(product.admin().get("/troubles").asString()).contains("Readings lost: " + lost + ",");
        patiently().untilAsserted(() -> assertThat(energy(1)).isGreaterThanOrEqualTo(polls));
    }

    private Response push() {
        List<Integer> values = IntStream.range(pushed, pushed + BATCH).boxed().toList();
        Response answer = product.admin()
                .body(values.stream()
                        .map(n -> Map.of(
                                "time",
                                T0.plusSeconds(10L * n).toString(),
                                "values",
                                Map.of("energy.active.import", n)))
                        .toList())
                .post("/meters/2/readings");
        // A sender repeats what was refused.
        if (answer.statusCode() == 200) {
            acknowledged.addAll(values);
            pushed += BATCH;
        }
        return answer;
    }

    private int energy(int meter) {
        String range = "&from=" + T0 + "&to=" + Instant.now().plus(Duration.ofDays(1));
        return product.admin()
                .get("/meters/" + meter + "/energy?step=P1Y" + range)
                .path("total");
    }

    /** As 16 MB of writes would. PostgreSQL panics when it has no room for the next segment. */
    private static void useUpTheLogSegment(DatabaseAddress database) {
        try (Connection connection = database.connect();
                Statement statement = connection.createStatement()) {
            statement.execute("SELECT pg_logical_emit_message(true, 'test', 'x'), pg_switch_wal()");
        } catch (SQLException stopped) {
            // That is the aim, and the health check tells whether it was reached.
        }
    }

    /** Again and again, since PostgreSQL frees a little now and then. */
    private void fill() {
        assertThatIOException().isThrownBy(() -> leave(-1));
    }

    private void leave(long bytes) throws IOException {
        byte[] zeros = new byte[1 << 16];
        try (OutputStream filler =
                Files.newOutputStream(disk.resolve("filler"), StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
            while (disk.toFile().getUsableSpace() > bytes) {
                filler.write(zeros);
            }
        }
    }

    /** What to put before a command so that it finds the folder on a tmpfs. Nothing is run if that fails. */
    private static List<String> ownDisk(Path folder) {
        String script = "mount -t tmpfs -o size=400m tmpfs \"$0\" && unshare --user true && exec \"$@\"";
        return List.of("unshare", "--map-root-user", "--mount", "sh", "-c", script, folder.toString());
    }

    private static boolean works(List<String> prefix) throws InterruptedException {
        try {
            return new ProcessBuilder(Stream.concat(prefix.stream(), Stream.of("true"))
                                    .toList())
                            .start()
                            .waitFor()
                    == 0;
        } catch (IOException notInstalled) {
            return false;
        }
    }
}
