package org.wattledger.cli;

import java.util.Optional;
import org.wattledger.database.DatabaseAddress;

/** The settings that are read before Quarkus starts. An empty variable counts as unset. */
final class Environment {

    static final String ADMIN_PASSWORD = "WATTLEDGER_ADMIN_PASSWORD";

    private Environment() {}

    static Optional<String> get(String name) {
        return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isEmpty());
    }

    static Optional<DatabaseAddress> externalDatabase() {
        return get("WATTLEDGER_DB_URL")
                .map(url -> new DatabaseAddress(
                        url,
                        get("WATTLEDGER_DB_USER").orElse(null),
                        get("WATTLEDGER_DB_PASSWORD").orElse(null)));
    }
}
