package org.wattledger.exchange.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/** Goes through all the rows of a table more than once. A sheet's XML is slow to parse, so its rows are kept on disk. */
public final class Rereading implements AutoCloseable {

    private static final int BUFFER_BYTES = 1 << 16;
    private static final int ROWS_PER_REPORT = 4096;

    private final TableFile table;
    private final Path copy;
    private long rowsKept;

    public Rereading(TableFile table, Path folder) throws IOException {
        this.table = table;
        this.copy = Files.createTempFile(folder, "rows-", null);
    }

    public void each(Consumer<Row> visitor, DoubleConsumer progress) throws IOException {
        if (rowsKept > 0) {
            replay(visitor, progress);
            return;
        }
        boolean keep = table.form().format() == TableFormat.XLSX;
        try (DataOutputStream out =
                new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(copy), BUFFER_BYTES))) {
            table.scan(
                    row -> {
                        if (keep) {
                            write(row, out);
                        }
                        visitor.accept(row);
                        return true;
                    },
                    progress);
        }
    }

    private void write(Row row, DataOutputStream out) {
        int most = 2 * Integer.BYTES;
        for (String cell : row.cells()) {
            most += Integer.BYTES + 1 + 3 * cell.length();
        }
        ByteBuffer bytes = ByteBuffer.allocate(most).putInt(0).putInt(row.line());
        for (int column = 0; column < row.size(); column++) {
            byte[] text = row.cell(column).getBytes(UTF_8);
            bytes.put((byte) (row.typed(column) ? 1 : 0)).putInt(text.length).put(text);
        }
        try {
            out.write(bytes.putInt(0, bytes.position() - Integer.BYTES).array(), 0, bytes.position());
            rowsKept++;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void replay(Consumer<Row> visitor, DoubleConsumer progress) throws IOException {
        try (DataInputStream in =
                new DataInputStream(new BufferedInputStream(Files.newInputStream(copy), BUFFER_BYTES))) {
            for (long done = 0; done < rowsKept; done++) {
                ByteBuffer bytes = ByteBuffer.wrap(in.readNBytes(in.readInt()));
                int line = bytes.getInt();
                List<String> cells = new ArrayList<>();
                BitSet numbers = new BitSet();
                while (bytes.hasRemaining()) {
                    numbers.set(cells.size(), bytes.get() != 0);
                    byte[] text = new byte[bytes.getInt()];
                    bytes.get(text);
                    cells.add(new String(text, UTF_8));
                }
                visitor.accept(new Row(line, cells, numbers));
                if (done % ROWS_PER_REPORT == 0) {
                    progress.accept((double) done / rowsKept);
                }
            }
        }
    }

    @Override
    public void close() throws IOException {
        Files.delete(copy);
    }
}
