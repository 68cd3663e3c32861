package org.wattledger.cli;

import io.quarkus.runtime.Quarkus;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.wattledger.access.Passwords;
import org.wattledger.database.DatabaseAddress;
import org.wattledger.database.EmbeddedPostgres;
import org.wattledger.database.Schema;
import org.wattledger.message.Check;
import org.wattledger.message.Message;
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
        CountDownLatch stopped = holdExit();
        try (DataFolder claimed = DataFolder.claim(folder).orElseThrow(() -> Wattledger.failure("cli.busy", folder))) {
            checkPort();
            if (external.isPresent()) {
                return serve(external.get(), folder);
            }
            try (EmbeddedPostgres database = EmbeddedPostgres.start(DataFolder.databaseIn(folder))) {
                database.keepRunning();
                return serve(database.address(), folder);
            }
        } finally {
            stopped.countDown();
        }
    }

    /** On a signal the JVM ends when its hooks do, so one of them waits for the database to be stopped. */
    private static CountDownLatch holdExit() {
        CountDownLatch stopped = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            try {
                if (!stopped.await(150, TimeUnit.SECONDS)) {
                    System.err.println("wattledger: " + Message.of("cli.slowStop"));
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }));
        return stopped;
    }

    private void checkPort() {
        try (ServerSocket probe = new ServerSocket()) {
            probe.bind(new InetSocketAddress(InetAddress.getByName(host), port));
        } catch (IOException e) {
            throw Wattledger.failure("cli.listen", host, port, String.valueOf(e.getMessage()));
        }
    }

    private static boolean checkVersions(Connection connection) throws SQLException {
        if (connection.getMetaData().getDatabaseMajorVersion() < 14) {
            throw Wattledger.failure("cli.oldDatabase", connection.getMetaData().getDatabaseProductVersion());
        }
        Schema.refuseNewer(connection);
        return true;
    }

    private int serve(DatabaseAddress database, Path folder) throws IOException {
        StoredData.run(database, ServeCommand::checkVersions);
        Environment.get(Environment.ADMIN_PASSWORD)
                .ifPresent(password -> Passwords.check(Environment.ADMIN_PASSWORD, password));
        configure("quarkus.http.host", host);
        configure("quarkus.http.port", port);
        configure("quarkus.datasource.jdbc.url", database.url());
        configure("quarkus.datasource.username", database.user());
        configure("quarkus.datasource.password", database.password());
        configure("wattledger.data", folder);
        configure("wattledger.demo", demo);
        AtomicInteger status = new AtomicInteger();
        Quarkus.run(Server.class, (code, failure) -> status.set(code));
        return status.get();
    }

    /** Escaped, because Quarkus would read a $ as the start of an expression. */
    private static void configure(String name, @Nullable Object value) {
        if (value != null) {
            System.setProperty(name, value.toString().replace("$", "\\$"));
        }
    }
}
