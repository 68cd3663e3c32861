package org.wattledger.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hamcrest.Matchers.equalTo;

import io.restassured.specification.RequestSpecification;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.wattledger.database.DatabaseAddress;
import org.wattledger.database.EmbeddedPostgres;
import org.wattledger.testing.Product;

/** One installation, from its first start through a kill to its move to an external database. Starts are slow, so the steps share it. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class LifecycleIT {

    private static final String READINGS = "/meters/1/readings";

    private final Product product = new Product().with("WATTLEDGER_ADMIN_PASSWORD", "");
    private final Path backup = product.data().resolveSibling("plant.backup");
    private String password;

    @AfterAll
    void remove() throws IOException {
        product.close();
    }

    @Test
    @Order(1)
    void theFirstStartPrintsItsAddressAndAPassword() throws IOException {
        product.startUnaided();
        Product.patiently().until(() -> product.output().contains("only once"));

        assertThat(product.output()).contains("ready at " + product.url()).doesNotContain("WARN", "ERROR");
        password = lastWord(product.output());
        admin().body(Map.of("name", "Plant \\ é", "timeZone", "UTC"))
                .post("/sites")
                .then()
                .statusCode(201);
        admin().body(Map.of("name", "Main", "siteId", 1)).post("/meters").then().statusCode(201);
        admin().body(Map.of("role", "viewer")).patch("/users/1").then().statusCode(409);
    }

    @Test
    @Order(2)
    void theEmbeddedDatabaseIsDurableAndPrivate() throws IOException, SQLException {
        Path folder = product.data().resolve("database");
        DatabaseAddress address = EmbeddedPostgres.addressIn(folder);

        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder)))
                .isEqualTo("rwx------");
        assertThatThrownBy(() -> new DatabaseAddress(address.url(), address.user(), "a guess").connect())
                .hasMessageContaining("password");
        assertThat(query(address, """
                SELECT string_agg(setting, ',' ORDER BY name) FROM pg_settings
                WHERE name IN ('fsync', 'listen_addresses', 'synchronous_commit', 'unix_socket_directories')""")).isEqualTo("on,127.0.0.1,on,");
        assertThat(query(address, "SELECT password_hash FROM account")).startsWith("$2a$10$");
    }

    @Test
    @Order(3)
    void whatStandsInTheWayOfAStartGetsOneLine() throws IOException {
        String free = Integer.toString(Product.freePort());
        String elsewhere = product.data().resolveSibling("other").toString();

        assertFails(
                "already using the data folder",
                product.run("serve", "--port", free, "--data", product.data().toString()));
        assertFails(
                "Cannot listen on 127.0.0.1:" + product.port(),
                product.run("serve", "--port", Integer.toString(product.port()), "--data", elsewhere));
        assertFails(
                "Cannot write to the data folder",
                product.run(
                        "serve",
                        "--port",
                        free,
                        "--data",
                        product.data().resolve("lock/below").toString()));
        try (Product misled =
                new Product().with("WATTLEDGER_DB_URL", "jdbc:postgresql://127.0.0.1:" + free + "/x?password=secret")) {
            Product.Outcome outcome = misled.run("serve", "--port", free, "--data", elsewhere);
            assertFails("Cannot use the database", outcome);
            assertThat(outcome.output()).doesNotContain("secret");
        }
    }

    @Test
    @Order(4)
    void anAcknowledgedReadingSurvivesAKill() throws IOException {
        admin().body("[{\"time\": \"2026-03-02T00:00:00Z\", \"values\": {\"frequency\": 49.98}}]")
                .post(READINGS)
                .then()
                .statusCode(200);

        product.kill();
        product.start();

        assertThat(product.output()).doesNotContain("password");
        admin().get(READINGS + "?quantity=frequency").then().body("items.value", equalTo(List.of(49.98f)));
        admin().get("/meters/1/live").then().body("values.frequency", equalTo(49.98f));
    }

    @Test
    @Order(5)
    void aPasswordIsResetAndABackupTakenWhileTheServerRuns() throws IOException {
        String forgotten = password;
        assertFails(
                "no user “nobody”",
                product.run("reset-password", "nobody", "--data", product.data().toString()));

        password = lastWord(
                product.run("reset-password", "admin", "--data", product.data().toString())
                        .output());

        product.as("admin", forgotten).get("/sites").then().statusCode(401);
        admin().get("/sites").then().statusCode(200);
        assertThat(product.run(
                                "backup",
                                backup.toString(),
                                "--data",
                                product.data().toString())
                        .status())
                .isZero();
        assertFails(
                "already using",
                product.run(
                        "restore",
                        backup.toString(),
                        "--overwrite",
                        "--data",
                        product.data().toString()));
    }

    @Test
    @Order(6)
    void sigtermStopsTheDatabaseToo() {
        product.stop();

        assertThat(product.data().resolve("database/cluster/postmaster.pid")).doesNotExist();
    }

    @Test
    @Order(8)
    void aStartThatFailsLaterStillSaysWhy() throws IOException {
        Product.Outcome outcome = product.with("WATTLEDGER_SPOOL_MB", "plenty")
                .run(
                        "serve",
                        "--port",
                        Integer.toString(product.port()),
                        "--data",
                        product.data().toString());

        assertThat(outcome.output()).contains("The server cannot run", "wattledger.spool.mb");
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(product.data().resolve("database/cluster/postmaster.pid")).doesNotExist();
    }

    @Test
    @Order(7)
    void aBackupMovesTheDataToAnExternalDatabase() throws IOException, SQLException {
        // The stopped installation's own cluster stands in for a server elsewhere, with a user who is no superuser.
        try (EmbeddedPostgres server = EmbeddedPostgres.start(product.data().resolve("database"));
                Product moved = new Product()) {
            String secret = "pa$$ ${word} \\$";
            query(server.address(), "CREATE USER plant PASSWORD '" + secret + "'");
            query(server.address(), "CREATE DATABASE energy OWNER plant");
            DatabaseAddress external =
                    new DatabaseAddress(server.address().url().replaceFirst("postgres$", "energy"), "plant", secret);
            moved.with("WATTLEDGER_DB_URL", external.url())
                    .with("WATTLEDGER_DB_USER", "plant")
                    .with("WATTLEDGER_DB_PASSWORD", secret);
            String data = moved.data().toString();

            assertThat(moved.run("restore", backup.toString(), "--data", data).output())
                    .startsWith("Restored");
            assertFails("--overwrite", moved.run("restore", backup.toString(), "--data", data));
            assertFails("damaged", moved.run("restore", damagedCopy().toString(), "--overwrite", "--data", data));
            assertThat(moved.run("restore", backup.toString(), "--overwrite", "--data", data)
                            .output())
                    .startsWith("Restored");
            moved.start();

            moved.as("admin", password)
                    .get(READINGS + "?quantity=frequency")
                    .then()
                    .body("items.value", equalTo(List.of(49.98f)));
            moved.as("admin", password).get("/sites/1").then().body("name", equalTo("Plant \\ é"));
            moved.as("admin", password)
                    .body(Map.of("name", "Second", "siteId", 1))
                    .post("/meters")
                    .then()
                    .body("id", equalTo(2));
            assertThat(moved.data().resolve("database")).doesNotExist();
            assertFails(
                    "is using this database",
                    moved.run("restore", backup.toString(), "--overwrite", "--data", data + "2"));

            query(
                    external,
                    "INSERT INTO flyway_schema_history VALUES (999, '999', 'later', 'SQL', 'V999__later.sql', 0, 'plant', now(), 0, true)");
            assertFails(
                    "newer Wattledger",
                    moved.run("serve", "--port", Integer.toString(Product.freePort()), "--data", data + "2"));
        }
    }

    private Path damagedCopy() throws IOException {
        byte[] bytes = Files.readAllBytes(backup);
        int inFirstTable = new String(bytes, java.nio.charset.StandardCharsets.ISO_8859_1).indexOf("account.copy") + 30;
        bytes[inFirstTable] ^= 4;
        return Files.write(backup.resolveSibling("copy"), bytes);
    }

    private RequestSpecification admin() {
        return product.as("admin", password);
    }

    private static String query(DatabaseAddress address, String sql) throws SQLException {
        try (Connection connection = address.connect();
                Statement statement = connection.createStatement()) {
            return statement.execute(sql) && statement.getResultSet().next()
                    ? statement.getResultSet().getString(1)
                    : "";
        }
    }

    private static String lastWord(String output) {
        return output.strip().replaceFirst("(?s).* ", "");
    }

    private static void assertFails(String cause, Product.Outcome outcome) {
        assertThat(outcome.output()).hasLineCount(1).contains(cause);
        assertThat(outcome.status()).isEqualTo(1);
    }
}
