package org.wattledger.access;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.wattledger.audit.Subject;
import org.wattledger.message.Refusal;

/** Somebody who can sign in. Both lists of ids are null, or else the user is limited to what they name. */
public record User(
        long id,
        String username,
        Role role,
        @Nullable List<Long> siteIds,
        @Nullable List<Long> meterIds,
        Instant createdAt) {
    public boolean limited() {
        return siteIds != null || meterIds != null;
    }

    /** Whether the two have the same role and limits. */
    public boolean hasRightsOf(User other) {
        return role == other.role && Objects.equals(siteIds, other.siteIds) && Objects.equals(meterIds, other.meterIds);
    }

    public void require(Role needed) {
        if (!role.includes(needed)) {
            throw Refusal.forbidden("access.forbidden");
        }
    }

    public Subject subject() {
        return Subject.of("users", id, username);
    }

    /** For what concerns the whole installation. */
    public void requireUnlimited() {
        if (limited()) {
            throw Refusal.forbidden("reach.forbidden");
        }
    }
}
