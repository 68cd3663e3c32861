package org.wattledger.cli;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.wattledger.access.Exposure;
import org.wattledger.message.Message;

/** Runs once Quarkus listens: says where, and how to sign in. */
@Singleton
@io.quarkus.arc.Unremovable
public final class Server implements QuarkusApplication {

    private final FirstAdmin admin;
    private final Exposure exposure;
    private final String host;
    private final int port;

    Server(
            FirstAdmin admin,
            Exposure exposure,
            @ConfigProperty(name = "quarkus.http.host") String host,
            @ConfigProperty(name = "quarkus.http.port") int port) {
        this.admin = admin;
        this.exposure = exposure;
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
        String own = (Environment.get(Tls.CERTIFICATE).isPresent() ? "https://" : "http://") + shown + ":" + port;
        String url = exposure.publicUrl().map(URI::toString).orElse(own);
        System.out.println(url.equals(own) ? Message.of("cli.ready", own) : Message.of("security.ready", url, own));
        admin.notice().ifPresent(System.out::println);
        Quarkus.waitForExit();
        return 0;
    }
}
