package org.wattledger.profile;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Reads a profile's {@code groups}, {@code registers} and {@code absent} sections. */
final class DefinitionReader {

    private static final int MAX_DEFINITIONS = 3000;
    private static final int MAX_PATTERNS = 1000;
    private static final int MAX_REGISTERS_PER_VALUE = 64;
    private static final int MAX_SUM_DEPTH = 4;
    private static final Set<String> RARE = Set.of("max", "min", "peak", "harmonic", "hours");
    private static final Set<String> SLOW = Set.of("avg", "demand", "energy");
    private static final List<String> KEYS = Stream.concat(
                    SourceReader.KEYS.stream(), Stream.of("quantity", "quantities", "flags", "step", "group", "when"))
            .toList();

    private record Entry(Definition definition, Node node) {}

    private final SourceReader sources;
    private final ConditionReader conditions;
    private final Map<String, Duration> groups = new LinkedHashMap<>();
    private final List<Entry> entries = new ArrayList<>();
    private final Map<Quantity, List<Entry>> byQuantity = new HashMap<>();

    DefinitionReader(Node root, SourceReader sources, ConditionReader conditions) {
        this.sources = sources;
        this.conditions = conditions;
        groups.put("live", Duration.ZERO);
        groups.put("slow", Duration.ofMinutes(1));
        groups.put("rare", Duration.ofMinutes(5));
        groups.put("device", Duration.ofMinutes(1));
        for (Node group : root.mapAt("groups").values()) {
            if (group.key().equals("live")) {
                throw group.mistake("yaml.live");
            }
            groups.put(OptionReader.name(group), Duration.ofSeconds(group.integer(1, 86_400)));
        }
    }

    Duration period(String group) {
        return Objects.requireNonNull(groups.get(group));
    }

    List<Definition> read(Node root) {
        root.get("registers").list().forEach(this::entry);
        if (entries.isEmpty()) {
            throw root.get("registers").mistake("yaml.empty", "registers");
        }
        entries.forEach(entry -> registersBehind(entry.definition.quantity(), entry.node, 0));
        Map<Quantity, List<Condition>> absent = absences(root.listAt("absent"));
        return entries.stream()
                .map(Entry::definition)
                .map(plain -> plain.source() instanceof Source.Sum
                        ? plain
                        : new Definition(
                                plain.quantity(),
                                plain.source(),
                                plain.period(),
                                plain.when(),
                                absent.getOrDefault(plain.quantity(), List.of())))
                .toList();
    }

    private void entry(Node node) {
        Condition when = conditions.when(node);
        if (node.find("sum").isPresent()) {
            Quantity quantity = Names.quantity(
                    node.only("quantity", "sum", "minus", "group", "when").get("quantity"));
            add(node, quantity, sources.sum(node, quantity), when);
            return;
        }
        node.only(KEYS);
        List<Node> given = Stream.of("quantity", "quantities", "flags")
                .flatMap(key -> node.find(key).stream())
                .toList();
        if (given.size() != 1) {
            throw node.mistake("yaml.quantities");
        }
        List<Node> names = Names.expand(given.get(0));
        for (int i = 0; i < names.size(); i++) {
            if (!names.get(i).text().equals("skip")) {
                add(node, Names.quantity(names.get(i)), sources.stored(node, i), when);
            }
        }
    }

    private void add(Node node, Quantity quantity, Source source, Condition when) {
        if (entries.size() == MAX_DEFINITIONS) {
            throw node.mistake("yaml.tooMany", "registers", MAX_DEFINITIONS);
        }
        String group =
                node.find("group").map(name -> name.oneOf(groups.keySet())).orElse(usualGroup(quantity));
        if (quantity.systemCounter() && !group.equals("live")) {
            throw node.get("group").mistake("yaml.counterGroup", quantity.name());
        }
        Entry entry = new Entry(new Definition(quantity, source, period(group), when, List.of()), node);
        List<Entry> others = byQuantity.computeIfAbsent(quantity, key -> new ArrayList<>());
        if (others.stream().anyMatch(other -> other.node.equals(node))) {
            throw node.mistake("yaml.twice", quantity.name());
        }
        others.add(entry);
        entries.add(entry);
    }

    private static String usualGroup(Quantity quantity) {
        if (RARE.contains(quantity.family())) {
            return "rare";
        }
        return SLOW.contains(quantity.family()) && !quantity.systemCounter() ? "slow" : "live";
    }

    /** Checks that every term of a sum exists, and that sums neither go round in a circle nor grow without bound. */
    private int registersBehind(Quantity quantity, Node user, int depth) {
        if (!byQuantity.containsKey(quantity)) {
            throw user.mistake("yaml.undefined", quantity.name(), "registers");
        }
        if (depth > MAX_SUM_DEPTH) {
            throw user.mistake("yaml.circle", quantity.name(), MAX_SUM_DEPTH);
        }
        int count = 0;
        for (Entry entry : byQuantity.get(quantity)) {
            Source source = entry.definition.source();
            for (Source term : source instanceof Source.Sum sum ? sum.terms().toList() : List.of(source)) {
                count += term instanceof Source.Named named
                        ? registersBehind(named.quantity(), entry.node, depth + 1)
                        : 1;
                if (count > MAX_REGISTERS_PER_VALUE) {
                    throw entry.node.mistake("yaml.tooMany", quantity.name(), MAX_REGISTERS_PER_VALUE);
                }
            }
        }
        return count;
    }

    private Map<Quantity, List<Condition>> absences(List<Node> rules) {
        Map<Quantity, List<Condition>> absent = new HashMap<>();
        int patterns = 0;
        for (Node rule : rules) {
            Condition when = conditions.when(rule.only("when", "matching"));
            for (Node pattern : Names.expand(rule.get("matching"))) {
                if (++patterns > MAX_PATTERNS) {
                    throw pattern.mistake("yaml.tooMany", "absent", MAX_PATTERNS);
                }
                Predicate<Quantity> matcher = Names.matcher(pattern);
                List<Quantity> matched =
                        byQuantity.keySet().stream().filter(matcher).toList();
                if (matched.isEmpty()) {
                    throw pattern.mistake("yaml.noMatch", Node.quoted(pattern.text()));
                }
                matched.forEach(quantity -> absent.computeIfAbsent(quantity, key -> new ArrayList<>())
                        .add(when));
            }
        }
        return absent;
    }
}
