package org.wattledger.database;

import io.quarkus.logging.Log;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.file.PathUtils;
import org.wattledger.message.Refusal;
import org.wattledger.thread.Daemon;

/**
 * A real PostgreSQL server in a private folder: durable, on a free loopback port, and behind a generated password.
 * Whoever starts it must be the folder's only user.
 */
public final class EmbeddedPostgres implements AutoCloseable {

    private static final String USER = "wattledger";
    private static final int START_ATTEMPTS = 3;

    /** Given at each start, so that no edit of postgresql.conf can make the server lossy or public. */
    private static final String SETTINGS = "-c listen_addresses=127.0.0.1 -c unix_socket_directories='' -c fsync=on"
            + " -c synchronous_commit=on -c full_page_writes=on -c max_wal_size=512MB -c log_checkpoints=off";

    private final Path folder;
    private final Path cluster;
    private final PostgresPrograms programs;
    private final CountDownLatch closed = new CountDownLatch(1);
    private int port;

    private EmbeddedPostgres(Path folder) throws IOException {
        this.folder = folder;
        this.cluster = folder.resolve("cluster");
        this.programs = new PostgresPrograms(folder);
    }

    /** Makes the database on first use. A server that a killed Wattledger left running is restarted. */
    public static EmbeddedPostgres start(Path folder) throws IOException {
        Files.createDirectories(folder);
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
        EmbeddedPostgres server = new EmbeddedPostgres(folder.toRealPath());
        server.stop();
        if (!exists(folder)) {
            server.create();
        }
        server.launch();
        return server;
    }

    public static boolean exists(Path folder) {
        return Files.isDirectory(folder.resolve("cluster"));
    }

    /** The address of the server that is running in this folder, whichever process started it. */
    public static DatabaseAddress addressIn(Path folder) throws IOException {
        String port =
                Files.readAllLines(folder.resolve("cluster/postmaster.pid")).get(3);
        return new DatabaseAddress(
                "jdbc:postgresql://127.0.0.1:" + port + "/postgres",
                USER,
                Files.readString(folder.resolve("password")).strip());
    }

    public DatabaseAddress address() throws IOException {
        return addressIn(folder);
    }

    /** Starts the server again, on its port, whenever it dies, as it does when the disk fills or memory runs out. */
    public void keepRunning() {
        Daemon.of("postgres-watch", () -> {
                    try {
                        while (!closed.await(3, TimeUnit.SECONDS)) {
                            revive();
                        }
                    } catch (InterruptedException e) {
                        Thread.currentThread().interrupt();
                    }
                })
                .start();
    }

    @Override
    public synchronized void close() throws IOException {
        closed.countDown();
        stop();
    }

    private synchronized void revive() {
        try {
            if (closed.getCount() > 0 && !running()) {
                stop();
                launchOn(port);
            }
        } catch (IOException | Refusal e) {
            Log.debug("The embedded PostgreSQL cannot be started again yet", e);
        }
    }

    private boolean running() throws IOException {
        Path pidFile = cluster.resolve("postmaster.pid");
        return Files.exists(pidFile)
                && Files.readAllLines(pidFile).stream().limit(1).anyMatch(this::isThisServer);
    }

    private void stop() throws IOException {
        // After a crash or a reboot the recorded process id may be some other program's, which must get no signal.
        if (running()) {
            require(programs.run("pg_ctl", "stop", "-D", cluster.toString(), "-m", "fast", "-t", "120"));
        } else {
            Files.deleteIfExists(cluster.resolve("postmaster.pid"));
        }
    }

    private boolean isThisServer(String pid) {
        if (!pid.matches("\\d{1,9}")) {
            return false;
        }
        try {
            // Java cannot see the arguments of a process in another user namespace, but Linux shows them.
            return Files.readString(Path.of("/proc", pid, "cmdline")).contains(cluster.toString());
        } catch (IOException goneOrNotLinux) {
            return ProcessHandle.of(Long.parseLong(pid))
                    .flatMap(process -> process.info().commandLine())
                    .filter(command -> command.contains(cluster.toString()))
                    .isPresent();
        }
    }

    private void create() throws IOException {
        Path partial = folder.resolve("cluster-new");
        if (Files.exists(partial)) {
            PathUtils.deleteDirectory(partial);
        }
        byte[] secret = new byte[24];
        new SecureRandom().nextBytes(secret);
        Path password = folder.resolve("password");
        Files.deleteIfExists(password);
        Files.createFile(password, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        Files.writeString(password, HexFormat.of().formatHex(secret), StandardOpenOption.SYNC);
        programs.takeFolder();
        require(programs.run(
                "initdb",
                "-D",
                partial.toString(),
                "-U",
                USER,
                "--pwfile=" + password,
                "--auth=scram-sha-256",
                "--encoding=UTF8",
                "--locale=C",
                "--data-checksums"));
        Files.move(partial, cluster, StandardCopyOption.ATOMIC_MOVE);
    }

    private void launch() throws IOException {
        Path log = folder.resolve("postgres.log");
        if (Files.exists(log)) {
            Files.move(log, folder.resolve("postgres.previous.log"), StandardCopyOption.REPLACE_EXISTING);
        }
        programs.takeFolder();
        // Another program may take the port first, and a killed server's last processes may still be leaving.
        for (int attempt = 1; attempt <= START_ATTEMPTS; attempt++) {
            port = freePort();
            if (launchOn(port)) {
                return;
            }
        }
        if (DiskSpace.full(folder)) {
            throw Refusal.unavailable("database.startFull", folder);
        }
        throw Refusal.unavailable("database.start", log, cause(Files.exists(log) ? Files.readString(log) : ""));
    }

    private boolean launchOn(int chosenPort) throws IOException {
        String log = folder.resolve("postgres.log").toString();
        return programs.run(
                                "pg_ctl",
                                "start",
                                "-D",
                                cluster.toString(),
                                "-l",
                                log,
                                "-t",
                                "600",
                                "-o",
                                SETTINGS + " -p " + chosenPort)
                        .status()
                == 0;
    }

    private static int freePort() throws IOException {
        try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return probe.getLocalPort();
        }
    }

    private static void require(PostgresPrograms.Outcome outcome) {
        if (outcome.status() != 0) {
            throw Refusal.unavailable("database.program", cause(outcome.output()));
        }
    }

    /** The line of a program's output that best says what went wrong. */
    private static String cause(String output) {
        List<String> lines = output.lines().filter(line -> !line.isBlank()).toList();
        return lines.stream()
                .filter(line -> line.contains("FATAL") || line.contains("PANIC") || line.contains("error"))
                .findFirst()
                .orElse(lines.isEmpty() ? "" : lines.get(lines.size() - 1));
    }
}
