package org.wattledger.publish;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.hivemq.client.mqtt.MqttClient;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt3.Mqtt3AsyncClient;
import com.hivemq.client.mqtt.mqtt3.Mqtt3ClientBuilder;
import com.hivemq.client.mqtt.mqtt3.exceptions.Mqtt3ConnAckException;
import com.hivemq.client.mqtt.mqtt3.message.auth.Mqtt3SimpleAuth;
import com.hivemq.client.mqtt.mqtt3.message.publish.Mqtt3Publish;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLException;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;

/** One connection to the broker, in MQTT 3.1.1. Every message is retained, and sent at least once. */
final class BrokerLink implements AutoCloseable {

    static final String ONLINE = "online";
    static final String OFFLINE = "offline";

    private static final int PATIENCE_SECONDS = 10;
    private static final int KEEP_ALIVE_SECONDS = 30;
    private static final int MOST_IN_FLIGHT = 100;

    private final Mqtt3AsyncClient client;

    /** If the connection breaks, the broker itself sets the status to offline. */
    BrokerLink(Broker broker, String clientId) {
        Mqtt3ClientBuilder builder = MqttClient.builder()
                .useMqttVersion3()
                .identifier(clientId)
                .transportConfig()
                .serverHost(broker.host())
                .serverPort(broker.port())
                .socketConnectTimeout(PATIENCE_SECONDS / 2, TimeUnit.SECONDS)
                .mqttConnectTimeout(PATIENCE_SECONDS / 2, TimeUnit.SECONDS)
                .applyTransportConfig()
                .willPublish(message(broker.statusTopic(), OFFLINE));
        if (broker.tls()) {
            builder = builder.sslWithDefaultConfig();
        }
        if (broker.username() != null) {
            var auth = Mqtt3SimpleAuth.builder().username(broker.username());
            String password = broker.password();
            builder = builder.simpleAuth((password == null ? auth : auth.password(password.getBytes(UTF_8))).build());
        }
        client = builder.buildAsync();
        finish(client.connectWith().keepAlive(KEEP_ALIVE_SECONDS).send());
    }

    void checkConnected() {
        if (!client.getState().isConnected()) {
            throw Refusal.unavailable("publish.mqtt.lost");
        }
    }

    /** Payloads by topic; an empty one deletes its topic. Returns once the broker has them all. */
    void publish(Map<String, String> messages) {
        checkConnected();
        Deque<Future<?>> inFlight = new ArrayDeque<>();
        messages.forEach((topic, payload) -> {
            inFlight.add(client.publish(message(topic, payload)));
            if (inFlight.size() >= MOST_IN_FLIGHT) {
                finish(inFlight.remove());
            }
        });
        inFlight.forEach(BrokerLink::finish);
    }

    @Override
    public void close() {
        Future<Void> unused = client.disconnect();
    }

    private static Mqtt3Publish message(String topic, String payload) {
        return Mqtt3Publish.builder()
                .topic(topic)
                .payload(payload.getBytes(UTF_8))
                .qos(MqttQos.AT_LEAST_ONCE)
                .retain(true)
                .build();
    }

    private static void finish(Future<?> work) {
        try {
            work.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            throw Refusal.unavailable(explain(e));
        } catch (TimeoutException e) {
            throw Refusal.unavailable("publish.mqtt.silent", PATIENCE_SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Refusal.unavailable("publish.mqtt.lost");
        }
    }

    private static Message explain(Throwable failure) {
        if (failure instanceof Mqtt3ConnAckException refused) {
            return Message.of(
                    "publish.mqtt.refused",
                    refused.getMqttMessage().getReturnCode().name());
        }
        String detail =
                requireNonNullElse(failure.getMessage(), failure.getClass().getSimpleName());
        if (failure instanceof SSLException) {
            return Message.of("publish.mqtt.badTls", detail);
        }
        return failure.getCause() == null
                ? Message.of("publish.mqtt.unreachable", detail)
                : explain(failure.getCause());
    }
}
