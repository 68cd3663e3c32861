package org.wattledger.exchange.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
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

    private static final int ROW_MEGABYTES = 8;
    private static final int CHUNK = 1 << 16;

    private FileLimits() {}

    public static void checkSize(long bytes) {
        if (bytes > (long) FILE_MEGABYTES * MEGABYTE) {
            throw Refusal.unusable("table.tooLarge", FILE_MEGABYTES);
        }
    }

    /** First by the sizes that the archive declares, which is quick, then by what it really holds. */
    static void checkUnpacked(ZipFile zip) throws IOException {
        List<? extends ZipEntry> entries = Collections.list(zip.entries());
        long declared = 0;
        for (ZipEntry entry : entries) {
            declared += entry.getSize();
            if (declared > (long) UNPACKED_MEGABYTES * MEGABYTE) {
                throw Refusal.unusable("table.unpacked", UNPACKED_MEGABYTES);
            }
            if (!entry.getName().contains("worksheets/") && entry.getSize() > (long) PART_MEGABYTES * MEGABYTE) {
                throw Refusal.unusable("table.unpackedPart", PART_MEGABYTES);
            }
        }
        for (ZipEntry entry : entries) {
            try (InputStream in = zip.getInputStream(entry)) {
                checkContent(entry, in);
            }
        }
    }

    /** The library makes room for a row's cells before it hands the row over, so a row is bounded here. */
    private static void checkContent(ZipEntry entry, InputStream in) throws IOException {
        boolean sheet = entry.getName().contains("worksheets/");
        long left = entry.getSize();
        long sinceRow = 0;
        String tail = "";
        for (byte[] bytes = in.readNBytes(CHUNK); bytes.length > 0; bytes = in.readNBytes(CHUNK)) {
            left -= bytes.length;
            String text = tail + new String(bytes, ISO_8859_1);
            if (left < 0 || hasFarCell(text)) {
                throw Refusal.unusable("table.damaged");
            }
            sinceRow = text.contains("<row") || text.contains(":row") ? 0 : sinceRow + bytes.length;
            if (sheet && sinceRow > (long) ROW_MEGABYTES * MEGABYTE) {
                throw Refusal.unusable("table.rowTooLong", ROW_CHARACTERS);
            }
            tail = text.substring(Math.max(0, text.length() - 32));
        }
    }

    /** Whether an address has more letters than a spreadsheet has columns for. */
    private static boolean hasFarCell(String xml) {
        String attribute = " r=";
        for (int at = xml.indexOf(attribute); at >= 0; at = xml.indexOf(attribute, at + 1)) {
            int start = at + attribute.length() + 1;
            int end = start;
            while (end < xml.length() && xml.charAt(end) >= 'A') {
                end++;
            }
            if (end - start > 3 && (xml.charAt(start - 1) == '"' || xml.charAt(start - 1) == '\'')) {
                return true;
            }
        }
        return false;
    }
}
