package org.wattledger.alarm.notice;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wattledger.database.Sql;

/** A stored notice on its way to its channel. */
record Parcel(
        long id,
        String eventId,
        @Nullable Long alarmId,
        String subject,
        String text,
        String json,

        int attempts,
        List<String> reached,
        Instant giveUpAt) {

    static Parcel read(ResultSet row) throws SQLException {

        return new Parcel(
                row.getLong("id"),
                row.getString("event_id"),
                row.getObject("alarm_id", Long.class),
                row.getString("subject"),
                row.getString("text"),
                row.getString("json"),
                row.getInt("attempts"),
                List.of((String[]) row.getArray("reached").getArray()),
                Sql.instant(row, "give_up_at"));
    }
}
