package org.wattledger.api;

import jakarta.inject.Singleton;
import java.util.List;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;
import org.eclipse.microprofile.health.Readiness;
import org.wattledger.database.Troubles;
import org.wattledger.message.Message;

/**
 * Ready means that the database answers. Other troubles leave the server ready, and are named by their codes alone,
 * since anybody may read this.
 */
@Readiness
@Singleton
final class Health implements HealthCheck {

    private final Troubles troubles;

    Health(Troubles troubles) {
        this.troubles = troubles;
    }

    @Override
    public HealthCheckResponse call() {
        List<String> codes = troubles.now().stream().map(Message::key).toList();
        HealthCheckResponseBuilder response =
                HealthCheckResponse.named("wattledger").status(!codes.contains("database.away"));
        return (codes.isEmpty() ? response : response.withData("troubles", String.join(", ", codes))).build();
    }
}
