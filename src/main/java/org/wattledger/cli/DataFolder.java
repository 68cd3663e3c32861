package org.wattledger.cli;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;
import java.util.Optional;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;

/** A data folder that this process alone uses. The system gives up the lock when the process ends, however it ends. */
final class DataFolder implements AutoCloseable {

    private final FileChannel lock;

    private DataFolder(FileChannel lock) {
        this.lock = lock;
    }

    /** Empty when another process has it. */
    static Optional<DataFolder> claim(Path folder) throws IOException {
        FileChannel lock;
        try {
            if (!Files.isDirectory(folder)) {
                // Others may pass through but not look: the database may have to run as another user.
                Files.createDirectories(folder);
                Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx--x--x"));
            }
            lock = FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (FileSystemException e) {
            throw Refusal.unavailable("cli.unwritable", folder, reason(e));
        }
        if (lock.tryLock() == null) {
            lock.close();
            return Optional.empty();
        }
        return Optional.of(new DataFolder(lock));
    }

    /** Where the embedded database lives. */
    static Path databaseIn(Path folder) {
        return folder.resolve("database");
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    private static Object reason(FileSystemException failure) {
        if (failure instanceof AccessDeniedException) {
            return Message.of("cli.denied");
        }
        if (failure instanceof FileAlreadyExistsException) {
            return Message.of("cli.notFolder");
        }
        return Objects.requireNonNullElse(
                failure.getReason(), failure.getClass().getSimpleName());
    }
}
