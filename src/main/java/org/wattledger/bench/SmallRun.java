package org.wattledger.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.inject.Singleton;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.wattledger.access.Passwords;

/** Runs a server of its own, with 50 meters in a 256 MB heap, and times its restart. */
@Singleton
final class SmallRun {

    private static final int METERS = 50;

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private final String password = Passwords.generate();
    private final ObjectMapper json;
    private int port;

    SmallRun(ObjectMapper json) {
        this.json = json;
    }

    /** Returns whether all its meters were online at the end. */
    boolean run(RemoteBank bank, Path folder, int seconds) throws IOException, InterruptedException {
        try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = probe.getLocalPort();
        }
        Process server = start(folder);
        try {
            call("/sites", Map.of("name", "Small", "timeZone", "UTC"));
            call("/profiles", Map.of("yaml", NoisyMeter.profile("small", 0, 0)));
            call(
                    "/buses",
                    Map.of("name", "Bus", "siteId", 1, "transport", "tcp", "host", "127.0.0.1", "port", bank.open()));
            for (int unit = 1; unit <= METERS; unit++) {
                call(
                        "/meters",
                        Map.of(
                                "name",
                                "Meter " + unit,
                                "siteId",
                                1,
                                "busId",
                                1,
                                "unitId",
                                unit,
                                "profile",
                                "small",
                                "pollSeconds",
                                1));
            }
            stop(server);
            long started = System.nanoTime();
            server = start(folder);
            double restart = (System.nanoTime() - started) / 1e9;
            Rig.pause(seconds);
            long online = call("/meters", null).findValuesAsText("status").stream()
                    .filter("online"::equals)
                    .count();
            Rig.say(
                    "Small: %d meters at 1 s in a 256 MB heap; ready %.1f s after a restart; online %d s later: %d",
                    METERS, restart, seconds, online);
            return online == METERS;
        } finally {
            stop(server);
        }
    }

    private Process start(Path folder) throws IOException {
        ProcessBuilder builder =
                RemoteBank.program("-Xmx256m", "serve", "--port", Integer.toString(port), "--data", folder.toString());
        builder.environment().put("WATTLEDGER_ADMIN_PASSWORD", password);
        Process server = builder.redirectErrorStream(true).start();
        BufferedReader output = server.inputReader(UTF_8);
        List<String> lines = new ArrayList<>();
        for (String line = output.readLine(); line != null; line = output.readLine()) {
            if (line.contains("http://127.0.0.1:" + port)) {
                return server;
            }
            lines.add(line);
        }
        throw new IOException(String.join("\n", lines));
    }

    private static void stop(Process server) throws InterruptedException {
        server.toHandle().destroy();
        server.waitFor();
    }

    private JsonNode call(String path, @Nullable Map<String, Object> body) throws IOException, InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/api/v1" + path))
                .header(
                        "Authorization",
                        "Basic " + Base64.getEncoder().encodeToString(("admin:" + password).getBytes(UTF_8)));
        if (body != null) {
            request.header("Content-Type", "application/json")
                    .POST(HttpRequest.BodyPublishers.ofString(json.writeValueAsString(body)));
        }
        HttpResponse<String> response = http.send(request.build(), HttpResponse.BodyHandlers.ofString());
        if (response.statusCode() >= 300) {
            throw new IOException(path + ": " + response.body());
        }
        return json.readTree(response.body());
    }
}
