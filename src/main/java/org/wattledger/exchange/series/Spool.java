package org.wattledger.exchange.series;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.wattledger.ledger.slot.Quality;

/** A list of entries in a temporary file, so that memory does not limit a file's length. Fill it first, then read it. */
final class Spool {

    static final int MOST_ENTRIES = 1 << 24;

    /** The digits that a value may have, and its most decimals. */
    static final int DIGITS = 18;

    private static final int ENTRY_BYTES = 32;
    private static final int ENTRIES_PER_BLOCK = 256;
    private static final List<Entry.Clock> CLOCKS = List.of(Entry.Clock.values());
    private static final List<Quality> QUALITIES = List.of(Quality.values());

    /** Makes spools, and deletes them all in the end. */
    static final class Shelf implements AutoCloseable {

        private final Path folder;
        private final List<Spool> spools = new ArrayList<>();

        Shelf(Path folder) {
            this.folder = folder;
        }

        Spool next() {
            try {
                Path path = Files.createTempFile(folder, "entries-", null);
                Spool spool = new Spool(FileChannel.open(path, READ, WRITE, DELETE_ON_CLOSE));
                spools.add(spool);
                return spool;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public void close() {
            spools.forEach(Spool::delete);
        }
    }

    private final FileChannel file;
    private final ByteBuffer block = ByteBuffer.allocate(ENTRY_BYTES * ENTRIES_PER_BLOCK);
    private int blockNumber;
    private boolean unsaved;
    private int size;

    private Spool(FileChannel file) {
        this.file = file;
    }

    int size() {
        return size;
    }

    void add(Entry entry) {
        seek(size++);
        BigDecimal value = entry.value();
        block.putLong(entry.time())
                .putLong(entry.end())
                .putInt(entry.line())
                .put((byte) CLOCKS.indexOf(entry.clock()))
                .put((byte) QUALITIES.indexOf(entry.quality()))
                .put((byte) (value == null ? 0 : 1));
        if (value != null) {
            block.put((byte) value.scale())
                    .putLong(value.scaleByPowerOfTen(value.scale()).longValueExact());
        }
        unsaved = true;
    }

    Entry get(int index) {
        seek(index);
        long time = block.getLong();
        long end = block.getLong();
        int line = block.getInt();
        Entry.Clock clock = CLOCKS.get(block.get());
        Quality quality = QUALITIES.get(block.get());
        boolean known = block.get() != 0;
        int scale = block.get();
        return new Entry(time, end, clock, line, known ? BigDecimal.valueOf(block.getLong(), scale) : null, quality);
    }

    void delete() {
        try {
            file.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void seek(int index) {
        if (index / ENTRIES_PER_BLOCK != blockNumber) {
            try {
                for (block.clear(); unsaved && block.hasRemaining(); ) {
                    file.write(block, offset());
                }
                unsaved = false;
                blockNumber = index / ENTRIES_PER_BLOCK;
                block.clear();
                for (int read = 0; read >= 0 && block.hasRemaining(); ) {
                    read = file.read(block, offset());
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        block.position(index % ENTRIES_PER_BLOCK * ENTRY_BYTES);
    }

    private long offset() {
        return (long) blockNumber * block.capacity() + block.position();
    }
}
