package org.wattledger.exchange.table;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;

/** How large a file may be. */
public final class FileLimits {

    public static final int MEGABYTE = 1 << 20;
    public static final int FILE_MEGABYTES = 256;

    static final int COLUMNS = 1000;
    static final int ROW_CHARACTERS = 100_000;

    private static final int UNPACKED_MEGABYTES = 1024;

    /** Sheets are streamed; the other parts, such as the shared strings, are held in memory. */
    private static final int PART_MEGABYTES = 64;

    private FileLimits() {}

    public static void checkSize(long bytes) {
        if (bytes > (long) FILE_MEGABYTES * MEGABYTE) {
            throw refusal("table.tooLarge", FILE_MEGABYTES);
        }
    }

    /** First by the sizes that the archive declares, which is quick, then by what it really holds. */
    static void checkUnpacked(ZipFile zip) throws IOException {
        List<? extends ZipEntry> entries = Collections.list(zip.entries());
        long declared = 0;
        for (ZipEntry entry : entries) {
            declared += entry.getSize();
            if (declared > (long) UNPACKED_MEGABYTES * MEGABYTE) {
                throw refusal("table.unpacked", UNPACKED_MEGABYTES);
            }
            if (!entry.getName().contains("worksheets/") && entry.getSize() > (long) PART_MEGABYTES * MEGABYTE) {
                throw refusal("table.unpackedPart", PART_MEGABYTES);
            }
        }
        for (ZipEntry entry : entries) {
            try (InputStream in = zip.getInputStream(entry)) {
                checkContent(entry, in);
            }
        }
    }

    private static void checkContent(ZipEntry entry, InputStream in) throws IOException {
        boolean xml = entry.getName().endsWith(".xml");
        byte[] buffer = new byte[1 << 16];
        long left = entry.getSize();
        int sinceTag = 0;
        for (int read; (read = in.read(buffer)) > 0; ) {
            left -= read;
            if (left < 0) {
                throw refusal("table.damaged");
            }
            for (int i = 0; i < read; i++) {
                sinceTag = buffer[i] == '<' ? 0 : sinceTag + 1;
            }
            if (xml && sinceTag > MEGABYTE) {
                throw refusal("table.rowTooLong", ROW_CHARACTERS);
            }
        }
    }

    static Refusal refusal(String key, Object... arguments) {
        return new Refusal(Refusal.Kind.INVALID, null, Message.of(key, arguments));
    }
}
