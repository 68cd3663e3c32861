package org.wattledger.alarm.notice;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.Clock;
import java.time.Duration;

/** Posts signed JSON. */
@Singleton
final class Webhooks {

    /** Short enough for three retries in the first minute, even when the receiver hangs. */
    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .followRedirects(HttpClient.Redirect.NEVER)
            .build();
    private final Clock clock;

    Webhooks(Clock clock) {
        this.clock = clock;
    }

    Outcome send(Channel channel, Parcel parcel) {
        long now = clock.instant().getEpochSecond();
        HttpRequest request = HttpRequest.newBuilder(URI.create(requireNonNull(channel.url())))
                .timeout(TIMEOUT)
                .header("Content-Type", "application/json")
                .header("User-Agent", "Wattledger")
                .header("webhook-id", parcel.eventId())
                .header("webhook-timestamp", Long.toString(now))
                .header(
                        "webhook-signature",
                        Signature.of(requireNonNull(channel.secret()), parcel.eventId(), now, parcel.json()))
                .POST(HttpRequest.BodyPublishers.ofString(parcel.json()))
                .build();
        try {
            // The answer's body is left unread, since it could go on for ever.
            HttpResponse<InputStream> response = http.send(request, HttpResponse.BodyHandlers.ofInputStream());
            response.body().close();
            return switch (response.statusCode() / 100) {
                case 2 -> Outcome.DELIVERED;
                case 3 -> Outcome.failed("notice.webhook.redirect", response.statusCode());
                default -> Outcome.failed("notice.webhook.status", response.statusCode());
            };
        } catch (HttpTimeoutException e) {
            return Outcome.failed("notice.webhook.timeout", TIMEOUT.toSeconds());
        } catch (ConnectException e) {
            return Outcome.failed("notice.webhook.unreachable");
        } catch (IOException e) {
            return Outcome.failed("notice.failed", Outcome.cause(e));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Outcome.failed("notice.interrupted");
        }
    }
}
