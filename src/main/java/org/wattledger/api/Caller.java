package org.wattledger.api;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.inject.Singleton;
import org.wattledger.access.User;

/** Who makes the running request. */
@Singleton
final class Caller {

    private final SecurityIdentity identity;

    Caller(SecurityIdentity identity) {
        this.identity = identity;
    }

    User user() {
        return identity.getAttribute(Authentication.USER);
    }
}
