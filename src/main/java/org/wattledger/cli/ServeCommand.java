package org.wattledger.cli;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.wattledger.access.Exposure;
import org.wattledger.access.Passwords;
import org.wattledger.database.DatabaseAddress;
import org.wattledger.database.EmbeddedPostgres;
import org.wattledger.database.Schema;
import org.wattledger.message.Check;
import org.wattledger.message.Refusal;
import org.wattledger.node.NodeName;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "serve", description = "Runs the server until it gets SIGTERM or Ctrl-C.")
final class ServeCommand implements Callable<Integer> {

    @Option(names = "--demo", description = "Runs a simulated factory, with data of its own in DIR/demo.")
    boolean demo;

    @Option(
            names = "--host",
            paramLabel = "H",
            defaultValue = "127.0.0.1",
            description = "Default: ${DEFAULT-VALUE}; 0.0.0.0 for every interface.")
    String host;

    @Option(names = "--port", paramLabel = "N", defaultValue = "8080", description = "Default: ${DEFAULT-VALUE}.")
    int port;

    @Mixin
    DataOption data;

    @Override
    public Integer call() throws IOException {
        Check.range("--port", port, 1, 65535);
        Path folder = demo ? data.folder().resolve("demo") : data.folder();
        Optional<DatabaseAddress> external = demo ? Optional.empty() : Environment.externalDatabase();
        try (Launch launch = new Launch();
                DataFolder claimed =
                        DataFolder.claim(folder).orElseThrow(() -> Refusal.unavailable("cli.busy", folder))) {
            checkPort();
            Tls.read(Environment::get).ifPresent(tls -> tls.applyTo(launch, port));
            Exposure.check(System.getenv());
            Environment.get("WATTLEDGER_NODE").ifPresent(name -> NodeName.check("WATTLEDGER_NODE", name));
            Environment.get(Environment.ADMIN_PASSWORD)
                    .ifPresent(password -> Passwords.check(Environment.ADMIN_PASSWORD, password));
            if (external.isPresent()) {
                return serve(launch, external.get(), folder);
            }
            try (EmbeddedPostgres database = EmbeddedPostgres.start(DataFolder.databaseIn(folder))) {
                database.keepRunning();
                return serve(launch, database.address(), folder);
            }
        }
    }

    private void checkPort() {
        try (ServerSocket probe = new ServerSocket()) {
            probe.bind(new InetSocketAddress(InetAddress.getByName(host), port));
        } catch (IOException e) {
            throw Refusal.unavailable("cli.listen", host, port, String.valueOf(e.getMessage()));
        }
    }

    private int serve(Launch launch, DatabaseAddress database, Path folder) throws IOException {
        launch.with("quarkus.http.host", host).with("quarkus.http.port", port).with("wattledger.demo", demo);
        if (demo) {
            launch.withoutBackups();
        }
        StoredData.run(database, connection -> {
            if (connection.getMetaData().getDatabaseMajorVersion() < 15) {
                throw Refusal.unavailable(
                        "cli.oldDatabase", connection.getMetaData().getDatabaseProductVersion());
            }
            Schema.refuseNewer(connection);
            return true;
        });
        return launch.run(Server.class, database, folder);
    }
}
