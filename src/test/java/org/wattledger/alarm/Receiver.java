package org.wattledger.alarm;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.restassured.path.json.JsonPath;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A webhook's receiver on loopback. */
public final class Receiver implements AutoCloseable {

    /** One request, and the status that it was given. */
    public record Request(String path, Headers headers, String body, int status, long nanoTime) {

        public JsonPath json() {
            return JsonPath.from(body);
        }
    }

    private final HttpServer server;
    private final List<Request> requests = new CopyOnWriteArrayList<>();
    private volatile int status = 204;

    public Receiver() {
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.createContext("/", this::answer);
        server.start();
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/hook";
    }

    /** A redirect leads to this same receiver. */
    public void answerWith(int newStatus) {
        status = newStatus;
    }

    public List<Request> requests() {
        return requests;
    }

    /** The events that it has accepted. */
    public List<String> events() {
        return requests.stream()
                .filter(request -> request.status() == 204)
                .map(request -> request.json().getString("event"))
                .toList();
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            int answer = status;
            String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
            requests.add(new Request(
                    exchange.getRequestURI().getPath(), exchange.getRequestHeaders(), body, answer, System.nanoTime()));
            exchange.getResponseHeaders().add("Location", url() + "/moved");
            exchange.sendResponseHeaders(answer, -1);
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
