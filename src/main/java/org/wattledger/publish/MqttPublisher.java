package org.wattledger.publish;

import io.quarkus.logging.Log;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.wattledger.database.Trouble;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;
import org.wattledger.node.Calls;
import org.wattledger.node.News;
import org.wattledger.node.Nodes;
import org.wattledger.node.Topic;
import org.wattledger.thread.Daemon;

/** Keeps the broker up to date from a thread of its own, and connects again whenever that fails. Only the leading node publishes. */
@Singleton
public final class MqttPublisher implements Trouble {

    private static final Duration FIRST_RETRY = Duration.ofSeconds(1);
    private static final Duration LONGEST_RETRY = Duration.ofSeconds(30);
    private static final Duration STOP_PATIENCE = Duration.ofSeconds(3);

    /** {@code off} without settings; {@code failing} while it tries again and again. */
    @Schema(name = "MqttState")
    public enum State {
        OFF,
        CONNECTING,
        CONNECTED,
        FAILING
    }

    /** The error is null unless it is failing. */
    public record MqttStatus(State state, @Nullable Message error) {}

    private static final Topic<Boolean> SETTINGS = new Topic<>("mqtt-settings", Boolean.class);
    private static final Calls.Kind<Boolean, MqttStatus> STATUS =
            new Calls.Kind<>("mqtt.status", Boolean.class, MqttStatus.class);

    private final BrokerSettings settings;
    private final MqttMessages messages;
    private final Nodes nodes;
    private final News news;
    private final Calls calls;
    private final Thread thread = Daemon.of("mqtt", this::work);
    private final Semaphore changes = new Semaphore(0);
    private volatile boolean stopping;
    private volatile @Nullable Broker broker;
    private volatile MqttStatus status = new MqttStatus(State.OFF, null);

    // The rest belongs to the thread.
    private final Set<String> retained = new HashSet<>();

    private String clientId = "";
    private boolean loaded;
    private Duration retry = FIRST_RETRY;

    MqttPublisher(BrokerSettings settings, MqttMessages messages, Nodes nodes, News news, Calls calls) {
        this.settings = settings;
        this.messages = messages;
        this.nodes = nodes;
        this.news = news;
        this.calls = calls;
    }

    public MqttStatus status() {
        if (nodes.ledLast()) {
            return status;
        }
        try {
            Optional<MqttStatus> leaders = nodes.leader().map(leader -> calls.ask(leader, STATUS, true, Calls.BRIEF));
            if (leaders.isPresent()) {
                return leaders.get();
            }
        } catch (Refusal silent) {
            Log.debug("The lead is passing to another node", silent);
        }
        return new MqttStatus(settings.stored().isEmpty() ? State.OFF : State.CONNECTING, null);
    }

    @Override
    public List<Message> now() {
        return status.state() == State.FAILING ? List.of(Message.of("publish.mqtt.trouble")) : List.of();
    }

    void start(@Observes StartupEvent event) {
        calls.answer(STATUS, asked -> status);
        news.listen(SETTINGS, changed -> changes.release(), () -> {
            if (!settings.stored().equals(Optional.ofNullable(broker))) {
                changes.release();
            }
        });
        thread.start();
    }

    void stop(@Observes ShutdownEvent event) throws InterruptedException {
        stopping = true;
        changes.release();
        thread.join(STOP_PATIENCE.toMillis());
    }

    void changed(@Observes BrokerSettings.Changed event) {
        changes.release();
        news.tell(SETTINGS, true);
    }

    private void work() {
        while (!stopping) {
            try {
                if (!nodes.leading()) {
                    status = new MqttStatus(broker == null ? State.OFF : State.CONNECTING, null);
                    loaded = false;
                    rest(Duration.ofSeconds(1));
                    continue;
                }
                if (!loaded) {
                    adopt(settings.stored().orElse(null));
                }
                Broker to = broker;
                if (to == null) {
                    rest(Duration.ofDays(1));
                } else {
                    publish(to);
                }
            } catch (RuntimeException e) {
                failed(e);
                rest(retry);
                retry = Collections.min(List.of(retry.multipliedBy(2), LONGEST_RETRY));
            }
        }
    }

    private void adopt(@Nullable Broker next) {
        if (next == null || broker == null || !next.sameServer(broker)) {
            retained.clear();
        }
        clientId = settings.clientId();
        broker = next;
        loaded = true;
        retry = FIRST_RETRY;
        status = new MqttStatus(next == null ? State.OFF : State.CONNECTING, null);
    }

    /** Returns when the settings change, the lead passes on or the server stops. */
    private void publish(Broker to) {
        try (BrokerLink link = new BrokerLink(to, clientId)) {
            try {
                MqttMessages.Run run = messages.begin(to, clientId);
                send(link, run);
                // Only now, so that the values of an earlier connection never pass for present ones.
                link.publish(Map.of(to.statusTopic(), BrokerLink.ONLINE));
                status = new MqttStatus(State.CONNECTED, null);
                for (long second = 1; rest(Duration.ofSeconds(1)) && nodes.leading(); second++) {
                    link.checkConnected();
                    if (second % to.intervalSeconds() == 0) {
                        send(link, run);
                    }
                    retry = FIRST_RETRY;
                }
            } finally {
                // After an orderly disconnection the broker does not send the will.
                link.publish(Map.of(to.statusTopic(), BrokerLink.OFFLINE));
            }
            if (!stopping
                    && nodes.leading()
                    && settings.stored().filter(to::sameServer).isEmpty()) {
                withdrawAllBut(Set.of(), link);
            }
        }
    }

    private void send(BrokerLink link, MqttMessages.Run run) {
        Map<String, String> fresh = run.next();
        Set<String> wanted = run.topics();
        retained.addAll(fresh.keySet());
        retained.addAll(wanted);
        link.publish(fresh);
        withdrawAllBut(wanted, link);
    }

    private void withdrawAllBut(Set<String> wanted, BrokerLink link) {
        link.publish(retained.stream()
                .filter(topic -> !wanted.contains(topic))
                .collect(Collectors.toMap(topic -> topic, topic -> "")));
        retained.retainAll(wanted);
    }

    private void failed(RuntimeException failure) {
        if (loaded || broker != null) {
            Message error = failure instanceof Refusal refusal
                    ? refusal.reason()
                    : Message.of("publish.mqtt.failed", failure.toString());
            if (!error.equals(status.error())) {
                Log.warnf("MQTT broker %s: %s", broker, error);
            }
            status = new MqttStatus(State.FAILING, error);
        }
    }

    /** Returns false when it was cut short by a change of the settings or by the server's stop. */
    private boolean rest(Duration pause) {
        try {
            if (!changes.tryAcquire(pause.toMillis(), TimeUnit.MILLISECONDS)) {
                return true;
            }
            changes.drainPermits();
        } catch (InterruptedException e) {
            stopping = true;
        }
        loaded = false;
        return false;
    }
}
