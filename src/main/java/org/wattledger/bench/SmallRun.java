package org.wattledger.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.inject.Singleton;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.wattledger.access.Passwords;
import org.wattledger.thread.Daemon;

/** Runs a server of its own, with 50 meters in a 256 MB heap, and times its restart. */
@Singleton
final class SmallRun {

    private static final int METERS = 50;

    private final String password = Passwords.generate();
    private int port;

    /** Returns whether all its meters were online at the end. */
    boolean run(RemoteBank bank, Path folder, int seconds) throws IOException, InterruptedException {
        try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = probe.getLocalPort();
        }
        Process server = start(folder);
        try {
            AdminClient admin = new AdminClient(port, password);
            admin.commission(bank, METERS);
            stop(server);
            long started = System.nanoTime();
            server = start(folder);
            double restart = (System.nanoTime() - started) / 1e9;
            Rig.pause(seconds);
            long online = admin.metersOnline();
            Rig.say(
                    "Small: %d meters at 1 s in a 256 MB heap; ready %.1f s after a restart; online %d s later: %d",
                    METERS, restart, seconds, online);
            return online == METERS;
        } finally {
            stop(server);
        }
    }

    private Process start(Path folder) throws IOException {
        ProcessBuilder builder =
                RemoteBank.program("serve", "--port", Integer.toString(port), "--data", folder.toString());
        builder.environment().put("WATTLEDGER_ADMIN_PASSWORD", password);
        Process server = builder.redirectErrorStream(true).start();
        BufferedReader output = server.inputReader(UTF_8);
        List<String> lines = new ArrayList<>();
        for (String line = output.readLine(); line != null; line = output.readLine()) {
            if (line.contains("http://127.0.0.1:" + port)) {
                // A server whose output nobody reads would hang once the pipe is full.
                Daemon.of(
                                "small-output",
                                () -> output.lines()
                                        .filter(later -> later.contains(" ERROR "))
                                        .forEach(System.err::println))
                        .start();
                return server;
            }
            lines.add(line);
        }
        throw new IOException(String.join("\n", lines));
    }

    private static void stop(Process server) throws InterruptedException {
        server.toHandle().destroy();
        server.waitFor();
    }
}
