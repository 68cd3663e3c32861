package org.wattledger.alarm.notice;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.wattledger.alarm.Alarm;
import org.wattledger.alarm.rule.RuleReach;
import org.wattledger.audit.Action;
import org.wattledger.audit.Audit;
import org.wattledger.database.Page;
import org.wattledger.database.Sql;
import org.wattledger.message.Language;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;
import org.wattledger.reach.Reach;

/** Notices that are to be delivered, and the log of those that were. */
@Singleton
public class Outbox {

    private static final Duration PERSISTENCE = Duration.ofDays(7);
    private static final Duration LOG_KEPT = Duration.ofDays(90);

    private static final String INSERT = """
            INSERT INTO notice (event_id, channel_id, occasion, event, alarm_id, subject, text, json,
                                 created_at, next_attempt_at, give_up_at)
            SELECT ?, id, ?, ?, ?, ?, ?, ?, ?, ?, ? FROM channel WHERE id = ?
            ON CONFLICT DO NOTHING
            """;

    /** A letter, as it is written for a locale, and who gets it. */
    public record Posting(Function<Locale, Letter> letter, Collection<Long> channelIds) {}

    /** Narrows the log; null matches all. */
    public record Filter(@Nullable Long channelId, @Nullable Long alarmId, Delivery.@Nullable State state) {}

    private final Sql sql;
    private final Channels channels;
    private final Courier courier;
    private final ObjectMapper json;
    private final Clock clock;
    private final Audit audit;
    private final RuleReach rules;

    Outbox(Sql sql, Channels channels, Courier courier, ObjectMapper json, Clock clock, Audit audit, RuleReach rules) {
        this.sql = sql;
        this.channels = channels;
        this.courier = courier;
        this.json = json;
        this.clock = clock;
        this.audit = audit;
        this.rules = rules;
    }

    /** In the caller's transaction; delivery starts when that commits. Channels that are gone are passed over. */
    public void post(List<Posting> postings) {
        if (postings.isEmpty()) {
            return;
        }
        Map<Long, Language> languages =
                channels.all().stream().collect(Collectors.toMap(Channel::id, Channel::language));
        List<@Nullable Object[]> rows = new ArrayList<>();
        Set<Long> channelIds = new HashSet<>();
        for (Posting posting : postings) {
            Map<Language, Letter> letters = new EnumMap<>(Language.class);
            for (long channelId : posting.channelIds()) {
                Language language = languages.get(channelId);
                if (language != null) {
                    Letter letter = letters.computeIfAbsent(
                            language, wanted -> posting.letter().apply(wanted.locale()));
                    rows.add(row(letter, channelId, PERSISTENCE));
                    channelIds.add(channelId);
                }
            }
        }
        if (!rows.isEmpty()) {
            sql.batch(INSERT, rows);
            sql.afterCommit(() -> channelIds.forEach(courier::serve));
        }
    }

    /** Sends a test notice, once, and waits for the outcome. */
    @Transactional
    public Delivery test(long channelId) {
        Channel channel = channels.get(channelId);
        Letter letter = new Letter(
                "tests/" + UUID.randomUUID(),
                "test",
                null,
                Message.of("notice.test.subject", channel.name())
                        .in(channel.language().locale()),
                Message.of("notice.test.text").in(channel.language().locale()),
                Map.of());
        Parcel parcel = sql.first(INSERT + "RETURNING *", Parcel::read, row(letter, channelId, Duration.ZERO))
                .orElseThrow();
        audit.record(channel.subject(), Action.SEND, Message.of("audit.testNotice"));
        courier.attempt(channel, parcel);
        return get(parcel.id());
    }

    /** Has a notice that is not delivered tried now, and for as long again as a new one. */
    @Transactional
    public Delivery retry(long id) {
        Instant now = clock.instant();
        int changed = sql.update(
                "UPDATE notice SET state = 'PENDING', next_attempt_at = ?, give_up_at = ? WHERE id = ? AND state <> 'DELIVERED'",
                now,
                now.plus(PERSISTENCE),
                id);
        Delivery delivery = get(id);
        if (changed == 0) {
            throw Refusal.conflict(null, "notice.delivered");
        }
        audit.record(channels.get(delivery.channelId()).subject(), Action.SEND, Message.of("audit.retried", id));
        sql.afterCommit(() -> courier.serve(delivery.channelId()));
        return delivery;
    }

    public Delivery get(long id) {
        return sql.first("SELECT " + Delivery.COLUMNS + " FROM notice WHERE id = ?", Delivery::read, id)
                .orElseThrow(() -> Refusal.notFound("notice.unknown", id));
    }

    public Delivery get(Reach reach, long id) {
        return sql.first(
                        "SELECT " + Delivery.COLUMNS + " FROM notice WHERE " + inReach(reach) + " AND id = ?",
                        Delivery::read,
                        id)
                .map(delivery -> delivery.within(reach))
                .orElseThrow(() -> Refusal.notFound("notice.unknown", id));
    }

    /** Newest first, from the notice {@code fromId} back. */
    public Page<Delivery> log(Reach reach, Filter filter, long fromId, int limit) {
        List<Delivery> rows = sql.list(
                "SELECT " + Delivery.COLUMNS + " FROM notice WHERE " + inReach(reach) + """
                         AND id <= ? AND channel_id = coalesce(?, channel_id) AND state = coalesce(?, state)
                          AND (?::bigint IS NULL OR alarm_id = ?)
                        ORDER BY id DESC LIMIT ?
                        """,
                Delivery::read,
                fromId,
                filter.channelId(),
                filter.state(),
                filter.alarmId(),
                filter.alarmId(),
                limit + 1);
        return Page.of(rows, limit, Delivery::id).map(delivery -> delivery.within(reach));
    }

    /** How many notices are waiting because their channel does not take them. */
    public long stuck() {
        return sql.first("SELECT count(*) FROM notice WHERE state = 'PENDING' AND attempts > 0", row -> row.getLong(1))
                .orElseThrow();
    }

    @Scheduled(every = "24h", delayed = "1h")
    void pruneLog() {
        sql.update(
                "DELETE FROM notice WHERE state <> 'PENDING' AND created_at < ?",
                clock.instant().minus(LOG_KEPT));
    }

    /** A limited user sees the notices about their alarms to the channels that they know. */
    private String inReach(Reach reach) {
        return reach.limited()
                ? "alarm_id IN (SELECT a.id FROM alarm a WHERE " + Alarm.inReach(reach) + ") AND channel_id = ANY ('{"
                        + rules.channels(reach).stream()
                                .map(channel -> Long.toString(channel.id()))
                                .collect(Collectors.joining(","))
                        + "}')"
                : "true";
    }

    private @Nullable Object[] row(Letter letter, long channelId, Duration persistence) {
        UUID eventId = UUID.randomUUID();
        ObjectNode body = json.createObjectNode()
                .put("event", letter.event())
                .put("eventId", eventId.toString())
                .put("text", letter.subject());
        letter.fields().forEach(body::putPOJO);

        Instant now = clock.instant();
        try {
            return new @Nullable Object[] {
                eventId,
                letter.occasion(),
                letter.event(),
                letter.alarmId(),
                letter.subject(),
                letter.text(),
                json.writeValueAsString(body),
                now,
                now,
                now.plus(persistence),
                channelId
            };
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
