package org.wattledger.profile;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.audit.Audit;
import org.wattledger.database.Sql;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;
import org.wattledger.node.News;
import org.wattledger.node.Topic;

/** Every profile that a meter can be given: the built-in ones, and users' own in the database. */
@Singleton
public class Profiles {

    /** A stored profile that cannot be read any more, as when the built-in one that it extends has changed. */
    public record Broken(String id, String yaml, Message mistake) {}

    /** Users' own profiles. Each id in {@code ownYaml} is either in {@code byId} or broken. */
    private record Stock(Map<String, Profile> byId, Map<String, String> ownYaml, List<Broken> broken) {}

    private static final Topic<String> SAVED = new Topic<>("profile", String.class);

    private final Sql sql;
    private final News news;
    private final Event<ProfileChanging> changing;
    private final Event<ProfileChanged> changed;
    private final Audit audit;
    private volatile @Nullable Stock stock;

    Profiles(Sql sql, News news, Event<ProfileChanging> changing, Event<ProfileChanged> changed, Audit audit) {
        this.sql = sql;
        this.news = news;
        this.changing = changing;
        this.changed = changed;
        this.audit = audit;
        news.listen(SAVED, this::take, this::reload);
    }

    /** In order of name. */
    public List<Profile> all() {
        Stock own = stock();
        return Stream.concat(
                        own.byId.values().stream(),
                        BuiltInProfiles.all().stream().filter(builtIn -> !own.ownYaml.containsKey(builtIn.id())))
                .sorted(Comparator.comparing(Profile::name, String.CASE_INSENSITIVE_ORDER)
                        .thenComparing(Profile::id))
                .toList();
    }

    /** A user's profile wins over a built-in one that a later release has given the same id: no meter changes unasked. */
    public Optional<Profile> find(String id) {
        Stock own = stock();
        return own.ownYaml.containsKey(id) ? Optional.ofNullable(own.byId.get(id)) : BuiltInProfiles.find(id);
    }

    public Profile get(String id) {
        return find(id).orElseThrow(() -> broken().stream()
                .filter(stored -> stored.id().equals(id))
                .map(stored -> Refusal.conflict(null, "profile.broken", id, stored.mistake()))
                .findAny()
                .orElseGet(() -> unknown(id)));
    }

    public List<Broken> broken() {
        return stock().broken;
    }

    /** Whether a user wrote it, so that it can be changed. */
    public boolean own(String id) {
        return stock().ownYaml.containsKey(id);
    }

    /** Saves a profile under the id that it gives itself. */
    @Transactional
    public Profile create(String yaml) {
        Profile profile = BuiltInProfiles.read(yaml);
        if (BuiltInProfiles.find(profile.id()).isPresent()
                || sql.update("INSERT INTO profile VALUES (?, ?) ON CONFLICT DO NOTHING", profile.id(), profile.yaml())
                        == 0) {
            throw Refusal.conflict("yaml", "profile.taken", profile.id());
        }
        record(profile.id(), null, profile.yaml());
        announce(profile.id());
        return profile;
    }

    @Transactional
    public Profile update(String id, String yaml) {
        requireOwn(id);
        Profile profile = BuiltInProfiles.read(yaml);
        if (!profile.id().equals(id)) {
            throw Refusal.invalid("yaml", "profile.idIsFixed", id);
        }
        changing.fire(new ProfileChanging(id, profile));
        record(id, heldYaml(id), profile.yaml());
        sql.update("UPDATE profile SET yaml = ? WHERE id = ?", profile.yaml(), id);
        announce(id);
        return profile;
    }

    @Transactional
    public void delete(String id) {
        requireOwn(id);
        changing.fire(new ProfileChanging(id, null));
        record(id, heldYaml(id), null);
        sql.update("DELETE FROM profile WHERE id = ?", id);
        announce(id);
    }

    private String heldYaml(String id) {
        return sql.first("SELECT yaml FROM profile WHERE id = ? FOR UPDATE", row -> row.getString(1), id)
                .orElseThrow(() -> unknown(id));
    }

    private void record(String id, @Nullable String before, @Nullable String after) {
        audit.changed(
                org.wattledger.audit.Subject.of("profiles", id, id),
                before == null ? null : Map.of("yaml", before),
                after == null ? null : Map.of("yaml", after));
    }

    private void requireOwn(String id) {
        if (!own(id)) {
            throw find(id).isPresent() ? Refusal.conflict(null, "profile.builtIn", id) : unknown(id);
        }
    }

    private static Refusal unknown(String id) {
        return Refusal.notFound("profile.unknown", Node.quoted(id));
    }

    private void announce(String id) {
        news.tell(SAVED, id);
        sql.afterCommit(() -> take(id));
    }

    private void take(String id) {
        forget();
        changed.fire(new ProfileChanged(id));
    }

    private void reload() {
        Map<String, String> before = stock().ownYaml;
        Map<String, String> now = stored();
        Stream.concat(before.keySet().stream(), now.keySet().stream())
                .distinct()
                .filter(id -> !Objects.equals(before.get(id), now.get(id)))
                .forEach(this::take);
    }

    /** By id. */
    private Map<String, String> stored() {
        Map<String, String> yamls = new TreeMap<>();
        QuarkusTransaction.suspendingExisting()
                .call(() -> sql.list(
                        "SELECT id, yaml FROM profile", row -> Map.entry(row.getString("id"), row.getString("yaml"))))
                .forEach(row -> yamls.put(row.getKey(), row.getValue()));
        return yamls;
    }

    private synchronized void forget() {
        stock = null;
    }

    private Stock stock() {
        Stock loaded = stock;
        return loaded != null ? loaded : load();
    }

    private synchronized Stock load() {
        Stock loaded = stock;
        if (loaded != null) {
            return loaded;
        }
        Map<String, String> rows = stored();
        Map<String, Profile> byId = new HashMap<>();
        List<Broken> broken = new ArrayList<>();
        for (Map.Entry<String, String> row : rows.entrySet()) {
            try {
                byId.put(row.getKey(), BuiltInProfiles.read(row.getValue()));
            } catch (Refusal mistake) {
                broken.add(new Broken(row.getKey(), row.getValue(), mistake.reason()));
            }
        }
        loaded = new Stock(byId, rows, List.copyOf(broken));
        stock = loaded;
        return loaded;
    }
}
