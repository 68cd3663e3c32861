package org.wattledger.profile;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What is known of one meter: its options, and its facts as last read. */
final class Device implements Variables {

    private final Map<String, Fact> facts;
    private final Map<String, Object> options;
    private final Map<String, Object> known = new HashMap<>();
    private final Set<Fact> pending = new LinkedHashSet<>();

    Device(Map<String, Fact> facts, Map<String, Object> options) {
        this.facts = facts;
        this.options = options;
    }

    @Override
    public @Nullable Object value(String name) {
        return known.getOrDefault(name, options.get(name));
    }

    /** Marks the facts as to be read, unless an earlier round is still unfinished: that one resumes. */
    void doubt() {
        if (pending.isEmpty()) {
            doubtAll();
        }
    }

    void doubtAll() {
        facts.values().stream().filter(fact -> !fact.when().fails(options::get)).forEach(pending::add);
    }

    boolean settled() {
        return pending.isEmpty();
    }

    Stream<Block> pendingBlocks() {
        return pending.stream().map(fact -> fact.field().at());
    }

    /** Takes what the replies settle. Returns whether anything changed. */
    boolean absorb(Replies replies) {
        boolean changed = false;
        for (Fact fact : Set.copyOf(pending)) {
            if (replies.settled(fact.field().at())) {
                pending.remove(fact);
                Object value = fact.decode(replies);
                Object before = value == null ? known.remove(fact.name()) : known.put(fact.name(), value);
                changed |= !Objects.equals(before, value);
            }
        }
        return changed;
    }

    /** The facts that this meter has, as text, in the profile's order. */
    Map<String, String> shown() {
        Map<String, String> shown = new LinkedHashMap<>();
        for (Fact fact : facts.values()) {
            Object value = known.get(fact.name());
            String text = value == null || !fact.when().holds(this) ? null : fact.show(value);
            if (text != null) {
                shown.put(fact.name(), text);
            }
        }
        return Collections.unmodifiableMap(shown);
    }
}
