package org.wattledger.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import com.hivemq.client.mqtt.MqttClient;
import com.hivemq.client.mqtt.mqtt3.Mqtt3BlockingClient;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/** A real broker on loopback, with one user. It keeps nothing over a restart. */
public final class Mosquitto implements AutoCloseable {

    public static final String USERNAME = "energy";
    public static final String PASSWORD = "a-broker-password";

    private final Path folder = Product.newFolder();
    private final int port = Product.freePort();
    private final Map<String, String> topics = new ConcurrentHashMap<>();
    private Process process;

    public Mosquitto() throws IOException {
        Path users = folder.resolve("users");
        new ProcessBuilder(program("mosquitto_passwd"), "-b", "-c", users.toString(), USERNAME, PASSWORD)
                .start()
                .onExit()
                .join();
        // Started as root, the broker would become a user of its own, who may not read these files.
        Files.writeString(
                folder.resolve("mosquitto.conf"),
                "user %s\nlistener %d 127.0.0.1\npassword_file %s\n"
                        .formatted(System.getProperty("user.name"), port, users));
        start();
    }

    public int port() {
        return port;
    }

    /** The last payload of each topic since the broker's start, without the topics that were deleted. */
    public Map<String, String> topics() {
        return topics;
    }

    public void start() throws IOException {
        process = new ProcessBuilder(
                        program("mosquitto"),
                        "-c",
                        folder.resolve("mosquitto.conf").toString())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        await().pollInterval(Duration.ofMillis(20))
                .atMost(Duration.ofMinutes(1))
                .ignoreExceptions()
                .untilAsserted(() -> new Socket(InetAddress.getLoopbackAddress(), port).close());
        topics.clear();
        subscribe(topics);
    }

    /** Has the map filled with what is retained, and kept up to date. */
    public void subscribe(Map<String, String> payloads) {
        Mqtt3BlockingClient client = MqttClient.builder()
                .useMqttVersion3()
                .serverHost("127.0.0.1")
                .serverPort(port)
                .buildBlocking();
        client.connectWith()
                .simpleAuth()
                .username(USERNAME)
                .password(PASSWORD.getBytes(UTF_8))
                .applySimpleAuth()
                .send();
        client.toAsync()
                .subscribeWith()
                .topicFilter("#")
                .callback(message -> payloads.compute(
                        message.getTopic().toString(),
                        (topic, old) ->
                                message.getPayload().isEmpty() ? null : new String(message.getPayloadAsBytes(), UTF_8)))
                .send()
                .join();
    }

    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() throws IOException {
        kill();
        PathUtils.deleteDirectory(folder);
    }

    private static String program(String name) {
        return Stream.of((System.getenv("PATH") + File.pathSeparator + "/usr/sbin").split(File.pathSeparator))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseThrow(
                        () -> new IllegalStateException("The MQTT tests need " + name + ", which bin/test installs."))
                .toString();
    }
}
