package org.wattledger.access;

import io.quarkus.hibernate.orm.panache.PanacheRepository;
import jakarta.inject.Singleton;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "account")
class UserEntity {

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    long id;

    String username;

    @Enumerated(EnumType.STRING)
    Role role;

    /** Null for a user of an OpenID provider, who has an issuer and a subject instead. */
    @Nullable
    String passwordHash;

    @Nullable
    String issuer;

    @Nullable
    String subject;

    Instant createdAt;

    /** It rests while an OpenID provider makes the user an admin, and holds again afterwards. */
    boolean limited;

    @ElementCollection
    @CollectionTable(name = "account_site", joinColumns = @JoinColumn(name = "account_id"))
    @Column(name = "site_id")
    Set<Long> siteIds = new HashSet<>();

    @ElementCollection
    @CollectionTable(name = "account_meter", joinColumns = @JoinColumn(name = "account_id"))
    @Column(name = "meter_id")
    Set<Long> meterIds = new HashSet<>();

    /** Needs the transaction, in which a limited user's ids are fetched. */
    User user() {
        return new User(id, username, role, limit(siteIds), limit(meterIds), createdAt);
    }

    private @Nullable List<Long> limit(Set<Long> ids) {
        return limited && role != Role.ADMIN ? ids.stream().sorted().toList() : null;
    }

    /** For the audit log, which tells only that the hash has changed. */
    Map<String, @Nullable Object> state() {
        Map<String, @Nullable Object> state = new LinkedHashMap<>();
        state.put("username", username);
        state.put("role", role);
        // The log takes an empty list for none, so the lists alone do not tell who sees nothing from who sees all.
        state.put("limited", limit(siteIds) == null ? null : true);
        state.put("siteIds", limit(siteIds));
        state.put("meterIds", limit(meterIds));
        state.put("password", passwordHash);
        state.put("issuer", issuer);
        return state;
    }

    @Singleton
    static class Repository implements PanacheRepository<UserEntity> {

        Optional<UserEntity> named(String username) {
            return find("lower(username) = lower(?1)", username).firstResultOptional();
        }
    }
}
