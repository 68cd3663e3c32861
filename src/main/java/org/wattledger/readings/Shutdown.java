package org.wattledger.readings;

import io.quarkus.runtime.ShutdownEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** Tells work that goes meter by meter to leave the rest for the next start, since the database is about to close. */
@Singleton
final class Shutdown {

    private volatile boolean begun;

    boolean begun() {
        return begun;
    }

    void begin(@Observes @Priority(0) ShutdownEvent event) {
        begun = true;
    }
}
