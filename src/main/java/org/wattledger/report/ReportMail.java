package org.wattledger.report;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.wattledger.alarm.notice.Delivery;
import org.wattledger.database.Sql;
import org.wattledger.database.StoredMessage;
import org.wattledger.message.Message;

/**
 * One month's report to one schedule's recipients, and how far it has come.
 *
 * @param scheduled false when somebody had it sent at once; that is tried once, and does not replace the scheduled one
 * @param error that of the latest attempt
 */
public record ReportMail(
        long id,
        long scheduleId,

        @Schema(implementation = String.class, examples = "2026-03")
        YearMonth month,

        boolean scheduled,
        String messageId,
        List<String> recipients,
        Delivery.State state,
        int attempts,
        Instant createdAt,
        @Nullable Instant lastAttemptAt,
        @Nullable Instant nextAttemptAt,
        @Nullable Message error) {

    static ReportMail read(ResultSet row) throws SQLException {
        String error = row.getString("error");
        return new ReportMail(
                row.getLong("id"),
                row.getLong("schedule_id"),
                YearMonth.from(row.getObject("month", LocalDate.class)),
                row.getBoolean("scheduled"),
                row.getString("message_id"),
                List.of((String[]) row.getArray("recipients").getArray()),
                Delivery.State.valueOf(row.getString("state")),
                row.getInt("attempts"),
                Sql.instant(row, "created_at"),
                Sql.instantOrNull(row, "last_attempt_at"),
                Sql.instantOrNull(row, "next_attempt_at"),
                error == null ? null : StoredMessage.read(error));
    }
}
