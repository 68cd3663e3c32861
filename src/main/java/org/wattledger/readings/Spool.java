package org.wattledger.readings;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Readings that wait on this machine's disk for the database, in small numbered files, up to a set size. */
final class Spool {

    /** Small, since a file is replayed from memory in one transaction. */
    private static final long FILE_BYTES = 512 * 1024;

    private final Path folder;
    private final long mostBytes;
    private final NavigableMap<Long, Long> sizes = new TreeMap<>();
    private final List<Path> setAside = new CopyOnWriteArrayList<>();
    private long nextNumber;
    private @Nullable SpoolFile open;
    private volatile long bytes;

    /** Takes up whatever an earlier run left in the folder. */
    Spool(Path folder, long mostBytes) throws IOException {
        this.folder = Files.createDirectories(
                folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        this.mostBytes = mostBytes;
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                String name = file.getFileName().toString();
                if (name.matches("\\d{12}\\.(spool|damaged)")) {
                    long number = Long.parseLong(name.substring(0, 12));
                    nextNumber = Math.max(nextNumber, number + 1);
                    if (name.endsWith(".spool")) {
                        resize(number, Files.size(file));
                    } else {
                        setAside.add(file);
                    }
                }
            }
        }
    }

    long bytes() {
        return bytes;
    }

    /** A damaged file that was set aside, by this run or an earlier one, and that nobody has deleted since. */
    Optional<Path> damaged() {
        setAside.removeIf(Files::notExists);
        return setAside.stream().findFirst();
    }

    synchronized boolean isEmpty() {
        return sizes.isEmpty();
    }

    /** Answers false, and keeps none of them, when the spool is full. */
    synchronized boolean append(List<Reading> readings) throws IOException {
        if (bytes >= mostBytes) {
            return false;
        }
        if (open == null) {
            open = new SpoolFile(file(nextNumber, "spool"));
            resize(nextNumber++, 0);
        }
        long size = FILE_BYTES;
        try {
            size = open.append(readings);
            resize(sizes.lastKey(), size);
        } catch (IOException e) {
            // On a full disk, each batch would otherwise leave an empty file.
            if (sizes.lastEntry().getValue() == 0) {
                Files.deleteIfExists(file(sizes.pollLastEntry().getKey(), "spool"));
            }
            throw e;
        } finally {
            if (size >= FILE_BYTES) {
                closeFile();
            }
        }
        return true;
    }

    /** Hands the oldest file to {@code store}, and deletes it once that returns. A damaged file is set aside. */
    void replayOldest(Consumer<List<Reading>> store) throws IOException {
        long number;
        synchronized (this) {
            number = sizes.firstKey();
            if (sizes.size() == 1) {
                closeFile();
            }
        }
        Path file = file(number, "spool");
        SpoolFile.Content content = SpoolFile.read(file);
        store.accept(content.readings());
        if (content.damaged()) {
            setAside.add(Files.move(file, file(number, "damaged")));
        }
        Files.deleteIfExists(file);
        synchronized (this) {
            resize(number, 0);
            sizes.remove(number);
        }
    }

    private synchronized void resize(long number, long size) {
        Long before = sizes.put(number, size);
        bytes = bytes + size - (before == null ? 0 : before);
    }

    private void closeFile() throws IOException {
        SpoolFile closing = open;
        open = null;
        if (closing != null) {
            closing.close();
        }
    }

    private Path file(long number, String suffix) {
        return folder.resolve(String.format(Locale.ROOT, "%012d.%s", number, suffix));
    }
}
