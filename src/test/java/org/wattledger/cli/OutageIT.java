package org.wattledger.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.wattledger.testing.Product.patiently;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.wattledger.testing.Product;

/** The database dies under a server that is polling, and then the server is killed too. */
class OutageIT {

    @Test
    void pollingGoesOnIntoTheSpoolWhichSurvivesAKill() throws Exception {
        try (Product product = new Product().start();
                Ticker ticker = new Ticker(product)) {
            patiently().until(() -> ticker.stored().size() >= 2);
            Path cluster = product.data().resolve("database/cluster");

            takeAway(product, cluster);
            awaitSpooling(product, ticker);
            product.admin().get("/sites").then().statusCode(503).body("detail", containsString("database"));
            int beforeReturn = ticker.polls();
            putBack(cluster);
            patiently()
                    .until(() ->
                            product.health().contains("UP") && !product.health().contains("readings.spooled"));
            assertThat(ticker.stored()).startsWith(upTo(beforeReturn - 1));

            takeAway(product, cluster);
            int spooled = awaitSpooling(product, ticker);
            product.kill();
            putBack(cluster);
            product.start();

            patiently()
                    .untilAsserted(() -> assertThat(ticker.stored())
                            .startsWith(upTo(spooled))
                            .doesNotHaveDuplicates());
            assertThat(product.health()).doesNotContain("readings.lost");
        }
    }

    /** Returns a count that has had ample time to reach the spool. */
    private static int awaitSpooling(Product product, Ticker ticker) {
        patiently()
                .until(() ->
                        Stream.of("DOWN", "database.away", "readings.spooled").allMatch(product.health()::contains));
        int count = ticker.polls();
        patiently().until(() -> ticker.polls() >= count + 3);
        return count;
    }

    /** Without its version file the server cannot be started again. */
    private static void takeAway(Product product, Path cluster) throws IOException {
        Files.move(cluster.resolve("PG_VERSION"), cluster.resolveSibling("PG_VERSION"));
        product.killDatabase();
    }

    private static void putBack(Path cluster) throws IOException {
        Files.move(cluster.resolveSibling("PG_VERSION"), cluster.resolve("PG_VERSION"));
    }

    private static Integer[] upTo(int last) {
        return IntStream.rangeClosed(1, last).boxed().toArray(Integer[]::new);
    }
}
