package org.wattledger.database;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.postgresql.PGConnection;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;

/**
 * Puts a backup into a database, in one transaction, so that a failure leaves what was there. It builds the schema that
 * the backup had; the server's next start migrates it from there.
 */
public final class Restore implements AutoCloseable {

    /** As Flyway makes it. */
    private static final String HISTORY_TABLE = """
            CREATE TABLE flyway_schema_history (
                installed_rank integer CONSTRAINT flyway_schema_history_pk PRIMARY KEY, version varchar(50),
                description varchar(200) NOT NULL, type varchar(20) NOT NULL, script varchar(1000) NOT NULL,
                checksum integer, installed_by varchar(100) NOT NULL, installed_on timestamp NOT NULL DEFAULT now(),
                execution_time integer NOT NULL, success boolean NOT NULL)""";

    private static final String OWN_SCHEMA = "to_regnamespace(quote_ident(current_schema()))";
    private static final Pattern IDENTIFIER = Pattern.compile("\\w+|\"\\w+\"");

    private final ZipFile zip;
    private final Manifest manifest;

    private Restore(ZipFile zip) throws IOException {
        this.zip = zip;
        verify(Manifest.ENTRY);
        // A later format may have other fields, and must not pass for a damaged file.
        JsonNode tree = Manifest.JSON.readTree(open(Manifest.ENTRY));
        if (tree.path("format").asInt() > Manifest.FORMAT) {
            throw Refusal.unavailable("database.newer", Manifest.ENTRY);
        }
        if (tree.path("format").asInt() != Manifest.FORMAT) {
            throw new ZipException(Manifest.ENTRY);
        }
        this.manifest = Manifest.JSON.treeToValue(tree, Manifest.class);
        manifest.migrations().forEach(Schema::script);
        for (Manifest.Table table : manifest.tables()) {
            if (!Stream.concat(Stream.of(table.name()), table.columns().stream())
                    .allMatch(IDENTIFIER.asMatchPredicate())) {
                throw new ZipException(table.name());
            }
            if (verify(Manifest.entryOf(table.name())) != table.rows()) {
                throw new ZipException(
                        Message.of("database.wrongRows", table.name()).toString());
            }
        }
    }

    /** Reads the whole file, and refuses it unless it is a complete, undamaged backup that this program knows. */
    public static Restore check(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw Refusal.unavailable("database.noBackup", file);
        }
        ZipFile zip = null;
        try {
            zip = new ZipFile(file.toFile());
            Restore restore = new Restore(zip);
            zip = null;
            return restore;
        } catch (ZipException | JsonProcessingException | EOFException e) {
            throw Refusal.unavailable(
                    "database.damagedBackup",
                    file,
                    String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
        } finally {
            if (zip != null) {
                zip.close();
            }
        }
    }

    public String created() {
        return manifest.created();
    }

    /** Returns the rows restored. {@code lastly} runs in the same transaction. The connection is of no further use. */
    public long into(Connection connection, boolean overwrite, Sql.Work<?> lastly) throws SQLException, IOException {
        connection.setAutoCommit(false);
        if (!overwrite && !Schema.tables(connection).isEmpty()) {
            throw Refusal.conflict(null, "database.notEmpty");
        }
        if (!Schema.texts(
                        connection,
                        "SELECT pid FROM pg_stat_activity WHERE datname = current_database() AND application_name LIKE '"
                                + DatabaseAddress.SERVER_NAME + "%'")
                .isEmpty()) {
            throw Refusal.conflict(null, "database.inUse");
        }
        executeEach(connection, """
                SELECT format('DROP %%s IF EXISTS %%I CASCADE', CASE relkind WHEN 'v' THEN 'VIEW' ELSE 'TABLE' END, relname)
                FROM pg_class WHERE relnamespace = %1$s AND relkind IN ('r', 'p', 'v') AND NOT EXISTS (
                    SELECT FROM pg_depend WHERE objid = pg_class.oid AND deptype = 'e')
                UNION ALL SELECT format('DROP FUNCTION IF EXISTS %%s CASCADE', oid::regprocedure)
                FROM pg_proc WHERE pronamespace = %1$s AND NOT EXISTS (
                    SELECT FROM pg_depend WHERE objid = pg_proc.oid AND deptype = 'e')""".formatted(OWN_SCHEMA));
        executeEach(
                connection,
                "SELECT format('DROP SEQUENCE %I', sequencename) FROM pg_sequences WHERE schemaname = current_schema()");
        Schema.execute(connection, HISTORY_TABLE);
        for (String migration : manifest.migrations()) {
            Schema.execute(connection, Schema.script(migration));
        }
        long rows = load(connection);
        // None of them runs here, and their default names are free for the servers that will.
        Schema.execute(connection, "DELETE FROM node");
        lastly.run(connection);
        connection.commit();
        connection.setAutoCommit(true);
        Schema.execute(connection, "ANALYZE " + String.join(", ", Schema.tables(connection)));
        return rows;
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    /** Foreign keys are taken off while the tables are filled; putting them back checks them. */
    private long load(Connection connection) throws SQLException, IOException {
        String foreignKeys =
                " FROM pg_constraint WHERE contype = 'f' AND conparentid = 0 AND connamespace = " + OWN_SCHEMA;
        List<String> additions = Schema.texts(
                connection,
                "SELECT format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid))"
                        + foreignKeys);
        executeEach(
                connection,
                "SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname)" + foreignKeys);
        Schema.execute(connection, "TRUNCATE " + String.join(", ", Schema.tables(connection)));
        PGConnection postgres = connection.unwrap(PGConnection.class);
        long rows = 0;
        for (Manifest.Table table : manifest.tables()) {
            try (InputStream data = open(Manifest.entryOf(table.name()))) {
                rows += postgres.getCopyAPI()
                        .copyIn(
                                "COPY " + table.name() + " (" + String.join(", ", table.columns()) + ") FROM STDIN",
                                data);
            }
        }
        for (String addition : additions) {
            Schema.execute(connection, addition);
        }
        for (Map.Entry<String, Long> sequence : manifest.sequences().entrySet()) {
            Schema.execute(
                    connection,
                    "SELECT setval(quote_ident('" + postgres.escapeLiteral(sequence.getKey()) + "'), "
                            + sequence.getValue() + ")");
        }
        return rows;
    }

    private static void executeEach(Connection connection, String queryForStatements) throws SQLException {
        for (String statement : Schema.texts(connection, queryForStatements)) {
            Schema.execute(connection, statement);
        }
    }

    /** ZipFile does not compare checksums by itself. Returns the number of lines. */
    private long verify(String name) throws IOException {
        try (CheckedInputStream data = new CheckedInputStream(open(name), new CRC32())) {
            long lines = 0;
            byte[] buffer = new byte[1 << 16];
            for (int read = data.read(buffer); read >= 0; read = data.read(buffer)) {
                for (int i = 0; i < read; i++) {
                    lines += buffer[i] == '\n' ? 1 : 0;
                }
            }
            if (data.getChecksum().getValue() != zip.getEntry(name).getCrc()) {
                throw new ZipException(
                        Message.of("database.wrongChecksum", name).toString());
            }
            return lines;
        }
    }

    private InputStream open(String name) throws IOException {
        ZipEntry entry = zip.getEntry(name);
        if (entry == null) {
            throw new ZipException(Message.of("database.missingEntry", name).toString());
        }
        return zip.getInputStream(entry);
    }
}
