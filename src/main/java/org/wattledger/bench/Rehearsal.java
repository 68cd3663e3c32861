package org.wattledger.bench;

import io.quarkus.arc.Unremovable;
import io.quarkus.runtime.QuarkusApplication;
import io.quarkus.vertx.http.HttpServer;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.wattledger.access.Passwords;
import org.wattledger.access.Users;

/** Does once what a server does soon after its start, so that the JVM can archive the classes which that takes. */
@Singleton
@Unremovable
public final class Rehearsal implements QuarkusApplication {

    private static final List<String> PAGES = List.of(
            "/q/health/ready",
            "/api/v1/profiles",
            "/api/v1/meters",
            "/api/v1/meters/1/live",
            "/api/v1/meters/2/readings?quantity=energy.active.import",
            "/api/v1/meters/2/energy?from=2026-01-01&to=2026-01-02&step=P1D",
            "/api/v1/alarms",
            "/");

    private final Users users;
    private final HttpServer server;

    Rehearsal(Users users, HttpServer server) {
        this.users = users;
        this.server = server;
    }

    @Override
    public int run(String... arguments) throws IOException, InterruptedException {
        String password = Passwords.generate();
        users.update(users.all().get(0).id(), draft -> draft.password = password);
        AdminClient admin = new AdminClient(server.getPort(), password);
        try (RemoteBank bank = new RemoteBank()) {
            admin.commission(bank, 1);
            admin.post("/meters", Map.of("name", "Pushed", "siteId", 1));
            admin.post(
                    "/meters/2/readings",
                    List.of(Map.of("time", Instant.now().toString(), "values", Map.of("energy.active.import", 1))));
            for (String page : PAGES) {
                admin.get(page);
            }
        }
        return 0;
    }
}
