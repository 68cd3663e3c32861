package org.wattledger.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;

/** Talks to a new server on loopback as its admin. */
final class AdminClient {

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private final ObjectMapper json = new ObjectMapper();
    private final int port;
    private final String password;

    AdminClient(int port, String password) {
        this.port = port;
        this.password = password;
    }

    /** Gives an empty server one site, and one bus whose meters it polls each second. */
    void commission(RemoteBank bank, int meters) throws IOException, InterruptedException {
        post("/sites", Map.of("name", "Small", "timeZone", "UTC"));
        post("/profiles", Map.of("yaml", NoisyMeter.profile("small", 0, 0)));
        post(
                "/buses",
                Map.of("name", "Bus", "siteId", 1, "transport", "tcp", "host", "127.0.0.1", "port", bank.open()));
        for (int unit = 1; unit <= meters; unit++) {
            post(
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
    }

    long metersOnline() throws IOException, InterruptedException {
        return json.readTree(get("/api/v1/meters")).findValuesAsText("status").stream()
                .filter("online"::equals)
                .count();
    }

    /** From the server's root. */
    String get(String path) throws IOException, InterruptedException {
        return send(path, HttpRequest.newBuilder());
    }

    /** Below /api/v1. */
    void post(String route, Object body) throws IOException, InterruptedException {
        send(
                "/api/v1" + route,
                HttpRequest.newBuilder()
                        .header("Content-Type", "application/json")
                        .POST(HttpRequest.BodyPublishers.ofString(json.writeValueAsString(body))));
    }

    private String send(String path, HttpRequest.Builder request) throws IOException, InterruptedException {
        request.uri(URI.create("http://127.0.0.1:" + port + path))
                .timeout(Duration.ofMinutes(2))
                .header(
                        "Authorization",
                        "Basic " + Base64.getEncoder().encodeToString(("admin:" + password).getBytes(UTF_8)));
        HttpResponse<String> response = http.send(request.build(), HttpResponse.BodyHandlers.ofString());
        if (response.statusCode() >= 300) {
            throw new IOException(path + ": " + response.statusCode() + " " + response.body());
        }
        return response.body();
    }
}
