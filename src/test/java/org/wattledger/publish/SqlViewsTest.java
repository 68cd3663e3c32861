package org.wattledger.publish;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.wattledger.alarm.AlarmClient.eventually;

import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.junit.jupiter.api.Test;
import org.wattledger.alarm.AlarmClient;
import org.wattledger.database.Sql;
import org.wattledger.inventory.Meter;
import org.wattledger.testing.Fixtures;

/** Runs the SQL of docs/integrations.md, as the role that it sets up. */
@QuarkusTest
class SqlViewsTest {

    @Inject
    Fixtures fixtures;

    @Inject
    AlarmClient client;

    @Inject
    Sql sql;

    @ConfigProperty(name = "quarkus.datasource.jdbc.url")
    String url;

    @Test
    void theDocumentedRoleReadsTheDocumentedViewsAndNothingElse() throws Exception {
        String page = Files.readString(Path.of("docs/integrations.md"));
        List<String> blocks = Pattern.compile("(?s)```sql\n(.*?)```")
                .matcher(page)
                .results()
                .map(block -> block.group(1)
                        .replaceAll("\\$__timeFilter\\((\\w+)\\)", "$1 BETWEEN '2024-01-01' AND '2100-01-01'"))
                .toList();
        Meter meter = fixtures.meter(fixtures.site("Asia/Tokyo"), draft -> {});
        Instant start = Instant.parse("2024-03-01T15:00:00Z");
        client.pushAt(meter, start, "frequency", 50);
        client.pushAt(meter, start, "power.active", 6000);
        client.pushAt(meter, start, "energy.active.import", 10_000);
        client.pushAt(meter, start.plusSeconds(900), "energy.active.import", 11_500);
        client.rule(meter, "'condition': 'above', 'quantity': 'frequency', 'threshold': 0, 'severity': 'critical'");
        client.push(meter, "frequency", 50);
        sql.update(blocks.get(0));

        try (Connection grafana = DriverManager.getConnection(url, "grafana", "choose-a-password")) {
            String mine = " WHERE %s LIKE '" + meter.name() + "%s'";
            eventually(() -> {
                assertThat(column(grafana, "watts", blocks.get(1), mine.formatted("metric", "")))
                        .containsExactly("6000");
                assertThat(column(
                                grafana,
                                "concat_ws(' ', time AT TIME ZONE 'UTC', trim_scale(kwh), hours)",
                                blocks.get(2),
                                mine.formatted("meter", "")))
                        .containsExactly("2024-03-01 15:00:00 1.5 0.25");
                assertThat(column(grafana, "tags", blocks.get(3), mine.formatted("text", ": test%")))
                        .containsExactly("critical");
            });
            List<String> readable = column(
                    grafana,
                    "relname",
                    "SELECT relname FROM pg_class WHERE relnamespace = 'public'::regnamespace AND relkind IN ('r', 'p', 'v') AND has_table_privilege(oid, 'SELECT, INSERT, UPDATE, DELETE')",
                    "");
            assertThat(readable)
                    .containsExactlyInAnyOrder(
                            "site_info", "meter_info", "quarter_hour_value", "quarter_hour_energy", "alarm_history");
            for (String view : readable) {
                assertThat(page.lines()
                                .filter(line -> line.startsWith("| `" + view + "` |"))
                                .findAny()
                                .orElseThrow())
                        .containsSubsequence(column(
                                grafana,
                                "'`' || attname || '`'",
                                "SELECT attname FROM pg_attribute WHERE attrelid = '" + view
                                        + "'::regclass ORDER BY attnum",
                                ""));
            }
            assertThatThrownBy(() -> column(grafana, "password", "SELECT password FROM mqtt_broker", ""))
                    .hasMessageContaining("permission denied");
            assertThatThrownBy(() -> grafana.createStatement().execute("DELETE FROM alarm_history"))
                    .hasMessageContaining("permission denied");
        }
    }

    private static List<String> column(Connection connection, String column, String query, String filter)
            throws SQLException {
        List<String> values = new ArrayList<>();
        try (Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(
                        "SELECT " + column + " FROM (" + query.replace(";", "") + ") AS q" + filter)) {
            while (rows.next()) {
                values.add(rows.getString(1));
            }
        }
        return values;
    }
}
