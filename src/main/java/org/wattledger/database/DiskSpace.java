package org.wattledger.database;

import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;

/** Announces a full disk before it happens. It can see only the data folder's disk, not an external database's. */
@Singleton
public final class DiskSpace implements Trouble {

    private static final long MEGABYTE = 1L << 20;

    /** Two of PostgreSQL’s log segments. It stops when it cannot begin the next. */
    private static final long LEAST_BYTES = 32 * MEGABYTE;

    private final Path folder;
    private final long warnBytes;

    DiskSpace(
            @ConfigProperty(name = "wattledger.data") Path folder,
            @ConfigProperty(name = "wattledger.disk.warn-mb", defaultValue = "2048") long warnMegabytes) {
        this.folder = folder;
        this.warnBytes = warnMegabytes * MEGABYTE;
    }

    @Override
    public List<Message> now() {
        long free = free(folder);
        if (free < LEAST_BYTES) {
            return List.of(Message.of("database.diskFull", folder.toString()));
        }
        return free < warnBytes
                ? List.of(Message.of("database.diskLow", folder.toString(), free / MEGABYTE))
                : List.of();
    }

    /** For work that takes much room, to call as it goes. It is refused while the database still has some. */
    public void requireRoom() {
        if (free(folder) < 2 * LEAST_BYTES) {
            throw noRoom();
        }
    }

    public static Refusal noRoom() {
        return Refusal.unavailable("database.noRoom");
    }

    static boolean full(Path folder) {
        return free(folder) < LEAST_BYTES;
    }

    private static long free(Path folder) {
        return folder.toFile().getUsableSpace();
    }
}
