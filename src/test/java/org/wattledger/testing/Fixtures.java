package org.wattledger.testing;

import io.restassured.specification.RequestSpecification;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.wattledger.access.Role;
import org.wattledger.access.Tokens;
import org.wattledger.access.User;
import org.wattledger.access.UserDraft;
import org.wattledger.access.Users;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.MeterDraft;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Site;
import org.wattledger.inventory.SiteDraft;
import org.wattledger.inventory.Sites;

/** For Quarkus tests: makes things with unique names, and signed-in requests below /api/v1. */
@Singleton
public final class Fixtures {

    public static final String PASSWORD = "a-long-test-password";

    private static final AtomicInteger NAMES = new AtomicInteger();

    private final Sites sites;
    private final Meters meters;
    private final Users users;
    private final Tokens tokens;
    private final Map<Role, String> secrets = new ConcurrentHashMap<>();

    Fixtures(Sites sites, Meters meters, Users users, Tokens tokens) {
        this.sites = sites;
        this.meters = meters;
        this.users = users;
        this.tokens = tokens;
    }

    public static String name() {
        return "test-" + NAMES.incrementAndGet();
    }

    public static RequestSpecification anonymous() {
        return Requests.toApi();
    }

    public RequestSpecification as(Role role) {
        String secret = secrets.computeIfAbsent(
                role, key -> tokens.create(user(role), name(), null).secret());
        return anonymous().header("Authorization", "Bearer " + secret);
    }

    public RequestSpecification admin() {
        return as(Role.ADMIN);
    }

    public RequestSpecification as(User user) {
        return anonymous()
                .header(
                        "Authorization",
                        "Bearer " + tokens.create(user, name(), null).secret());
    }

    public User limited(Role role, List<Site> toSites, List<Meter> toMeters) {
        return users.update(user(role).id(), draft -> {
            draft.siteIds = toSites.stream().map(Site::id).toList();
            draft.meterIds = toMeters.stream().map(Meter::id).toList();
        });
    }

    public User user(Role role) {
        UserDraft draft = new UserDraft();
        draft.username = name();
        draft.password = PASSWORD;
        draft.role = role;
        return users.create(draft);
    }

    public Site site(String timeZone) {
        SiteDraft draft = new SiteDraft();
        draft.name = name();
        draft.timeZone = timeZone;
        return sites.create(draft);
    }

    /** A meter without a bus, in a new site in UTC. */
    public Meter meter() {
        return meter(site("UTC"), draft -> {});
    }

    public Meter meter(Site site, Consumer<MeterDraft> edit) {
        MeterDraft draft = new MeterDraft();
        draft.name = name();
        draft.siteId = site.id();
        edit.accept(draft);
        return meters.create(draft);
    }
}
