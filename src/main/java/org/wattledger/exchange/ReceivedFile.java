package org.wattledger.exchange;

import io.quarkus.logging.Log;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** An uploaded file on disk. It is deleted when all who hold it have closed it. */
public final class ReceivedFile implements AutoCloseable {

    private final Path path;
    private final @Nullable String name;
    private final AtomicInteger holders = new AtomicInteger(1);

    ReceivedFile(Path path, @Nullable String name) {
        this.path = path;
        this.name = name;
    }

    public Path path() {
        return path;
    }

    /** What its sender called it. */
    public @Nullable String name() {
        return name;
    }

    /** For work that may outlast the caller, and that closes the file in its turn. */
    public ReceivedFile share() {
        holders.incrementAndGet();
        return this;
    }

    @Override
    public void close() {
        try {
            if (holders.decrementAndGet() == 0) {
                Files.deleteIfExists(path);
            }
        } catch (IOException e) {
            Log.warnf("Could not delete an upload, which will go at the next start: %s", e);
        }
    }
}
