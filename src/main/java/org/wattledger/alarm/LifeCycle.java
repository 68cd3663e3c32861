package org.wattledger.alarm;

import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.wattledger.alarm.rule.Limits;
import org.wattledger.alarm.rule.Rule;
import org.wattledger.database.Sql;
import org.wattledger.database.StoredMessage;
import org.wattledger.profile.Quantity;

/**
 * Raises and clears alarms, each in one transaction with its notices. Nodes take turns, and a change that another has
 * made already, or that is older than the problem's last, does nothing.
 */
@Singleton
public class LifeCycle {

    private static final String RAISE = """
            INSERT INTO alarm (problem, raised_at, watch, ends_at, rule_id, name, condition, severity, channel_ids,
                               site_id, meter_id, bus_id, source, description, quantity, unit, value, low, high)
            SELECT given.problem, given.time, ?, ?, (SELECT id FROM alarm_rule WHERE id = ?), ?, ?, ?, ?,
                   ?, ?, ?, ?, ?::jsonb, ?, ?, ?, ?, ?
            FROM (SELECT ?::text AS problem, ?::timestamptz AS time) AS given
            WHERE NOT EXISTS (SELECT FROM (SELECT * FROM alarm WHERE problem = given.problem ORDER BY raised_at DESC LIMIT 1) AS latest
                              WHERE cleared_at > given.time OR cleared_at = ends_at)
            ON CONFLICT DO NOTHING
            """;

    private static final String CLEAR = """
            UPDATE alarm SET cleared_at = greatest(given.time, raised_at), withdrawn = given.withdrawn
            FROM (SELECT ?::text AS problem, ?::timestamptz AS time, ?::boolean AS withdrawn) AS given
            WHERE alarm.problem = given.problem AND cleared_at IS NULL AND (raised_at <= given.time OR given.withdrawn)
            """;

    private final Sql sql;
    private final Announcements announcements;

    LifeCycle(Sql sql, Announcements announcements) {
        this.sql = sql;
        this.announcements = announcements;
    }

    /** In order, all or none. */
    @Transactional
    public void apply(List<Change> changes) {
        sql.lock("alarms");
        Set<String> problems = new HashSet<>();
        List<Change> batch = new ArrayList<>();
        for (Change change : changes) {
            if (problems.contains(change.problem())) {
                applyUnrelated(batch);
                batch.clear();
                problems.clear();
            }
            problems.add(change.problem());
            batch.add(change);
        }
        applyUnrelated(batch);
    }

    /** Does what time alone brings about: budgets' periods and shelves end, reminders and escalations fall due. */
    @Transactional
    public void followUp(Instant now) {
        sql.lock("alarms");
        sql.update("UPDATE alarm SET cleared_at = ends_at WHERE cleared_at IS NULL AND ends_at <= ?", now);
        announcements.tellNews(now);
        announcements.escalate(now);
        announcements.remind(now);
    }

    /** The watch of each active problem. */
    public Map<String, String> active() {
        Map<String, String> watches = new HashMap<>();
        sql.list(
                        "SELECT problem, watch FROM alarm WHERE cleared_at IS NULL",
                        row -> Map.entry(row.getString("problem"), row.getString("watch")))
                .forEach(entry -> watches.put(entry.getKey(), entry.getValue()));
        return watches;
    }

    private void applyUnrelated(List<Change> changes) {
        List<@Nullable Object[]> raised = new ArrayList<>();
        List<@Nullable Object[]> cleared = new ArrayList<>();
        for (Change change : changes) {
            if (change instanceof Change.Raise raise) {
                raised.add(row(raise));
            } else if (change instanceof Change.Clear clear) {
                cleared.add(new @Nullable Object[] {clear.problem(), clear.time(), clear.withdrawn()});
            }
        }
        sql.batch(RAISE, raised);
        sql.batch(CLEAR, cleared);
        announcements.tellNews();
    }

    private static @Nullable Object[] row(Change.Raise raise) {
        Rule rule = raise.rule();
        Change.Source source = raise.source();
        Change.Evidence evidence = raise.evidence();
        Quantity quantity = evidence.quantity();
        Limits limits = evidence.limits();
        return new @Nullable Object[] {
            raise.watch(),
            raise.endsAt(),
            rule.id(),
            rule.name(),
            rule.condition(),
            rule.severity(),
            raise.channelIds().stream().mapToLong(Long::longValue).toArray(),
            source.siteId(),
            source.meterId(),
            source.busId(),
            source.name(),
            StoredMessage.write(evidence.description()),
            quantity == null ? null : quantity.name(),
            evidence.unit(),
            evidence.value(),
            limits == null ? null : limits.low(),
            limits == null ? null : limits.high(),
            raise.problem(),
            raise.time()
        };
    }
}
