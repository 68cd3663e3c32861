package org.wattledger.cli;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.wattledger.database.DatabaseAddress;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;

/** Runs Quarkus. Until this is closed, a signal does not end the JVM, so that the database can be stopped after it. */
final class Launch implements AutoCloseable {

    private final CountDownLatch closed = new CountDownLatch(1);

    Launch() {
        Runtime.getRuntime().addShutdownHook(new Thread(this::awaitClose));
    }

    /** Escaped, because Quarkus would read a $ as the start of an expression. */
    Launch with(String property, @Nullable Object value) {
        if (value != null) {
            System.setProperty(property, value.toString().replace("$", "\\$"));
        }
        return this;
    }

    /** For data that is not the installation's, whose backups would take the place of the real ones. */
    Launch withoutBackups() {
        return with("wattledger.backup.dir", "");
    }

    /** Returns the exit status. */
    int run(
            Class<? extends QuarkusApplication> application,
            DatabaseAddress database,
            Path folder,
            String... arguments) {
        with("quarkus.datasource.jdbc.url", database.url());
        with("quarkus.datasource.username", database.user());
        with("quarkus.datasource.password", database.password());
        with("wattledger.data", folder);
        // A push can overtake a slow answer. By default the browser waits 5 s for that, and then rebuilds the page.
        with("vaadin.maxMessageSuspendTimeout", Duration.ofMinutes(2).toMillis());
        AtomicInteger status = new AtomicInteger();
        AtomicReference<@Nullable Throwable> cause = new AtomicReference<>();
        Quarkus.run(
                application,
                (code, failure) -> {
                    status.set(code);
                    cause.set(failure);
                },
                arguments);
        Throwable failure = cause.get();
        if (failure != null) {
            // Quarkus's own log is not yet open when a start fails early.
            while (failure.getCause() != null) {
                failure = failure.getCause();
            }
            throw Refusal.unavailable(
                    "cli.failed",
                    (failure instanceof Refusal ? String.valueOf(failure.getMessage()) : failure.toString())
                            .replaceAll("\\s+", " "));
        }
        return status.get();
    }

    @Override
    public void close() {
        closed.countDown();
    }

    private void awaitClose() {
        try {
            if (!closed.await(150, TimeUnit.SECONDS)) {
                System.err.println("wattledger: " + Message.of("cli.slowStop"));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
