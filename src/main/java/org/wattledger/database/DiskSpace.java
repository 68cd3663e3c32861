package org.wattledger.database;

import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.wattledger.message.Message;

/** Announces a full disk before it happens. It can see only the data folder's disk, not an external database's. */
@Singleton
final class DiskSpace implements Trouble {

    private static final long MEGABYTE = 1L << 20;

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
        long free = folder.toFile().getUsableSpace();
        return free < warnBytes
                ? List.of(Message.of("database.diskLow", folder.toString(), free / MEGABYTE))
                : List.of();
    }
}
