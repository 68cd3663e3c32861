package org.wattledger.exchange.table;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Locale;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** The kinds of file that hold a table. */
@Schema(name = "FileFormat")
public enum TableFormat {
    CSV("text/csv; charset=UTF-8"),
    XLSX("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet");

    private static final int LONGEST_STEM = 100;

    private final String mediaType;

    TableFormat(String mediaType) {
        this.mediaType = mediaType;
    }

    public String mediaType() {
        return mediaType;
    }

    public String fileName(Table table) {
        return stem(table.title()) + "." + name().toLowerCase(Locale.ROOT);
    }

    /** Only letters, digits and hyphens, so that it is safe in any file system and header. */
    public static String stem(String title) {
        StringBuilder stem = new StringBuilder();
        title.replaceAll("[^\\p{L}\\p{N}]+", "-")
                .replaceAll("^-|-$", "")
                .codePoints()
                .limit(LONGEST_STEM)
                .forEach(stem::appendCodePoint);
        return stem.isEmpty() ? "table" : stem.toString();
    }

    /** The locale sets the language of messages, and a CSV file's separator and decimal mark. Leaves the stream open. */
    public void write(Table table, Locale locale, OutputStream out) throws IOException {
        try {
            switch (this) {
                case CSV -> new CsvOutput(locale).write(table, out);
                case XLSX -> new SheetOutput(table, locale, out).write();
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }
}
