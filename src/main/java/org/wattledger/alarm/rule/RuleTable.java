package org.wattledger.alarm.rule;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.inject.Singleton;
import java.io.UncheckedIOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.wattledger.database.Sql;
import org.wattledger.ledger.demand.DemandWindow;
import org.wattledger.profile.Quantity;

/** The rules as they are stored. */
@Singleton
final class RuleTable {

    private static final String SELECT = """
            SELECT r.*,
                   ARRAY(SELECT channel_id FROM alarm_rule_channel WHERE rule_id = r.id AND NOT escalation ORDER BY 1) AS channel_ids,
                   ARRAY(SELECT channel_id FROM alarm_rule_channel WHERE rule_id = r.id AND escalation ORDER BY 1) AS escalation_ids
            FROM alarm_rule r
            """;

    private final Sql sql;
    private final ObjectMapper json;

    RuleTable(Sql sql, ObjectMapper json) {
        this.sql = sql;
        this.json = json;
    }

    List<Rule> all() {
        return sql.list(SELECT + "ORDER BY id", this::read);
    }

    Optional<Rule> find(long id) {
        return sql.first(SELECT + "WHERE id = ?", this::read, id);
    }

    String revision() {
        return sql.first(
                        "SELECT count(*) || '/' || coalesce(sum(revision), 0) FROM alarm_rule", row -> row.getString(1))
                .orElseThrow();
    }

    /** Adds a rule whose id is 0, and replaces any other. Returns its id. */
    long save(Rule rule, boolean preset) {
        Quantity quantity = rule.quantity();
        Rule.Routing routing = rule.routing();
        String columns = """
                (name, site_id, meter_id, condition, quantity, threshold, low, high, hysteresis, period, demand_window, delay_seconds,
                 severity, schedule, remind_seconds, escalate_seconds, enabled, preset, revision)""";
        String values = "(?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?::jsonb, ?, ?, ?, ?, DEFAULT)";
        long id = sql.first(
                        rule.id() == 0
                                ? "INSERT INTO alarm_rule " + columns + " VALUES " + values + " RETURNING id"
                                : "UPDATE alarm_rule SET " + columns + " = " + values + " WHERE id = " + rule.id()
                                        + " RETURNING id",
                        row -> row.getLong("id"),
                        rule.name(),
                        rule.siteId(),
                        rule.meterId(),
                        rule.condition(),
                        quantity == null ? null : quantity.name(),
                        rule.threshold(),
                        rule.low(),
                        rule.high(),
                        rule.hysteresis(),
                        rule.period(),
                        rule.draft().window,
                        rule.delay().toSeconds(),
                        rule.severity(),
                        json.valueToTree(rule.schedule().drafts()).toString(),
                        routing.remindSeconds(),
                        routing.escalateSeconds(),
                        rule.enabled(),
                        preset)
                .orElseThrow();
        sql.update("DELETE FROM alarm_rule_channel WHERE rule_id = ?", id);
        route(id, false, routing.channelIds());
        route(id, true, routing.escalationChannelIds());
        return id;
    }

    void delete(long id) {
        sql.update("DELETE FROM alarm_rule WHERE id = ?", id);
    }

    List<Long> idsOfSite(long siteId) {
        return sql.list("SELECT id FROM alarm_rule WHERE site_id = ? ORDER BY id", row -> row.getLong(1), siteId);
    }

    List<Long> idsOfMeter(long meterId) {
        return sql.list("SELECT id FROM alarm_rule WHERE meter_id = ? ORDER BY id", row -> row.getLong(1), meterId);
    }

    Optional<String> nameOfOneUsing(long channelId) {
        return sql.first(
                "SELECT name FROM alarm_rule JOIN alarm_rule_channel ON rule_id = id WHERE channel_id = ? LIMIT 1",
                row -> row.getString("name"),
                channelId);
    }

    private void route(long ruleId, boolean escalation, List<Long> channelIds) {
        channelIds.forEach(id -> sql.update("INSERT INTO alarm_rule_channel VALUES (?, ?, ?)", ruleId, escalation, id));
    }

    private Rule read(ResultSet row) throws SQLException {
        String quantity = row.getString("quantity");
        String period = row.getString("period");
        String window = row.getString("demand_window");
        return new Rule(
                row.getLong("id"),
                row.getString("name"),
                row.getObject("site_id", Long.class),
                row.getObject("meter_id", Long.class),
                Condition.valueOf(row.getString("condition")),
                quantity == null ? null : Quantity.of(quantity),
                row.getBigDecimal("threshold"),
                row.getBigDecimal("low"),
                row.getBigDecimal("high"),
                row.getBigDecimal("hysteresis"),
                period == null ? null : BudgetPeriod.valueOf(period),
                window == null ? null : DemandWindow.parse("window", window),
                Duration.ofSeconds(row.getInt("delay_seconds")),
                Severity.valueOf(row.getString("severity")),
                schedule(row.getString("schedule")),
                new Rule.Routing(
                        List.of((Long[]) row.getArray("channel_ids").getArray()),
                        row.getObject("remind_seconds", Integer.class),
                        row.getObject("escalate_seconds", Integer.class),
                        List.of((Long[]) row.getArray("escalation_ids").getArray())),
                row.getBoolean("enabled"),
                row.getBoolean("preset"));
    }

    private Schedule schedule(String stored) {
        try {
            return Schedule.of(json.readValue(stored, new TypeReference<List<Schedule.WindowDraft>>() {}));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
