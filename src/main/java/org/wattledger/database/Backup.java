package org.wattledger.database;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.postgresql.PGConnection;
import org.wattledger.message.Refusal;

/** Copies the whole database, as it was at one instant, into a file, while the server goes on writing. */
public final class Backup {

    private Backup() {}

    /** The file appears only once it is complete and on disk, readable by its owner alone. Returns the rows copied. */
    public static long write(Connection connection, Path file, Instant now) throws SQLException, IOException {
        Path partial = file.resolveSibling(file.getFileName() + ".partial");
        Files.deleteIfExists(partial);
        Files.createFile(partial, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        try {
            long rows;
            try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(partial)))) {
                zip.setLevel(Deflater.BEST_SPEED);
                rows = inSnapshot(connection, zip, now).tables().stream()
                        .mapToLong(Manifest.Table::rows)
                        .sum();
            }
            try (FileChannel written = FileChannel.open(partial, StandardOpenOption.WRITE)) {
                written.force(true);
            }
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
            return rows;
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    private static Manifest inSnapshot(Connection connection, ZipOutputStream zip, Instant now)
            throws SQLException, IOException {
        List<String> tables = Schema.tables(connection);
        if (!tables.contains(Schema.HISTORY)) {
            throw Refusal.unavailable("database.nothingToBackUp");
        }
        connection.setAutoCommit(false);
        try {
            Schema.execute(connection, "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY");
            // Before the first query fixes the snapshot: from here on no partition can come or go.
            Schema.execute(connection, "LOCK TABLE " + String.join(", ", tables) + " IN ACCESS SHARE MODE");
            Schema.execute(
                    connection,
                    "SET LOCAL DateStyle = ISO; SET LOCAL IntervalStyle = postgres; SET LOCAL statement_timeout = 0");
            List<Manifest.Table> copied = new ArrayList<>();
            for (String table : tables) {
                copied.add(copy(connection, table, zip));
            }
            Manifest manifest = new Manifest(
                    Manifest.FORMAT, now.toString(), Schema.applied(connection), copied, sequences(connection));
            zip.putNextEntry(new ZipEntry(Manifest.ENTRY));
            zip.write(Manifest.JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(manifest));
            return manifest;
        } finally {
            connection.rollback();
            connection.setAutoCommit(true);
        }
    }

    private static Manifest.Table copy(Connection connection, String table, ZipOutputStream zip)
            throws SQLException, IOException {
        PGConnection postgres = connection.unwrap(PGConnection.class);
        List<String> columns = Schema.texts(
                connection,
                "SELECT quote_ident(attname) FROM pg_attribute WHERE attrelid = '" + postgres.escapeLiteral(table)
                        + "'::regclass AND attnum > 0 AND NOT attisdropped AND attgenerated = '' ORDER BY attnum");
        zip.putNextEntry(new ZipEntry(Manifest.entryOf(table)));
        BufferedOutputStream out = new BufferedOutputStream(zip, 1 << 16);
        long rows = postgres.getCopyAPI()
                .copyOut("COPY (SELECT " + String.join(", ", columns) + " FROM " + table + ") TO STDOUT", out);
        out.flush();
        return new Manifest.Table(table, columns, rows);
    }

    private static Map<String, Long> sequences(Connection connection) throws SQLException {
        Map<String, Long> sequences = new TreeMap<>();
        try (Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(
                        "SELECT sequencename, last_value FROM pg_sequences WHERE schemaname = current_schema() AND last_value IS NOT NULL")) {
            while (rows.next()) {
                sequences.put(rows.getString(1), rows.getLong(2));
            }
        }
        return sequences;
    }
}
