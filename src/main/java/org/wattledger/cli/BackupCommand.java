package org.wattledger.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.concurrent.Callable;
import org.wattledger.database.Backup;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "backup",
        description = "Writes a consistent copy of the database to a new file. The server may be running.")
final class BackupCommand implements Callable<Integer> {

    @Parameters(paramLabel = "FILE")
    Path file;

    @Mixin
    DataOption data;

    @Override
    public Integer call() throws IOException {
        Path target = file.toAbsolutePath();
        if (Files.exists(target)) {
            throw Refusal.unavailable("cli.fileExists", target);
        }
        if (!Files.isWritable(requireNonNull(target.getParent()))) {
            throw Refusal.unavailable("cli.fileFolder", target.getParent());
        }
        long rows = StoredData.with(data.folder(), connection -> Backup.write(connection, target, Instant.now()));
        System.out.println(Message.of("cli.backedUp", rows, target));
        return 0;
    }
}
