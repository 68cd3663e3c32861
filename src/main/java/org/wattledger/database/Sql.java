package org.wattledger.database;

import io.agroal.api.AgroalDataSource;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.PGStatement;

/**
 * Plain SQL that joins the caller's transaction, which Panache shares. Parameters may be instants, enums (by name),
 * arrays and whatever else the driver takes.
 */
@Singleton
public final class Sql {

    private static final int ROWS_PER_FETCH = 2000;

    /** Reads the current row. */
    public interface Row<T> {
        T read(ResultSet row) throws SQLException;
    }

    /** Work that needs the connection itself. */
    public interface Work<T> {
        T run(Connection connection) throws SQLException, IOException;
    }

    private final AgroalDataSource pool;
    private final TransactionSynchronizationRegistry transactions;

    Sql(AgroalDataSource pool, TransactionSynchronizationRegistry transactions) {
        this.pool = pool;
        this.transactions = transactions;
    }

    public <T> List<T> list(String sql, Row<T> reader, @Nullable Object... parameters) {
        List<T> rows = new ArrayList<>();
        read(sql, false, row -> rows.add(reader.read(row)), parameters);
        return rows;
    }

    public <T> Optional<T> first(String sql, Row<T> reader, @Nullable Object... parameters) {
        return list(sql, reader, parameters).stream().findFirst();
    }

    /** Streams rows, in bounded memory, for as long as the visitor answers true. Returns whether it saw them all. */
    public boolean scan(String sql, Row<Boolean> visitor, @Nullable Object... parameters) {
        return inTransaction(() -> read(sql, true, visitor, parameters));
    }

    /** Runs any statement, and returns the number of rows that it changed. */
    public int update(String sql, @Nullable Object... parameters) {
        return withConnection(connection -> {
            try (PreparedStatement statement = connection.prepareStatement(sql)) {
                bind(statement, parameters);
                statement.execute();
                return statement.getUpdateCount();
            }
        });
    }

    public void batch(String sql, List<@Nullable Object[]> rows) {
        if (rows.isEmpty()) {
            return;
        }
        withConnection(connection -> {
            try (PreparedStatement statement = connection.prepareStatement(sql)) {
                for (@Nullable Object[] row : rows) {
                    bind(statement, row);
                    statement.addBatch();
                }
                return statement.executeBatch();
            }
        });
    }

    /** Feeds a {@code COPY … FROM STDIN}. */
    public void copy(String sql, byte[] data) {
        withConnection(connection ->
                connection.unwrap(PGConnection.class).getCopyAPI().copyIn(sql, new ByteArrayInputStream(data)));
    }

    public <T> T withConnection(Work<T> work) {
        try (Connection connection = pool.getConnection()) {
            return work.run(connection);
        } catch (SQLException e) {
            throw new DatabaseFailure(e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Joins the running transaction, or starts one. */
    public void transaction(Runnable work) {
        QuarkusTransaction.joiningExisting().run(work);
    }

    /**
     * A transaction of its own for work that goes meter by meter, finds its rows by key, and would be done again after a crash. Its
     * statements are planned once, and its commit does not wait for the disk.
     */
    public void chore(Runnable work) {
        QuarkusTransaction.requiringNew().run(() -> {
            update("SET LOCAL plan_cache_mode = force_generic_plan; SET LOCAL enable_seqscan = off;"
                    + " SET LOCAL synchronous_commit = off");
            work.run();
        });
    }

    public <T> T inTransaction(Supplier<T> work) {
        return QuarkusTransaction.joiningExisting().call(work::get);
    }

    /** Reads that must agree with each other. Inside a running transaction they get that one's isolation. */
    public <T> T inSnapshot(Supplier<T> reads) {
        if (active()) {
            return reads.get();
        }
        return inTransaction(() -> {
            update("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ");
            return reads.get();
        });
    }

    /** Runs outside any transaction once the running one has committed, or at once when there is none. */
    public void afterCommit(Runnable action) {
        if (!active()) {
            action.run();
            return;
        }
        transactions.registerInterposedSynchronization(new Synchronization() {
            @Override
            public void beforeCompletion() {}

            @Override
            public void afterCompletion(int status) {
                if (status == Status.STATUS_COMMITTED) {
                    QuarkusTransaction.suspendingExisting().run(action);
                }
            }
        });
    }

    /** Waits for the named lock, and holds it until the running transaction ends. */
    public void lock(String name) {
        update("SELECT pg_advisory_xact_lock(hashtextextended(?, 0))", name);
    }

    /** As {@link #lock}, but answers false at once when it is taken, and so makes nobody queue behind it. */
    public boolean tryLock(String name) {
        return first("SELECT pg_try_advisory_xact_lock(hashtextextended(?, 0))", row -> row.getBoolean(1), name)
                .orElseThrow();
    }

    /** As {@link #lock}, but beside other sharers. */
    public void lockShared(String name) {
        update("SELECT pg_advisory_xact_lock_shared(hashtextextended(?, 0))", name);
    }

    public static Instant instant(ResultSet row, String column) throws SQLException {
        return row.getObject(column, OffsetDateTime.class).toInstant();
    }

    public static @Nullable Instant instantOrNull(ResultSet row, String column) throws SQLException {
        OffsetDateTime time = row.getObject(column, OffsetDateTime.class);
        return time == null ? null : time.toInstant();
    }

    private boolean active() {
        return transactions.getTransactionStatus() == Status.STATUS_ACTIVE;
    }

    private boolean read(String sql, boolean bulk, Row<Boolean> visitor, @Nullable Object[] parameters) {
        return withConnection(connection -> {
            try (PreparedStatement statement = connection.prepareStatement(sql)) {
                bind(statement, parameters);
                statement.setFetchSize(ROWS_PER_FETCH);
                if (bulk) {
                    // Binary rows from the first run on: as text, bytes take twice the room and must be decoded.
                    statement.unwrap(PGStatement.class).setPrepareThreshold(-1);
                }
                try (ResultSet rows = statement.executeQuery()) {
                    while (rows.next()) {
                        if (!visitor.read(rows)) {
                            return false;
                        }
                    }
                    return true;
                }
            }
        });
    }

    private static void bind(PreparedStatement statement, @Nullable Object[] parameters) throws SQLException {
        for (int i = 0; i < parameters.length; i++) {
            Object value = parameters[i];
            if (value instanceof Instant instant) {
                value = instant.atOffset(ZoneOffset.UTC);
            } else if (value instanceof Enum<?> constant) {
                value = constant.name();
            }
            statement.setObject(i + 1, value);
        }
    }
}
