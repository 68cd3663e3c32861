package org.wattledger.cli;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Clock;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.wattledger.message.Message;

/** Runs once Quarkus listens: says where, and how to sign in. */
@Singleton
@io.quarkus.arc.Unremovable
public final class Server implements QuarkusApplication {

    private final FirstAdmin admin;
    private final String host;
    private final int port;

    Server(
            FirstAdmin admin,
            @ConfigProperty(name = "quarkus.http.host") String host,
            @ConfigProperty(name = "quarkus.http.port") int port) {
        this.admin = admin;
        this.host = host;
        this.port = port;
    }

    @Produces
    @Singleton
    static Clock clock() {
        return Clock.systemUTC();
    }

    @Override
    public int run(String... arguments) {
        String shown = host.equals("0.0.0.0") || host.equals("::")
                ? "localhost"
                : host.contains(":") ? "[" + host + "]" : host;
        System.out.println(Message.of("cli.ready", "http://" + shown + ":" + port));
        admin.notice().ifPresent(System.out::println);
        Quarkus.waitForExit();
        return 0;
    }
}
