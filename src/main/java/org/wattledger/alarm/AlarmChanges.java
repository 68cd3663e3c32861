package org.wattledger.alarm;

import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.wattledger.database.Sql;

/** Finds the alarms that have changed by comparing them, and so sees the work of every node. */
@Singleton
public final class AlarmChanges {

    private final Sql sql;
    private final Clock clock;

    AlarmChanges(Sql sql, Clock clock) {
        this.sql = sql;
        this.clock = clock;
    }

    public Follower follow() {
        return new Follower(sql.first("SELECT coalesce(max(id), 0) FROM alarm", row -> row.getLong(1))
                .orElseThrow());
    }

    /** One reader's place, for one thread at a time. */
    public final class Follower {

        private final Map<Long, Alarm> active = new HashMap<>();

        /** Alarms are raised under one lock, so none with a lower id can still appear. */
        private long newestId;

        private Follower(long newestId) {
            this.newestId = newestId;
        }

        /** The active alarms at first. Later those that are new, even if over already, and active ones that changed. */
        public List<Alarm> next() {
            List<Alarm> alarms = sql.list(
                    "SELECT " + Alarm.COLUMNS + Alarm.FROM
                            + "WHERE cleared_at IS NULL OR id > ? OR id = ANY (?) ORDER BY id",
                    Alarm::read,
                    clock.instant(),
                    newestId,
                    active.keySet().stream().mapToLong(Long::longValue).toArray());
            List<Alarm> changed = alarms.stream()
                    .filter(alarm -> !alarm.equals(active.get(alarm.id())))
                    .toList();
            active.clear();
            for (Alarm alarm : alarms) {
                newestId = Math.max(newestId, alarm.id());
                if (alarm.active()) {
                    active.put(alarm.id(), alarm);
                }
            }
            return changed;
        }
    }
}
