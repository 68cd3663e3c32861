package org.wattledger.publish;

import static java.util.Objects.requireNonNullElse;

import io.netty.util.NetUtil;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wattledger.audit.Audit;
import org.wattledger.audit.Subject;
import org.wattledger.database.Sql;
import org.wattledger.inventory.Sites;
import org.wattledger.message.Check;
import org.wattledger.message.Refusal;

/** Keeps the settings of the one MQTT broker. */
@Singleton
public final class BrokerSettings {

    private static final Subject SUBJECT = Subject.single("mqtt-broker");

    /** A CDI event, fired once a change is committed. */
    record Changed() {}

    private final Sql sql;
    private final Sites sites;
    private final Event<Changed> changes;
    private final Audit audit;

    BrokerSettings(Sql sql, Sites sites, Event<Changed> changes, Audit audit) {
        this.sql = sql;
        this.sites = sites;
        this.changes = changes;
        this.audit = audit;
    }

    /** Without the password. */
    public Optional<BrokerDraft> find() {
        return stored().map(Broker::draft);
    }

    public BrokerDraft set(BrokerDraft draft) {
        Broker broker = checked(draft);
        sql.transaction(() -> {
            sql.lock(SUBJECT.path());
            audit.changed(SUBJECT, stored().orElse(null), broker);
            sql.update("DELETE FROM mqtt_broker");
            sql.update(
                    "INSERT INTO mqtt_broker VALUES (true, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                    broker.host(),
                    broker.port(),
                    broker.tls(),
                    broker.username(),
                    broker.password(),
                    broker.topicPrefix(),
                    broker.discovery(),
                    broker.discoveryPrefix(),
                    broker.intervalSeconds(),
                    broker.siteId());
        });
        changes.fire(new Changed());
        return broker.draft();
    }

    public void remove() {
        sql.transaction(() -> {
            sql.lock(SUBJECT.path());
            audit.changed(SUBJECT, stored().orElse(null), null);
            sql.update("DELETE FROM mqtt_broker");
        });
        changes.fire(new Changed());
    }

    Optional<Broker> stored() {
        return sql.first(
                "SELECT * FROM mqtt_broker",
                row -> new Broker(
                        row.getString("host"),
                        row.getInt("port"),
                        row.getBoolean("tls"),
                        row.getString("username"),
                        row.getString("password"),
                        row.getString("topic_prefix"),
                        row.getBoolean("discovery"),
                        row.getString("discovery_prefix"),
                        row.getInt("interval_seconds"),
                        row.getObject("site_id", Long.class)));
    }

    /** Tells this installation from others on the same broker. Every broker must take a client id of this form. */
    String clientId() {
        return sql.first("SELECT 'wattledger' || left(id::text, 8) FROM installation", row -> row.getString(1))
                .orElseThrow();
    }

    private Broker checked(BrokerDraft draft) {
        String host = Check.name("host", draft.host);
        if (!host.matches("[\\w.-]+") && !NetUtil.isValidIpV6Address(host)) {
            throw Refusal.invalid("host", "publish.mqtt.badHost");
        }
        boolean tls = requireNonNullElse(draft.tls, false);
        int port = Check.range("port", requireNonNullElse(draft.port, tls ? 8883 : 1883), 1, 65_535);
        String username = draft.username == null ? null : Check.name("username", draft.username);
        if (draft.siteId != null && sites.find(draft.siteId).isEmpty()) {
            throw Refusal.invalid("siteId", "publish.mqtt.noSite", draft.siteId);
        }
        return new Broker(
                host,
                port,
                tls,
                username,
                password(draft.password, host, port, tls, username),
                prefix("topicPrefix", requireNonNullElse(draft.topicPrefix, BrokerDraft.TOPIC_PREFIX)),
                requireNonNullElse(draft.discovery, true),
                prefix("discoveryPrefix", requireNonNullElse(draft.discoveryPrefix, BrokerDraft.DISCOVERY_PREFIX)),
                Check.range(
                        "intervalSeconds",
                        requireNonNullElse(draft.intervalSeconds, BrokerDraft.INTERVAL_SECONDS),
                        1,
                        3600),
                draft.siteId);
    }

    /** Whoever could have the stored password sent to another server, or in the clear, could read it. */
    private @Nullable String password(
            @Nullable String given, String host, int port, boolean tls, @Nullable String username) {
        if (given != null) {
            Check.required("username", username);
            return given.isEmpty() ? null : Check.password("password", given);
        }
        Broker old = stored().orElse(null);
        if (username == null || old == null || old.password() == null) {
            return null;
        }
        if (!old.host().equals(host) || old.port() != port || old.tls() != tls || !username.equals(old.username())) {
            throw Refusal.invalid("password", "publish.mqtt.passwordAgain");
        }
        return old.password();
    }

    private static String prefix(String field, String given) {
        String prefix = Check.name(field, given);
        if (!prefix.matches("[\\p{L}\\p{N}_.-]+(/[\\p{L}\\p{N}_.-]+)*")) {
            throw Refusal.invalid(field, "publish.mqtt.badPrefix");
        }
        return prefix;
    }
}
