package org.wattledger.modbus;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/** Two serial devices joined by socat, as if by a cable. */
public final class PtyPair implements AutoCloseable {

    private final Path folder;
    private Process socat;

    public PtyPair() {
        try {
            folder = Files.createTempDirectory("wattledger-pty");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        plug();
    }

    /** The device for the master. Like a name under /dev/serial/by-id, it is a link. */
    public String near() {
        return folder.resolve("near").toString();
    }

    /** The device for the meters. */
    public String far() {
        return folder.resolve("far").toString();
    }

    /** Makes new devices under the same names. */
    public void plug() {
        try {
            socat = new ProcessBuilder("socat", "pty,raw,echo=0,link=" + near(), "pty,raw,echo=0,link=" + far())
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException("The serial tests need socat on the PATH", e);
        }
        await().pollInterval(Duration.ofMillis(5))
                .atMost(Duration.ofMinutes(1))
                .until(() -> Files.exists(Path.of(near())) && Files.exists(Path.of(far())));
    }

    public void unplug() {
        socat.destroyForcibly().onExit().join();
        delete(Path.of(near()));
        delete(Path.of(far()));
    }

    @Override
    public void close() {
        unplug();
        delete(folder);
    }

    private static void delete(Path path) {
        try {
            Files.deleteIfExists(path);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
